package org.ghostgrid.model;

/**
 * Some agents or cells, of which a rule may {@linkplain Agent#askAny ask one at random}, wherever
 * it is; from {@link Stage#pool}.
 *
 * @param <T> the state of its members
 */
public interface Pool<T extends Record> {}
