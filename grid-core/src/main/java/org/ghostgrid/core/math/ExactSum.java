package org.ghostgrid.core.math;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.math.BigInteger;

/**
 * A sum of doubles with no rounding until it is read, so that the order of adding cannot show.
 *
 * <p>Mantissas collect in one integer bin per sign and exponent, which makes an add a few
 * instructions; a bin spills into a big integer before it can overflow.
 */
public final class ExactSum {
  private static final int MANTISSA_BITS = 52;
  private static final long MANTISSA = (1L << MANTISSA_BITS) - 1;
  private static final int EXPONENT = 0x7ff;
  private static final int UNIT_EXPONENT = -1074;

  private final long[] bins = new long[2 * (EXPONENT + 1)];

  /** In units of the smallest positive double. */
  private BigInteger spilled = BigInteger.ZERO;

  /** The sum of the infinities and NaNs alone, which is the same in any order. */
  private double nonFinite;

  public void add(double value) {
    long bits = Double.doubleToRawLongBits(value);
    int bin = (int) (bits >>> MANTISSA_BITS);
    int exponent = bin & EXPONENT;
    if (exponent == EXPONENT) {
      nonFinite += value;
      return;
    }
    long implicitBit = (long) (-exponent >>> 31) << MANTISSA_BITS;
    long sum = bins[bin] + ((bits & MANTISSA) | implicitBit);
    bins[bin] = sum;
    if (sum >= 1L << 62) {
      spill(bin);
    }
  }

  /** Moves another sum into this one, and leaves it at zero. */
  public void drain(ExactSum other) {
    spilled = spilled.add(other.total());
    nonFinite += other.nonFinite;
    other.clear();
  }

  /** Writes the sum for {@link #addFrom}, and leaves it at zero. */
  public void drainTo(Output out) {
    BigInteger total = total();
    int shift = Math.max(0, total.getLowestSetBit());
    byte[] digits = total.shiftRight(shift).toByteArray();
    out.writeDouble(nonFinite);
    out.writeVarInt(shift, true);
    out.writeVarInt(digits.length, true);
    out.writeBytes(digits);
    clear();
  }

  public void addFrom(Input in) {
    nonFinite += in.readDouble();
    int shift = in.readVarInt(true);
    spilled = spilled.add(new BigInteger(in.readBytes(in.readVarInt(true))).shiftLeft(shift));
  }

  /** Returns the nearest double to the true sum, ties to even, and leaves the sum at zero. */
  public double takeValue() {
    double value = round();
    clear();
    return value;
  }

  private double round() {
    BigInteger total = total();
    if (!Double.isFinite(nonFinite)) {
      return Double.isNaN(nonFinite) ? Double.NaN : nonFinite;
    }
    BigInteger size = total.abs();
    int dropped = Math.max(0, size.bitLength() - 62);
    // A sticky last bit lets the one conversion to double round as if it saw every digit.
    long sticky = dropped > 0 && size.getLowestSetBit() < dropped ? 1 : 0;
    long top = size.shiftRight(dropped).longValue() | sticky;
    return total.signum() * Math.scalb((double) top, dropped + UNIT_EXPONENT);
  }

  private void clear() {
    spilled = BigInteger.ZERO;
    nonFinite = 0;
  }

  private BigInteger total() {
    for (int bin = 0; bin < bins.length; bin++) {
      if (bins[bin] != 0) {
        spill(bin);
      }
    }
    return spilled;
  }

  private void spill(int bin) {
    BigInteger part = BigInteger.valueOf(bins[bin]).shiftLeft(Math.max(0, (bin & EXPONENT) - 1));
    spilled = bin > EXPONENT ? spilled.subtract(part) : spilled.add(part);
    bins[bin] = 0;
  }
}
