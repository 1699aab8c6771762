package org.ghostgrid.core.math;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * Adds up doubles with no rounding, so that the order of adding cannot show.
 *
 * <p>Mantissas collect in one integer bin per sign and exponent, which makes an add a few
 * instructions; a bin spills into a big integer before it can overflow.
 */
public final class ExactSum {
  private static final int MANTISSA_BITS = 52;
  private static final long MANTISSA = (1L << MANTISSA_BITS) - 1;
  private static final int EXPONENT = 0x7ff;

  private final long[] bins = new long[2 * (EXPONENT + 1)];
  private BigInteger spilled = BigInteger.ZERO;
  private double nonFinite;
  private @Nullable BatchSum batches;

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

  /** The quick way to add many values to this sum. */
  public BatchSum batches() {
    if (batches == null) {
      batches = new BatchSum(this);
    }
    return batches;
  }

  /** Adds a value so many times. */
  public void add(double value, int times) {
    double product = value * times;
    if (Double.isFinite(product)) {
      // What a product loses in rounding is itself a double.
      add(product);
      add(Math.fma(value, times, -product));
    } else {
      for (int k = 0; k < times; k++) {
        add(value);
      }
    }
  }

  /** Returns the sum, and starts again from zero. */
  public ExactValue take() {
    if (batches != null) {
      batches.flush();
    }
    for (int bin = 0; bin < bins.length; bin++) {
      if (bins[bin] != 0) {
        spill(bin);
      }
    }
    ExactValue sum = new ExactValue(spilled, nonFinite);
    spilled = BigInteger.ZERO;
    nonFinite = 0;
    return sum;
  }

  private void spill(int bin) {
    BigInteger part = BigInteger.valueOf(bins[bin]).shiftLeft(Math.max(0, (bin & EXPONENT) - 1));
    spilled = bin > EXPONENT ? spilled.subtract(part) : spilled.add(part);
    bins[bin] = 0;
  }
}
