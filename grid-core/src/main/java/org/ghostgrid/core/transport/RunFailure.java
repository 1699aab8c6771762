package org.ghostgrid.core.transport;

import java.util.Objects;
import java.util.stream.Stream;

/** Ends a run on every peer. Its message is whole, and is shown to the user with no stack trace. */
public final class RunFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Whose fault it is, which decides the exit status. */
  public enum Blame {
    MODEL(1),
    INPUT(2),
    PEER(3);

    private final int exitStatus;

    Blame(int exitStatus) {
      this.exitStatus = exitStatus;
    }

    public int exitStatus() {
      return exitStatus;
    }
  }

  private final Blame blame;

  public RunFailure(Blame blame, String message) {
    super(message);
    this.blame = blame;
  }

  public RunFailure(Blame blame, String message, Throwable cause) {
    super(message, cause);
    this.blame = blame;
  }

  public Blame blame() {
    return blame;
  }

  @Override
  public String getMessage() {
    return Objects.requireNonNull(super.getMessage());
  }

  public static RunFailure input(String message) {
    return new RunFailure(Blame.INPUT, message);
  }

  public static RunFailure peer(String message) {
    return new RunFailure(Blame.PEER, message);
  }

  public static RunFailure input(String message, Throwable cause) {
    return new RunFailure(Blame.INPUT, message, cause);
  }

  public static RunFailure peer(String message, Throwable cause) {
    return new RunFailure(Blame.PEER, message, cause);
  }

  /** Gives anything thrown a message and an exit status, so that no user meets a stack trace. */
  public static RunFailure of(Throwable thrown) {
    if (thrown instanceof RunFailure failure) {
      return failure;
    }
    String origin =
        Stream.of(thrown.getStackTrace()).findFirst().map(frame -> " at " + frame).orElse("");
    return peer(
        thrown instanceof OutOfMemoryError
            ? "out of memory (" + thrown.getMessage() + "); give more with JAVA_OPTS=-Xmx..."
            : "unexpected failure: " + thrown + origin,
        thrown);
  }
}
