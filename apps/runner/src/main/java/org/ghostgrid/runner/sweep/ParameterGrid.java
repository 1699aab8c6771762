package org.ghostgrid.runner.sweep;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.Wording;

/** The keys that a sweep varies, and every combination of their values. The last key is fastest. */
public record ParameterGrid(List<String> keys, List<Variant> variants) {
  static final int MAX_VARIANTS = 10_000;
  public static final int MAX_TRIALS = 100_000;

  /** Reads options of the form {@code KEY=A,B,C}. Throws a {@link RunFailure}. */
  public static ParameterGrid parse(List<String> options) {
    List<String> keys = new ArrayList<>();
    List<Variant> variants = List.of(new Variant(Map.of()));
    for (String option : options) {
      String[] parts = TextFile.withPlainSpaces(option).split("=", 2);
      String key = Wording.lower(parts[0].strip());
      if (parts.length < 2 || key.isEmpty()) {
        throw refusal("write KEY=A,B,C, not " + Wording.quote(option));
      }
      if (key.equals("seed")) {
        throw refusal("for seeds, give the first as --seed and their count as --seeds");
      }
      if (keys.contains(key)) {
        throw refusal(Wording.quote(key) + " is varied twice");
      }
      keys.add(key);
      List<String> values = values(key, parts[1]);
      if ((long) variants.size() * values.size() > MAX_VARIANTS) {
        throw refusal("there are more than " + Wording.count(MAX_VARIANTS, "combination"));
      }
      variants =
          variants.stream()
              .flatMap(so -> values.stream().map(value -> so.with(key, value)))
              .toList();
    }
    return new ParameterGrid(List.copyOf(keys), variants);
  }

  /** Each variant with so many seeds, counting up from the first. */
  List<Trial> trials(long firstSeed, int seeds) {
    if ((long) variants.size() * seeds > MAX_TRIALS) {
      throw RunFailure.input("there are more than " + Wording.count(MAX_TRIALS, "trial"));
    }
    return variants.stream()
        .flatMap(
            variant -> IntStream.range(0, seeds).mapToObj(i -> new Trial(variant, firstSeed + i)))
        .toList();
  }

  private static List<String> values(String key, String list) {
    List<String> values = Stream.of(list.split(",", -1)).map(String::strip).toList();
    Set<String> seen = new HashSet<>();
    for (String value : values) {
      if (value.isEmpty()) {
        throw refusal(Wording.quote(key) + " has an empty value");
      }
      if (!seen.add(Variant.canonical(value))) {
        throw refusal(
            Wording.quote(key)
                + " has the value "
                + Wording.quote(value)
                + " twice; commas part the values, and decimals take a point");
      }
    }
    return values;
  }

  private static RunFailure refusal(String why) {
    return RunFailure.input("--vary: " + why);
  }
}
