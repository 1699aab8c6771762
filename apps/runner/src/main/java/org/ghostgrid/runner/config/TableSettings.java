package org.ghostgrid.runner.config;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.formats.text.Numbers;

/**
 * The keys about the tables of results.
 *
 * @param followed the species that get a table each, in the model's order
 * @param every in steps
 */
public record TableSettings(Format format, List<SpeciesPlan<?>> followed, long every) {
  private static final String KEY = "output.tables";

  /** The values of {@code output.format}. */
  public enum Format {
    CSV,
    PARQUET;

    /** With its dot. */
    public String ending() {
      return "." + Modes.print(this);
    }
  }

  static TableSettings read(ConfigEntries entries, Optional<Plan> plan, Modes modes) {
    Set<SpeciesPlan<?>> followed = new TreeSet<>(Comparator.comparingInt(SpeciesPlan::index));
    Optional<ConfigEntry> entry =
        entries.take(KEY).filter(given -> !given.value().matches("(?i)none"));
    entry
        .flatMap(given -> entries.parse(given, text -> List.of(text.split("[\\s,]+", -1))))
        .orElse(List.of())
        .forEach(
            name ->
                plan.flatMap(
                        defined ->
                            entries.named(
                                entry.orElseThrow(),
                                "species",
                                name,
                                defined.species(),
                                SpeciesPlan::name))
                    .ifPresent(followed::add));
    if (entry.isPresent() && modes.isLoose()) {
      entries.refuseAt(
          KEY,
          "under %s the peers are at different steps, so no species can be followed; use clock = strong"
              .formatted(modes.printClock()));
    }
    Optional<Long> every =
        entries.value(KEY + ".every", text -> Numbers.whole(text, 1, Long.MAX_VALUE));
    if (every.isPresent() && entry.isEmpty()) {
      entries.warnAt(
          KEY + ".every", KEY + ".every does nothing, since " + KEY + " names no species");
    }
    return new TableSettings(
        entries
            .value("output.format", text -> ConfigValues.choice(text, Format.class))
            .orElse(Format.CSV),
        List.copyOf(followed),
        every.orElse(1L));
  }

  /** Adds those that are not as by default, so that older sweeps still match. */
  void addTo(Map<String, String> keys) {
    if (format != Format.CSV) {
      keys.put("output.format", Modes.print(format));
    }
    if (!followed.isEmpty()) {
      keys.put(KEY, followed.stream().map(SpeciesPlan::name).collect(Collectors.joining(" ")));
      keys.put(KEY + ".every", Long.toString(every));
    }
  }
}
