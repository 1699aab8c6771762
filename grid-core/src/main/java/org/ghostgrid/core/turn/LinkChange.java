package org.ghostgrid.core.turn;

/**
 * A link that an agent has made or cut.
 *
 * @param agent its index
 * @param lane its own
 */
public record LinkChange(boolean cuts, int agent, int lane, long other, double weight, int key) {}
