package org.ghostgrid.core.plan;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a model wants a species or a layer drawn.
 *
 * @param cases in the order that they are tried
 */
public record Look(
    OptionalInt colour, List<Case> cases, @Nullable Shade shade, @Nullable Heading heading) {
  /** More could not be told apart. */
  public static final int MAX_CASES = 32;

  static final Look PLAIN = new Look(OptionalInt.empty(), List.of(), null, null);

  /** A colour for the states that meet a condition. */
  public record Case(int colour, String label, Predicate<Record> when) {}

  /** A colour that follows a number. */
  public record Shade(String label, ToDoubleFunction<Record> value, double pale, double full) {
    public Shade {
      if (!Double.isFinite(pale - full)) {
        throw new IllegalArgumentException("the ends of a shade must be finite numbers");
      }
    }
  }

  /** Where an agent points. */
  public record Heading(ToDoubleFunction<Record> dx, ToDoubleFunction<Record> dy) {}

  Look with(int rgb) {
    return new Look(OptionalInt.of(checked(rgb)), cases, shade, heading);
  }

  Look with(Case added) {
    checked(added.colour);
    if (cases.size() == MAX_CASES) {
      throw new IllegalArgumentException("a species may have " + MAX_CASES + " colours at most");
    }
    return new Look(
        colour, Stream.concat(cases.stream(), Stream.of(added)).toList(), shade, heading);
  }

  Look with(Shade other) {
    return new Look(colour, cases, other, heading);
  }

  Look with(Heading other) {
    return new Look(colour, cases, shade, other);
  }

  private static int checked(int rgb) {
    if (rgb >>> 24 != 0) {
      throw new IllegalArgumentException("a colour is 0xRRGGBB, not 0x" + Integer.toHexString(rgb));
    }
    return rgb;
  }
}
