package org.ghostgrid.model;

/**
 * Sorts agents or cells into numbered groups, for {@link Blueprint#values}.
 *
 * @param <S> their state
 */
@FunctionalInterface
public interface Grouping<S extends Record> {
  /** The group, from 0, of one with a state and a position. A negative number leaves it out. */
  int groupOf(S state, double x, double y);
}
