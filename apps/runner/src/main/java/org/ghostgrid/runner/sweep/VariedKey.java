package org.ghostgrid.runner.sweep;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.Wording;

/**
 * What one {@code --vary} says.
 *
 * @param values in full; for an interval, its two ends
 */
record VariedKey(String key, List<String> values, boolean isInterval) {
  /**
   * Reads {@code KEY=A,B,C}, in which a value may be {@code FROM:TO:STEP}, or {@code KEY=FROM:TO}.
   */
  static VariedKey parse(String option, boolean sampled, Consumer<String> warnings) {
    String[] parts = TextFile.withPlainSpaces(option).split("=", 2);
    String key = Wording.lower(parts[0].strip());
    if (parts.length < 2 || key.isEmpty()) {
      throw refusal("write KEY=A,B,C or KEY=FROM:TO:STEP, not " + Wording.quote(option));
    }
    if (key.equals("seed")) {
      throw refusal("for seeds, give the first as --seed and their count as --seeds");
    }
    List<BigDecimal> ends = numbers(parts[1]);
    if (ends.size() == 2) {
      if (!sampled || ends.get(0).compareTo(ends.get(1)) >= 0) {
        throw refusal(
            Wording.quote(option)
                + (sampled
                    ? " must rise"
                    : " needs a step, as in FROM:TO:STEP, or --sample and --trials"));
      }
      return new VariedKey(key, ends.stream().map(BigDecimal::toPlainString).toList(), true);
    }
    List<String> values = new ArrayList<>();
    for (String item : parts[1].split(",", -1)) {
      values.addAll(numbers(item).size() == 3 ? range(item, warnings) : List.of(item.strip()));
    }
    Set<String> seen = new HashSet<>();
    for (String value : values) {
      if (value.isEmpty()) {
        throw refusal(Wording.quote(key) + " has an empty value");
      }
      if (numbers(value).size() > 1) {
        throw refusal(
            Wording.quote(value) + " is no range; write FROM:TO:STEP, with decimal points");
      }
      if (!seen.add(Variant.canonical(value))) {
        throw refusal(
            Wording.quote(key)
                + " has the value "
                + Wording.quote(value)
                + " twice; commas part the values, and decimals take a point");
      }
    }
    return new VariedKey(key, values, false);
  }

  /** Those between colons; none unless all are numbers. */
  private static List<BigDecimal> numbers(String text) {
    List<String> words = Stream.of(text.split(":", -1)).map(String::strip).toList();
    return words.stream().allMatch(Variant::isNumber)
        ? words.stream().map(BigDecimal::new).toList()
        : List.of();
  }

  /** In decimals, so that steps of 0.1 come to exactly 1. */
  private static List<String> range(String text, Consumer<String> warnings) {
    List<BigDecimal> given = numbers(text);
    BigDecimal span = given.get(1).subtract(given.get(0));
    BigDecimal step = given.get(2);
    if (step.signum() == 0 || span.signum() * step.signum() < 0) {
      throw refusal("the step of " + Wording.quote(text) + " does not lead from FROM to TO");
    }
    BigDecimal[] steps = span.divideAndRemainder(step);
    if (steps[0].compareTo(BigDecimal.valueOf(ParameterGrid.MAX_VARIANTS)) >= 0) {
      throw ParameterGrid.tooMany();
    }
    List<String> values =
        IntStream.rangeClosed(0, steps[0].intValue())
            .mapToObj(k -> print(given.get(0).add(step.multiply(BigDecimal.valueOf(k)))))
            .toList();
    if (steps[1].signum() != 0) {
      warnings.accept(
          "--vary: %s ends at %s, since its step does not divide it"
              .formatted(Wording.quote(text), values.get(values.size() - 1)));
    }
    return values;
  }

  /**
   * The value at a share of the way from 0 to below 1. A real has digits to a millionth of that.
   */
  String at(double share, boolean whole) {
    if (!isInterval) {
      return values.get((int) (share * values.size()));
    }
    BigDecimal from = new BigDecimal(values.get(0));
    BigDecimal span = new BigDecimal(values.get(1)).subtract(from);
    BigDecimal way =
        span.add(whole ? BigDecimal.ONE : BigDecimal.ZERO).multiply(new BigDecimal(share));
    int decimals = whole ? 0 : span.scale() - span.precision() + 7;
    return print(from.add(way.setScale(decimals, RoundingMode.FLOOR)));
  }

  private static String print(BigDecimal value) {
    return value.stripTrailingZeros().toPlainString();
  }

  static RunFailure refusal(String why) {
    return RunFailure.input("--vary: " + why);
  }
}
