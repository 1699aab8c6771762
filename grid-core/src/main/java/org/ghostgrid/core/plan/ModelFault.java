package org.ghostgrid.core.plan;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ghostgrid.core.transport.RunFailure;

/** Turns what a model threw into a message that points at the model's own line. */
public final class ModelFault {
  private static final List<String> NOT_THE_MODEL =
      List.of(
          "java.",
          "jdk.",
          "sun.",
          "com.esotericsoftware.",
          "org.ghostgrid.core.",
          "org.ghostgrid.net.",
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
        RunFailure.Blame.MODEL, "the model failed " + where + ": " + thrown + line, thrown);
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
}
