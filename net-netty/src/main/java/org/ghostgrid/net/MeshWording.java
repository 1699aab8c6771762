package org.ghostgrid.net;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Objects;

/** Pieces of the messages that users read. */
final class MeshWording {
  private MeshWording() {}

  static String seconds(Duration duration) {
    return BigDecimal.valueOf(duration.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
  }

  /** The innermost message, because Netty's wrappers only repeat the address. */
  static String reason(Throwable problem) {
    Throwable cause = Objects.requireNonNullElse(problem.getCause(), problem);
    return Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
  }

  static String otherVersion(int version) {
    return "speaks version "
        + version
        + " of the mesh protocol, not version "
        + Greeting.VERSION
        + ". Run the same ghostgrid on every host.";
  }
}
