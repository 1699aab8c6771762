package org.ghostgrid.oracle;

import java.util.stream.Stream;

/** A request or a proposal that waits for its round. */
abstract class Plea {
  final Body asker;
  final Body target;
  final double priority;

  Plea(Body asker, Body target, double priority) {
    this.asker = asker;
    this.target = target;
    this.priority = priority;
  }

  abstract boolean isProposal();

  /** Whether the asker is told if the target has died. */
  boolean hearsRefusal() {
    return true;
  }

  /** Runs a request's handler, or a committed pair's two effects. */
  abstract void grant(Phase phase);

  /** Runs the continuation of an asker that is alive. */
  abstract void reply(Phase phase);

  final Stream<Body> ends() {
    return Stream.of(asker, target);
  }
}
