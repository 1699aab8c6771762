package org.ghostgrid.runner.config;

import java.time.Duration;

/** How long to wait for the peers to come, for a silent peer, and for one step. */
public record Timeouts(Duration connect, Duration silence, Duration step) {
  static Timeouts read(Entries entries) {
    return new Timeouts(
        entries.value("timeout.connect", Values::seconds).orElse(Duration.ofMinutes(1)),
        entries.value("timeout.silence", Values::seconds).orElse(Duration.ofSeconds(30)),
        entries.value("timeout.step", Values::seconds).orElse(Duration.ofHours(1)));
  }
}
