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
public record Appearance(
    OptionalInt colour, List<Case> cases, @Nullable Shade shade, @Nullable Heading heading) {
  /** More could not be told apart. */
  public static final int MAX_CASES = 32;

  static final Appearance PLAIN = new Appearance(OptionalInt.empty(), List.of(), null, null);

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

  Appearance with(int rgb) {
    return new Appearance(OptionalInt.of(checked(rgb)), cases, shade, heading);
  }

  Appearance with(Case added) {
    checked(added.colour);
    if (cases.size() == MAX_CASES) {
      throw new IllegalArgumentException("a species may have " + MAX_CASES + " colours at most");
    }
    return new Appearance(
        colour, Stream.concat(cases.stream(), Stream.of(added)).toList(), shade, heading);
  }

  Appearance with(Shade other) {
    return new Appearance(colour, cases, other, heading);
  }

  Appearance with(Heading other) {
    return new Appearance(colour, cases, shade, other);
  }

  private static int checked(int rgb) {
    if (rgb >>> 24 != 0) {
      throw new IllegalArgumentException("a colour is 0xRRGGBB, not 0x" + Integer.toHexString(rgb));
    }
    return rgb;
  }
}
