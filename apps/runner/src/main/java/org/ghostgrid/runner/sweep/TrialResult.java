package org.ghostgrid.runner.sweep;

import java.util.Map;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.runner.output.StoredJson;
import org.jspecify.annotations.Nullable;

/**
 * What came of a trial.
 *
 * @param digest empty if it failed
 * @param finals the last row of its series, by column
 * @param terms a hash of all but the seed that the result depends on
 */
record TrialResult(
    Trial trial,
    String digest,
    String steps,
    Map<String, String> finals,
    String terms,
    @Nullable RunFailure failure) {
  static TrialResult failed(Trial trial, RunFailure failure) {
    return new TrialResult(trial, "", "", Map.of(), "", failure);
  }

  /** Throws {@link BadValue} if the file is no trial's record. */
  static TrialResult of(StoredJson record) {
    Trial trial =
        new Trial(
            new Variant(record.group("values")),
            Numbers.whole(record.text("seed"), Long.MIN_VALUE, Long.MAX_VALUE));
    return new TrialResult(
        trial,
        record.text("digest"),
        record.text("steps"),
        record.group("finals"),
        record.text("terms"),
        null);
  }

  StoredJson record() {
    return new StoredJson()
        .put("seed", Long.toString(trial.seed()))
        .put("digest", digest)
        .put("steps", steps)
        .put("terms", terms)
        .put("values", trial.variant().values())
        .put("finals", finals);
  }
}
