package org.ghostgrid.core.math;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.math.BigInteger;

/**
 * A sum of doubles, not yet rounded.
 *
 * @param units the finite terms, in units of the smallest positive double
 * @param nonFinite the sum of the infinities and NaNs alone, which is the same in any order
 */
public record ExactValue(BigInteger units, double nonFinite) {
  public static final ExactValue ZERO = new ExactValue(BigInteger.ZERO, 0);

  private static final int UNIT_EXPONENT = -1074;

  public ExactValue plus(ExactValue other) {
    return new ExactValue(units.add(other.units), nonFinite + other.nonFinite);
  }

  /** The nearest double, ties to even. */
  public double rounded() {
    if (!Double.isFinite(nonFinite)) {
      return Double.isNaN(nonFinite) ? Double.NaN : nonFinite;
    }
    BigInteger size = units.abs();
    int dropped = Math.max(0, size.bitLength() - 62);
    // A sticky last bit lets the one conversion to double round as if it saw every digit.
    long sticky = dropped > 0 && size.getLowestSetBit() < dropped ? 1 : 0;
    long top = size.shiftRight(dropped).longValue() | sticky;
    return units.signum() * Math.scalb((double) top, dropped + UNIT_EXPONENT);
  }

  public void write(Output out) {
    int shift = Math.max(0, units.getLowestSetBit());
    byte[] digits = units.shiftRight(shift).toByteArray();
    out.writeDouble(nonFinite);
    out.writeVarInt(shift, true);
    out.writeVarInt(digits.length, true);
    out.writeBytes(digits);
  }

  public static ExactValue read(Input in) {
    double nonFinite = in.readDouble();
    int shift = in.readVarInt(true);
    return new ExactValue(
        new BigInteger(in.readBytes(in.readVarInt(true))).shiftLeft(shift), nonFinite);
  }
}
