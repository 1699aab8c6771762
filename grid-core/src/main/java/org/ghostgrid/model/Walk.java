package org.ghostgrid.model;

/**
 * The right to follow the links of a network in one direction, from {@link Stage#outgoing} or
 * {@link Stage#incoming}.
 *
 * @param <S> the state of the agents that follow them
 * @param <T> the state of those at the other end
 */
public interface Walk<S extends Record, T extends Record> {}
