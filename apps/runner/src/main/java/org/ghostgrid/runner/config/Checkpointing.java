package org.ghostgrid.runner.config;

import java.util.Map;
import org.ghostgrid.runner.text.Words;

/**
 * The keys of checkpoints.
 *
 * @param every in steps; 0 for only when the run is told to stop
 */
public record Checkpointing(long every) {
  static Checkpointing read(Entries entries) {
    String key = "checkpoint.every";
    long every = entries.value(key, Values::natural).orElse(0L);
    if (every > 0) {
      entries.problems().add(entries.placeOf(key), key + " is " + Words.NOT_YET + "; use 0");
    }
    return new Checkpointing(every);
  }

  /** Adds the keys that all peers must agree on. */
  void addTo(Map<String, String> resolved) {}
}
