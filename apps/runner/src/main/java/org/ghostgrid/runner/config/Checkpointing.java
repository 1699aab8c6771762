package org.ghostgrid.runner.config;

import java.util.Map;

/**
 * The keys of checkpoints.
 *
 * @param every in steps; 0 for only when the run is told to stop
 */
public record Checkpointing(long every) {
  private static final String KEY = "checkpoint.every";

  static Checkpointing read(Entries entries) {
    return new Checkpointing(entries.value(KEY, Values::natural).orElse(0L));
  }

  /** Adds the keys that all peers must agree on. */
  void addTo(Map<String, String> resolved) {
    if (every > 0) {
      resolved.put(KEY, Long.toString(every));
    }
  }
}
