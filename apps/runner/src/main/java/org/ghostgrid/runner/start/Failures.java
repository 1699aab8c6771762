package org.ghostgrid.runner.start;

import java.util.stream.Stream;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.RunFailure.Blame;

/** Gives anything thrown a message and an exit status, so that no user meets a stack trace. */
public final class Failures {
  private Failures() {}

  public static RunFailure of(Throwable thrown) {
    if (thrown instanceof RunFailure failure) {
      return failure;
    }
    if (thrown instanceof OutOfMemoryError) {
      return new RunFailure(
          Blame.PEER,
          "out of memory (" + thrown.getMessage() + "); give more with JAVA_OPTS=-Xmx...",
          thrown);
    }
    String origin =
        Stream.of(thrown.getStackTrace()).findFirst().map(frame -> " at " + frame).orElse("");
    return new RunFailure(Blame.PEER, "unexpected failure: " + thrown + origin, thrown);
  }
}
