package org.ghostgrid.core.policy;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.ghostgrid.core.post.Post;
import org.ghostgrid.core.turn.Crew;

/** The policies of a run. Each peer makes its own instances. */
public record Policies(
    BiFunction<Post, Crew, Clock> clock,
    Function<Node, Distribution> distribution,
    Function<Node, Writes> writes,
    BiFunction<Node, Distribution, Onlooker> onlooker) {
  /** With nobody looking on. */
  public Policies(
      BiFunction<Post, Crew, Clock> clock,
      Function<Node, Distribution> distribution,
      Function<Node, Writes> writes) {
    this(clock, distribution, writes, (node, placed) -> Onlooker.NONE);
  }

  /** With one more onlooker. */
  public Policies watchedBy(BiFunction<Node, Distribution, Onlooker> other) {
    return new Policies(
        clock,
        distribution,
        writes,
        (node, placed) -> Onlooker.both(onlooker.apply(node, placed), other.apply(node, placed)));
  }
}
