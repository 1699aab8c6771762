package org.ghostgrid.runner.sweep;

import java.util.Map;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.runner.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * What came of a trial.
 *
 * @param digest empty if it failed
 * @param finals the last row of its series, by column
 * @param terms a hash of all but the seed that the result depends on
 */
record Result(
    Trial trial,
    String digest,
    String steps,
    Map<String, String> finals,
    String terms,
    @Nullable RunFailure failure) {
  static Result failed(Trial trial, RunFailure failure) {
    return new Result(trial, "", "", Map.of(), "", failure);
  }

  /** Throws {@link BadValue} if the file is no trial's record. */
  static Result of(Card card) {
    Trial trial =
        new Trial(
            new Variant(card.group("values")),
            Numbers.whole(card.text("seed"), Long.MIN_VALUE, Long.MAX_VALUE));
    return new Result(
        trial,
        card.text("digest"),
        card.text("steps"),
        card.group("finals"),
        card.text("terms"),
        null);
  }

  Card card() {
    return new Card()
        .put("seed", Long.toString(trial.seed()))
        .put("digest", digest)
        .put("steps", steps)
        .put("terms", terms)
        .put("values", trial.variant().values())
        .put("finals", finals);
  }
}
