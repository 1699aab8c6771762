package org.ghostgrid.core.policy;

import java.util.function.Function;
import org.ghostgrid.core.post.Post;

/** The policies of a run. Each peer makes its own instances, around its own post. */
public record Policies(Function<Post, Clock> clock, Function<Post, Distribution> distribution) {}
