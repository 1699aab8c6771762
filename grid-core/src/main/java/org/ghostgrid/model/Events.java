package org.ghostgrid.model;

/**
 * A table that agents {@linkplain Agent#log add rows to}, from {@link Blueprint#events}.
 *
 * @param <E> one row
 */
public interface Events<E extends Record> {}
