package org.ghostgrid.core.policy;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.ghostgrid.core.post.Post;
import org.ghostgrid.core.turn.Crew;

/** The policies of a run. Each peer makes its own instances. */
public record Policies(
    BiFunction<Post, Crew, Clock> clock,
    Function<Node, Distribution> distribution,
    Function<Node, Writes> writes) {}
