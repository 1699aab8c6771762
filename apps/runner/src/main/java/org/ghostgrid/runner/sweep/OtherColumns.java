package org.ghostgrid.runner.sweep;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.Wording;

/** The columns of a design that are no keys, and that its trials carry along. */
public final class OtherColumns {
  static final OtherColumns NONE = new OtherColumns(List.of(), List.of());

  final List<String> names;
  private final List<String> keys;

  /** By a row's values of the keys, and then by its seed. */
  private final Map<List<String>, NavigableMap<Long, List<String>>> rows = new HashMap<>();

  OtherColumns(List<String> keys, List<String> names) {
    this.keys = keys.stream().filter(key -> !key.equals("seed")).toList();
    this.names = names;
  }

  void add(Variant row, List<String> cells) {
    long seed = Long.parseLong(row.values().getOrDefault("seed", Long.toString(Long.MIN_VALUE)));
    rows.computeIfAbsent(valuesOf(row), unused -> new TreeMap<>()).putIfAbsent(seed, cells);
  }

  private List<String> valuesOf(Variant variant) {
    return keys.stream()
        .map(key -> Variant.canonical(variant.values().getOrDefault(key, "")))
        .toList();
  }

  /** A row's trials count their seeds up from its own. */
  List<String> of(Trial trial) {
    return Optional.ofNullable(rows.get(valuesOf(trial.variant())))
        .map(bySeed -> bySeed.floorEntry(trial.seed()))
        .map(Map.Entry::getValue)
        .orElse(Collections.nCopies(names.size(), ""));
  }

  /** Throws a {@link RunFailure} if a column is rather a key that lacks its first word. */
  void checkAgainst(Plan plan) {
    List<String> meant =
        Stream.concat(
                plan.parameters().stream().map(one -> "param." + one.name()),
                plan.species().stream().map(one -> "population." + one.name()))
            .toList();
    for (String name : names) {
      for (String key : meant) {
        if (key.substring(key.indexOf('.') + 1).equalsIgnoreCase(name)) {
          throw RunFailure.input(
              "--design: the column %s would only be carried along; to vary it, call it %s"
                  .formatted(Wording.quote(name), key));
        }
      }
    }
  }
}
