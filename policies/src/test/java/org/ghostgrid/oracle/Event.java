package org.ghostgrid.oracle;

import java.util.List;
import java.util.stream.Stream;

/**
 * Something that happened in an interpreted run, so that a test can tell what it has covered.
 *
 * @param places where those involved stood
 */
public record Event(Kind kind, List<Point> places) {
  /** A position in the world. */
  public record Point(double x, double y) {}

  /** What happened. */
  public enum Kind {
    CONTESTED_REQUEST,
    CONTESTED_VOTE,
    ANSWER,
    REFUSAL,
    DEAD_TARGET,
    DEAD_ASKER,
    PAIR,
    ASK_FROM_HANDLER,
    ASK_FROM_EFFECT,
    ASK_AGAIN,
    MOVE,
    BIRTH,
    DEATH
  }

  static Event of(Kind kind, Stream<Body> involved) {
    return new Event(kind, involved.map(body -> new Point(body.x, body.y)).toList());
  }
}
