package org.ghostgrid.core.turn;

/**
 * A link that an agent has made or cut, as its own {@linkplain org.ghostgrid.core.store.Ties tie}.
 *
 * @param agent its index
 */
public record Relinking(boolean cuts, int agent, long other, double weight, long mark) {}
