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
    CONTESTED_CELL,
    CELL_SEES_AGENT,
    CELL_SEES_CELL,
    AGENT_SEES_CELL,
    MAIL,
    FURTHER_MAIL,
    MAIL_FOLLOWS,
    WALK,
    LINK,
    MUTUAL_LINK,
    LINK_TO_NEWBORN,
    UNLINK,
    LINK_DIES,
    BOTH_ENDS_MOVE,
    ASK_BY_ID,
    AGENT_FROM_POOL,
    CELL_FROM_POOL,
    AGENT_BY_WEIGHT,
    CELL_BY_WEIGHT,
    CELL_BY_OFFSET,
    CHOICE,
    TURN_FINDS,
    TURN_FINDS_CHANGED,
    TURN_CHANGES_OTHER,
    TURN_WRITES_CELL,
    TURN_KILLS,
    TURN_LINKS,
    TURN_DRAWS,
    TURN_DRAWS_BY_WEIGHT,
    MAIL_TO_NEWBORN,
    // From here on, those involved are in one place, or too close to be on slices apart.
    DEATH,
    TURN_BY_TIME,
    PAST_REACH,
    LOOP,
    ASK_OF_DEAD,
    EMPTY_POOL,
    SHRUNK_POOL,
    CELL_PAST_EDGE,
    SETUP,
    SKIPPED_STAGE,
    CENSUS_WITHIN_STEP,
    LINK_TO_DEAD,
    CELLMATES,
    CELL_BEARS,
    CELL_SENDS,
    SIGHT_THROUGH_CEILING,
    UNSEEN_MOVE,
    BLOCKED_MOVE,
    BLOCKED_THROUGH_SEAM,
    BLOCKED_AT_CLOSED_EDGE,
    BLOCKED_BIRTH,
    MAIL_TO_DEAD,
    MAIL_AFTER_FATAL_MAIL
  }

  static Event of(Kind kind, Stream<Body> involved) {
    return new Event(kind, involved.map(body -> new Point(body.x, body.y)).toList());
  }
}
