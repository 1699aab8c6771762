package org.ghostgrid.core.space;

/** One dimension of the world: the half-open interval {@code [low, high)}, wrapped or closed. */
public final class Axis {
  private final double low;
  private final double high;
  private final boolean wraps;
  private final double length;

  /** The longest offset that is not shorter the other way round. */
  private final double half;

  Axis(double low, double high, boolean wraps) {
    this.low = low;
    this.high = high;
    this.wraps = wraps;
    this.length = high - low;
    this.half = wraps ? length / 2 : Double.POSITIVE_INFINITY;
  }

  public double low() {
    return low;
  }

  public double high() {
    return high;
  }

  public double length() {
    return length;
  }

  public boolean wraps() {
    return wraps;
  }

  /** Where a move to a finite coordinate ends. */
  public double confine(double value) {
    if (value >= low && value < high) {
      return value;
    }
    if (!wraps) {
      return value < low ? low : Math.nextDown(high);
    }
    double rest = (value - low) % length;
    double wrapped = low + (rest < 0 ? rest + length : rest);
    // Just below the low edge, as at -1e-17, the sum rounds up to the excluded high one.
    return wrapped < high ? wrapped : Math.nextDown(high);
  }

  /** The shortest offset between two coordinates; at exactly half the world, the unwrapped one. */
  public double offset(double from, double to) {
    double direct = to - from;
    return Math.abs(direct) <= half ? direct : direct - Math.copySign(length, direct);
  }

  /** Whether {@code [from, to]} passes an edge that wraps. */
  public boolean crossesSeam(double from, double to) {
    return wraps && (from < low || to >= high);
  }

  /** The shortest distance between the closed intervals {@code [a0, a1]} and {@code [b0, b1]}. */
  public double gap(double a0, double a1, double b0, double b1) {
    double direct = Math.max(0, Math.max(b0 - a1, a0 - b1));
    return wraps ? Math.min(direct, length - (Math.max(a1, b1) - Math.min(a0, b0))) : direct;
  }
}
