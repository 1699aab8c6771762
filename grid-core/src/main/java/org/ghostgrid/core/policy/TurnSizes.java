package org.ghostgrid.core.policy;

/**
 * How a stage of turns is cut up. No result depends on it, which tests check by drawing it. A 0
 * leaves a size to the engine.
 *
 * @param pages about how many pages a peer's area is cut into
 * @param tilePages the side of a tile, in pages
 * @param waves into how many stretches a peer cuts each part of the order
 * @param parts into how many the order is cut, with an exchange before each
 */
public record TurnSizes(int pages, int tilePages, int waves, int parts) {
  public static final TurnSizes AUTOMATIC = new TurnSizes(0, 0, 0, 0);
}
