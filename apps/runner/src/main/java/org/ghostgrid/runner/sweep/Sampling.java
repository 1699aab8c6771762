package org.ghostgrid.runner.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ghostgrid.core.math.HashKeys;
import org.hipparchus.random.SobolSequenceGenerator;

/** The ways to fill a space with a given number of points. */
public enum Sampling {
  /** A Latin hypercube: along each axis, every one of so many equal strips has one point. */
  LHS,

  /** Sobol's sequence, shifted by the seed. More points only add to those before. */
  SOBOL;

  private static final int BITS = 52;

  /** By point and then by axis, from 0 to below 1. Java specifies its generator to the bit. */
  double[][] points(int count, int axes, long seed) {
    Random random = new Random(HashKeys.mix(seed));
    double[][] points = new double[count][axes];
    if (this == SOBOL) {
      SobolSequenceGenerator sequence = new SobolSequenceGenerator(axes);
      long[] shifts = LongStream.generate(() -> random.nextLong() >>> -BITS).limit(axes).toArray();
      for (double[] point : points) {
        double[] plain = sequence.nextVector();
        Arrays.setAll(
            point,
            axis ->
                Math.scalb((double) ((long) Math.scalb(plain[axis], BITS) ^ shifts[axis]), -BITS));
      }
      return points;
    }
    for (int axis = 0; axis < axes; axis++) {
      List<Integer> strips = new ArrayList<>(IntStream.range(0, count).boxed().toList());
      Collections.shuffle(strips, random);
      for (int k = 0; k < count; k++) {
        // Clear of the strip's edges, so that it stays inside when it is rounded.
        points[k][axis] = (strips.get(k) + 0.01 + 0.98 * random.nextDouble()) / count;
      }
    }
    return points;
  }
}
