package org.ghostgrid.runner.sweep;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.config.Config;

/**
 * The keys that a sweep varies, and the combinations of their values. The last key is fastest.
 *
 * @param rows each combination; with the key {@code seed}, if a design gives that
 */
public record ParameterGrid(
    List<String> keys, List<Variant> rows, OtherColumns others, List<String> warnings) {
  public static final int MAX_VARIANTS = 10_000;
  public static final int MAX_TRIALS = 100_000;
  private static final int MAX_SAMPLED_KEYS = 1000;
  private static final String SEED = "seed";

  /**
   * Every combination of the values in options such as {@code KEY=A,B,C}. Throws a {@link
   * RunFailure}.
   */
  public static ParameterGrid parse(List<String> options) {
    return crossed(List.of(new Variant(Map.of())), options, new ArrayList<>());
  }

  /** The same for each row of a design. */
  public static ParameterGrid design(Path file, List<String> options) {
    List<String> warnings = new ArrayList<>();
    DesignFile.Design design = DesignFile.read(file, warnings::add);
    ParameterGrid grid = crossed(design.rows(), options, warnings);
    return new ParameterGrid(grid.keys, grid.rows, design.others(), grid.warnings);
  }

  private static ParameterGrid crossed(
      List<Variant> first, List<String> options, List<String> warnings) {
    List<Variant> rows = first;
    for (VariedKey varied : varied(options, first.get(0).values().keySet(), false, warnings)) {
      if ((long) rows.size() * varied.values().size() > MAX_TRIALS) {
        throw tooMany();
      }
      rows =
          rows.stream()
              .flatMap(so -> varied.values().stream().map(value -> so.with(varied.key(), value)))
              .toList();
    }
    return of(rows, warnings);
  }

  /** So many points in the space of the options. The reader makes a config of some values. */
  public static ParameterGrid sample(
      Sampling sampling,
      int count,
      List<String> options,
      Function<Map<String, String>, Config> reader) {
    List<String> warnings = new ArrayList<>();
    List<VariedKey> axes = varied(options, Set.of(), true, warnings);
    if (axes.isEmpty() || axes.size() > MAX_SAMPLED_KEYS) {
      throw RunFailure.input("--sample needs from 1 to 1,000 of --vary KEY=FROM:TO");
    }
    Set<VariedKey> whole =
        axes.stream().filter(axis -> isWhole(axis, reader)).collect(Collectors.toSet());
    Map<String, Variant> rows = new LinkedHashMap<>();
    for (double[] point : sampling.points(count, axes.size(), seedOf(axes, whole, reader))) {
      Map<String, String> values = new LinkedHashMap<>();
      for (int k = 0; k < point.length; k++) {
        values.put(axes.get(k).key(), axes.get(k).at(point[k], whole.contains(axes.get(k))));
      }
      rows.putIfAbsent(new Variant(values).stem(), new Variant(values));
    }
    if (rows.size() < count) {
      warnings.add(
          Wording.format(
              "--sample: only %,d of the %,d points differ, and each is run once",
              rows.size(), count));
    }
    return of(List.copyOf(rows.values()), warnings);
  }

  /** Whether a key refuses fractions, which only its reader knows. */
  @SuppressWarnings("ReturnValueIgnored")
  private static boolean isWhole(VariedKey axis, Function<Map<String, String>, Config> reader) {
    if (!axis.isInterval()
        || axis.values().stream().anyMatch(end -> Variant.canonical(end).contains("."))) {
      return false;
    }
    try {
      reader.apply(
          Map.of(
              axis.key(),
              new BigDecimal(axis.values().get(0)).add(new BigDecimal("0.5")).toPlainString()));
      return false;
    } catch (RunFailure refusal) {
      return refusal.getMessage().contains("whole number");
    }
  }

  /** That of the config, with the keys at the first place on their diagonal that it takes. */
  private static long seedOf(
      List<VariedKey> axes, Set<VariedKey> whole, Function<Map<String, String>, Config> reader) {
    RunFailure refusal = null;
    for (double share : new double[] {-1, 0, 0.5, 0.999}) {
      try {
        return reader
            .apply(
                axes.stream()
                    .filter(axis -> share >= 0)
                    .collect(
                        Collectors.toMap(
                            VariedKey::key, axis -> axis.at(share, whole.contains(axis)))))
            .settings()
            .seed();
      } catch (RunFailure failure) {
        refusal = failure;
      }
    }
    throw Objects.requireNonNull(refusal);
  }

  private static List<VariedKey> varied(
      List<String> options, Set<String> taken, boolean sampled, List<String> warnings) {
    Set<String> keys = new HashSet<>(taken);
    List<VariedKey> all = new ArrayList<>();
    for (String option : options) {
      VariedKey varied = VariedKey.parse(option, sampled, warnings::add);
      if (!keys.add(varied.key())) {
        throw VariedKey.refusal(Wording.quote(varied.key()) + " is varied twice");
      }
      all.add(varied);
    }
    return all;
  }

  private static ParameterGrid of(List<Variant> rows, List<String> warnings) {
    List<String> keys = List.copyOf(rows.get(0).without(SEED).values().keySet());
    ParameterGrid grid = new ParameterGrid(keys, rows, OtherColumns.NONE, List.copyOf(warnings));
    if (grid.variants().size() > MAX_VARIANTS) {
      throw tooMany();
    }
    return grid;
  }

  static RunFailure tooMany() {
    return VariedKey.refusal("there are more than " + Wording.count(MAX_VARIANTS, "combination"));
  }

  /** Without their seeds. */
  List<Variant> variants() {
    return rows.stream().map(row -> row.without(SEED)).distinct().toList();
  }

  /** Each row with so many seeds, counting up from its own or else the first. */
  List<Trial> trials(long firstSeed, int seeds) {
    if ((long) rows.size() * seeds > MAX_TRIALS) {
      throw RunFailure.input("there are more than " + Wording.count(MAX_TRIALS, "trial"));
    }
    List<Trial> trials = new ArrayList<>();
    for (Variant row : rows) {
      long first =
          row.values().containsKey(SEED) ? Long.parseLong(row.values().get(SEED)) : firstSeed;
      IntStream.range(0, seeds).forEach(k -> trials.add(new Trial(row.without(SEED), first + k)));
    }
    return trials;
  }
}
