package org.ghostgrid.core.post;

/** What a letter is about. Letters on one topic from one peer are read in the order sent. */
public record Topic(Kind kind, int stage) {
  /** The kinds of letter. */
  public enum Kind {
    COVERAGE,
    GHOSTS,
    ASKS,
    VERDICTS,
    CALL,
    ANSWER,
    TURNS_DONE,
    DIRECTORY,
    MIGRANTS,
    ROLL_CALL,
    ROLL,
    SURVEY,
    CENSUS,
    LOAD,
    BALANCE,
    BUNDLE,
    DRAINED,
    EXPORT,
    DIGEST,
    OUTCOME,
    LINKS,
    CHECKPOINT,
    VIEW,
    PICTURE
  }

  /** A topic that belongs to no stage. */
  public static Topic of(Kind kind) {
    return new Topic(kind, 0);
  }
}
