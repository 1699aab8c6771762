package org.ghostgrid.runner.config;

import java.util.List;
import java.util.Map;
import org.ghostgrid.runner.text.Words;

/** The keys that choose policies. Those of features to come are known, and refused. */
public record Modes(String clock, String distribution, String writes) {
  private static final List<String> OFF_ONLY = List.of("balance.every", "checkpoint.every");
  private static final String RESERVED =
      "clock\\.window|world\\.(depth|obstacles)|graph\\..+|population\\..+\\.within";

  static Modes read(Entries entries) {
    for (String key : OFF_ONLY) {
      if (entries.value(key, Values::natural).orElse(0L) > 0) {
        entries.problems().add(entries.placeOf(key), key + " is " + Words.NOT_YET + "; use 0");
      }
    }
    entries.takeAll(RESERVED, (entry, key) -> entries.refuse(entry, Words.NOT_YET));
    mode(entries, "distribution.division", "random", "type", "proximity", "cost");
    return new Modes(
        mode(entries, "clock", "strong", "window", "none"),
        mode(entries, "distribution", "environment", "agents"),
        mode(entries, "writes", "agreed", "blocking", "async", "ghost"));
  }

  void addTo(Map<String, String> resolved) {
    resolved.put("clock", clock);
    resolved.put("distribution", distribution);
    resolved.put("writes", writes);
  }

  private static String mode(Entries entries, String key, String byDefault, String... later) {
    return entries
        .value(key, text -> Values.choice(text, List.of(byDefault), List.of(later)))
        .orElse(byDefault);
  }
}
