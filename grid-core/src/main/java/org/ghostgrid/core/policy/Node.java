package org.ghostgrid.core.policy;

import java.util.OptionalDouble;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.post.Post;
import org.ghostgrid.core.turn.Crew;

/**
 * The parts of one peer that a policy works with.
 *
 * @param ghostDepth empty for the longest sight on each species
 */
public record Node(Post post, Crew crew, Clock clock, OptionalDouble ghostDepth) {
  /** From how far away agents of a species are shown as ghosts. */
  public double depth(SpeciesPlan<?> species) {
    return crew.plan().ghostDepth(species, ghostDepth.orElse(crew.plan().longestSight(species)));
  }
}
