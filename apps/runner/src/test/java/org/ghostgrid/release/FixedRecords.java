package org.ghostgrid.release;

import static org.ghostgrid.release.Fold.bits;
import static org.ghostgrid.release.Fold.pick;

import java.util.Objects;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Model;

/** Records of a fixed size: primitives, enums and nested records, none of them null. */
public final class FixedRecords implements Model {
  enum Gait {
    STILL,
    WALK {
      @Override
      int pace() {
        return 3;
      }
    },
    RUN {
      @Override
      int pace() {
        return 7;
      }
    };

    int pace() {
      return 1;
    }
  }

  enum Sole {
    ONLY
  }

  record Hollow() {}

  record Every(boolean flag, byte b, short s, char c, int i, long l, float f, double d) {
    static Every of(long h) {
      return new Every(
          h < 0,
          pick(h >> 3, (byte) h, (byte) -1, Byte.MIN_VALUE),
          pick(h >> 6, (short) h, (short) -1, Short.MIN_VALUE),
          pick(h >> 9, 'a', '\0', '\u8001', Character.MAX_VALUE),
          pick(h >> 12, (int) h, -1, Integer.MIN_VALUE),
          pick(h >> 15, h, -1L, Long.MIN_VALUE),
          single(h >> 18),
          real(h >> 21));
    }

    long hash() {
      return Fold.of(flag ? 1 : 0, b, s, c, i, l, bits(f), bits(d));
    }
  }

  /** Small parts only, so that a sign that spills would land in the next. */
  record Narrow(byte a, boolean b, short c, Gait gait, byte d, Sole sole, char e, boolean f) {
    static Narrow of(long h) {
      return new Narrow(
          (byte) h,
          h < 0,
          (short) (h >> 8),
          pick(h >> 24, Gait.values()),
          (byte) (h >> 30),
          Sole.ONLY,
          (char) (h >>> 50),
          (h & 512) == 0);
    }

    long hash() {
      return Fold.of(a, b ? 1 : 0, c, gait.pace(), d, sole == Sole.ONLY ? 1 : 0, e, f ? 1 : 0);
    }
  }

  record Twins(Narrow left, Hollow nothing, Narrow right) {}

  record Layered(byte before, Twins twins, Every every, float after) {
    static Layered of(long h) {
      Twins twins = new Twins(Narrow.of(h), new Hollow(), Narrow.of(~h * 3));
      return new Layered((byte) (h >> 40), twins, Every.of(h * 5), single(h >> 7));
    }

    long hash() {
      long hollow = twins.nothing.equals(new Hollow()) ? 1 : 0;
      return Fold.of(
          before, twins.left.hash(), hollow, twins.right.hash(), every.hash(), bits(after));
    }
  }

  record Broad(
      long a,
      byte b,
      double c,
      int d,
      boolean e,
      long f,
      short g,
      float h,
      long i,
      char j,
      double k,
      int l,
      Gait m,
      long n,
      byte o,
      double p,
      int q,
      long r,
      float s,
      short t,
      long u,
      boolean v,
      double w,
      int last) {
    static Broad of(long h) {
      return new Broad(
          h,
          (byte) h,
          real(h),
          (int) (h >> 1),
          h < 0,
          h * 3,
          (short) (h >> 2),
          single(h >> 3),
          h * 5,
          (char) (h >>> 51),
          real(h >> 5),
          (int) (h >> 6),
          pick(h >> 7, Gait.values()),
          h * 7,
          (byte) (h >> 8),
          real(h >> 9),
          (int) (h >> 10),
          h * 9,
          single(h >> 11),
          (short) (h >> 12),
          h * 11,
          (h & 64) == 0,
          real(h >> 13),
          (int) (h >> 14));
    }

    long hash() {
      return Fold.of(
          a, b, bits(c), d, e ? 1 : 0, f, g, bits(h), i, j, bits(k), l, m.pace(), n, o, bits(p), q,
          r, bits(s), t, u, v ? 1 : 0, bits(w), last);
    }
  }

  /** An engine that trusts its accessors or its equality gets it wrong. */
  private record Veiled(int count, double level) {
    @Override
    public int count() {
      return count + 1;
    }

    @Override
    public double level() {
      return -level;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Veiled;
    }

    @Override
    public int hashCode() {
      return 0;
    }
  }

  /** It refuses zeros, so it cannot be made from a slot that was never written. */
  record Checked(int positive, double share, Gait gait) {
    Checked {
      if (positive <= 0) {
        throw new IllegalArgumentException("not positive: " + positive);
      }
      Objects.requireNonNull(gait);
      share = Math.max(0.25, Math.min(0.75, share));
    }
  }

  static double real(long h) {
    return pick(
        h,
        Fold.signed(h * 77),
        h * 1e200,
        0.0,
        -0.0,
        Double.MIN_VALUE,
        Double.NEGATIVE_INFINITY,
        Double.NaN,
        Double.longBitsToDouble(0xFFF8_0000_0000_0001L | h));
  }

  static float single(long h) {
    return pick(
        h,
        (float) Fold.signed(h * 77),
        -1.1f,
        0f,
        -0f,
        Float.MIN_VALUE,
        Float.POSITIVE_INFINITY,
        Float.NaN,
        Float.intBitsToFloat(0xFFC0_0001 | (int) h));
  }

  @Override
  public void define(Blueprint model) {
    Workout.declare(model, "hollow", Hollow.class, (h, step) -> new Hollow(), hollow -> 0);
    Workout.declare(model, "every", Every.class, (h, step) -> Every.of(h), Every::hash);
    Workout.declare(model, "narrow", Narrow.class, (h, step) -> Narrow.of(h), Narrow::hash);
    Workout.declare(model, "layered", Layered.class, (h, step) -> Layered.of(h), Layered::hash);
    Workout.declare(model, "broad", Broad.class, (h, step) -> Broad.of(h), Broad::hash);
    Workout.declare(
        model,
        "veiled",
        Veiled.class,
        (h, step) -> new Veiled((int) h, real(h >> 32)),
        veiled -> Fold.of(veiled.count(), bits(veiled.level())));
    Workout.declare(
        model,
        "checked",
        Checked.class,
        (h, step) -> new Checked((int) (h >>> 40) + 1, Fold.signed(h), pick(h, Gait.values())),
        checked -> Fold.of(checked.positive(), bits(checked.share()), checked.gait().pace()));
  }
}
