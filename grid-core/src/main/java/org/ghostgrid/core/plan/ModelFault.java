package org.ghostgrid.core.plan;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ghostgrid.core.transport.RunFailure;

/** Turns what a model threw into a message that points at the model's own line. */
public final class ModelFault {
  private static final List<String> NOT_THE_MODEL =
      List.of(
          "java.",
          "jdk.",
          "sun.",
          "com.esotericsoftware.",
          "com.carrotsearch.",
          "org.ghostgrid.core.",
          "org.ghostgrid.net.",
          "org.ghostgrid.policies.clock.",
          "org.ghostgrid.policies.distribution.",
          "org.ghostgrid.policies.partition.",
          "org.ghostgrid.policies.writes.",
          "org.ghostgrid.model.");

  private ModelFault() {}

  /**
   * Describes a throw; a failure that is already described passes through.
   *
   * @param where such as "in step 3, stage fly, for bird 12"
   */
  public static RunFailure of(Throwable thrown, String where) {
    if (thrown instanceof RunFailure failure) {
      return failure;
    }
    if (thrown instanceof OutOfMemoryError error) {
      // Whoever allocates last is seldom the culprit, so the peer reports this one.
      throw error;
    }
    String line = modelLine(thrown.getStackTrace()).map(frame -> "\n  " + frame).orElse("");
    return new RunFailure(
        RunFailure.Blame.MODEL,
        "the model failed " + where + ": " + describe(thrown) + line,
        thrown);
  }

  private static String describe(Throwable thrown) {
    boolean changesList =
        thrown instanceof UnsupportedOperationException
            && Stream.of(thrown.getStackTrace())
                .limit(1)
                .anyMatch(
                    frame -> frame.getClassName().matches(".*(FrozenList|ImmutableCollections).*"));
    return changesList
        ? "it changed a list that cannot be changed, as none in a state can; change a copy, and put that in a new record"
        : thrown.toString();
  }

  /** The innermost frame that is neither the JDK's nor the engine's. */
  public static Optional<String> modelLine(StackTraceElement[] stack) {
    return Arrays.stream(stack)
        .filter(frame -> NOT_THE_MODEL.stream().noneMatch(frame.getClassName()::startsWith))
        .findFirst()
        .map(
            frame ->
                "in "
                    + frame.getClassName()
                    + ", "
                    + frame.getFileName()
                    + ":"
                    + frame.getLineNumber());
  }

  /** For model code that uses an object of an earlier turn, such as "an Agent". */
  public static RuntimeException keptPastTurn(String what) {
    return new IllegalStateException(
        what
            + " was kept from an earlier turn, and is valid only during its own; keep its id() instead");
  }

  /** Whether a stack of the engine has not left it for the outputs, the viewer or the mesh. */
  public static boolean isCalledForModel(StackTraceElement[] stack) {
    return Arrays.stream(stack)
        .map(StackTraceElement::getClassName)
        .noneMatch(name -> name.matches("org\\.ghostgrid\\.(runner|viewer|net)\\..*"));
  }
}
