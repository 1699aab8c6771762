package org.ghostgrid.model;

/**
 * An {@link Actor} that was reached along a link, which has a weight and may be passed to {@link
 * Agent#unlink}.
 *
 * @param <S> the record that holds its state
 */
public interface Partner<S extends Record> extends Actor<S>, Link<S> {}
