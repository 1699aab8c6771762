package org.ghostgrid.model;

import java.util.function.Consumer;

/**
 * A network whose links have no direction, from {@link Blueprint#undirectedNetwork}. Each link is
 * among the outgoing links of both its ends, whichever made it.
 *
 * <p>It may have one {@link #wire} rule or one generator. A generator makes links of weight 1, none
 * from an agent to itself and no two between the same agents. With too few agents for the degree,
 * it links all to all. The config's {@code graph.file} takes its place.
 *
 * @param <S> the state of the agents that it links
 */
public interface UndirectedNetwork<S extends Record> extends Network<S, S> {
  /** Two agents that each link to the other make two links. */
  @Override
  UndirectedNetwork<S> wire(Consumer<? super Wiring<S>> rule);

  /** Links each pair of initial agents with the same chance, as Erdős and Rényi do. */
  UndirectedNetwork<S> random(double meanDegree);

  /**
   * Puts the initial agents in a ring by {@linkplain Founder#rank rank}, links each to its nearest
   * there, and moves one end of some links to an agent further off, as Watts and Strogatz do.
   *
   * @param degree how many links each has in the ring; an even number
   * @param rewiring the chance that a link is moved
   */
  UndirectedNetwork<S> smallWorld(int degree, double rewiring);

  /**
   * Has each initial agent link to so many of lower {@linkplain Founder#rank rank}, drawn in
   * proportion to their links, as Barabási and Albert do. The mean degree is twice that number.
   */
  UndirectedNetwork<S> scaleFree(int linksEach);
}
