package org.ghostgrid.model;

/**
 * The draws of {@link Dice} that take more than a line. Libraries use {@link Math#log}, whose last
 * bit differs between machines, so these are the textbook methods on {@link StrictMath}.
 */
final class Distributions {
  /** From this mean up, Hörmann's methods hold. Below it, a search from 0 is short. */
  private static final double LARGE_MEAN = 10;

  /** No draw of this mean comes near the largest {@code int}. */
  private static final double MAX_MEAN = 2e9;

  /** From here up, Stirling's series is good to 10⁻¹². */
  private static final int STIRLING_FROM = 20;

  private static final double HALF_LOG_TWO_PI = 0.9189385332046728;

  private Distributions() {}

  static IllegalArgumentException needs(String method, String what, double given) {
    return new IllegalArgumentException(method + "() needs " + what + ", not " + given);
  }

  static int poisson(Dice dice, double mean) {
    if (!(mean >= 0 && mean <= MAX_MEAN)) {
      throw needs("poisson", "a mean from 0 to two billion", mean);
    }
    if (mean >= LARGE_MEAN) {
      return largePoisson(dice, mean);
    }
    int count = 0;
    double chance = StrictMath.exp(-mean);
    // The chances may add up to a little under 1, so the search also ends where they vanish.
    for (double left = dice.uniform(); left >= chance && chance > 0x1p-60; count++) {
      left -= chance;
      chance *= mean / (count + 1);
    }
    return count;
  }

  /** PTRS, of Hörmann (1993), "The transformed rejection method for generating Poisson ...". */
  private static int largePoisson(Dice dice, double mean) {
    double b = 0.931 + 2.53 * Math.sqrt(mean);
    double a = -0.059 + 0.02483 * b;
    double alpha = 1.1239 + 1.1328 / (b - 3.4);
    double squeeze = 0.9277 - 3.6224 / (b - 2);
    while (true) {
      double u = dice.uniform() - 0.5;
      double v = 1 - dice.uniform();
      double edge = 0.5 - Math.abs(u);
      double k = Math.floor((2 * a / edge + b) * u + mean + 0.43);
      if ((edge >= 0.07 && v <= squeeze)
          || (k >= 0
              && StrictMath.log(v * alpha / (a / (edge * edge) + b))
                  <= k * StrictMath.log(mean) - mean - logFactorial(k))) {
        return (int) k;
      }
    }
  }

  static int binomial(Dice dice, int trials, double p) {
    if (trials < 0) {
      throw new IllegalArgumentException("binomial() needs 0 or more trials, not " + trials);
    }
    if (!(p >= 0 && p <= 1)) {
      throw needs("binomial", "a probability from 0 to 1", p);
    }
    if (p > 0.5) {
      return trials - binomial(dice, trials, 1 - p);
    }
    if (trials * p >= LARGE_MEAN) {
      return largeBinomial(dice, trials, p);
    }
    int count = 0;
    double odds = p / (1 - p);
    double chance = StrictMath.exp(trials * StrictMath.log1p(-p));
    for (double left = dice.uniform();
        left >= chance && chance > 0x1p-60 && count < trials;
        count++) {
      left -= chance;
      chance *= odds * (trials - count) / (count + 1);
    }
    return count;
  }

  /** BTRS, of Hörmann (1993), "The generation of binomial random variates". */
  private static int largeBinomial(Dice dice, double trials, double p) {
    double deviation = Math.sqrt(trials * p * (1 - p));
    double b = 1.15 + 2.53 * deviation;
    double a = -0.0873 + 0.0248 * b + 0.01 * p;
    double alpha = (2.83 + 5.1 / b) * deviation;
    double squeeze = 0.92 - 4.2 / b;
    double mode = Math.floor((trials + 1) * p);
    while (true) {
      double u = dice.uniform() - 0.5;
      double v = 1 - dice.uniform();
      double edge = 0.5 - Math.abs(u);
      double k = Math.floor((2 * a / edge + b) * u + trials * p + 0.5);
      if (k < 0 || k > trials) {
        continue;
      }
      if ((edge >= 0.07 && v <= squeeze)
          || StrictMath.log(v * alpha / (a / (edge * edge) + b))
              <= (logFactorial(mode) - logFactorial(k))
                  + (logFactorial(trials - mode) - logFactorial(trials - k))
                  + (k - mode) * StrictMath.log(p / (1 - p))) {
        return (int) k;
      }
    }
  }

  private static double logFactorial(double n) {
    if (n < STIRLING_FROM) {
      double product = 1;
      for (int factor = 2; factor <= n; factor++) {
        product *= factor;
      }
      return StrictMath.log(product);
    }
    double square = n * n;
    double series = (1.0 / 12 - (1.0 / 360 - 1 / (1260 * square)) / square) / n;
    return (n + 0.5) * StrictMath.log(n) - n + HALF_LOG_TWO_PI + series;
  }

  /** Marsaglia and Tsang (2000), "A simple method for generating gamma variables". */
  static double gamma(Dice dice, double shape, double scale) {
    if (!(shape > 0 && Double.isFinite(shape))) {
      throw needs("gamma", "a finite shape above 0", shape);
    }
    if (!(scale > 0 && Double.isFinite(scale))) {
      throw needs("gamma", "a finite scale above 0", scale);
    }
    if (shape < 1) {
      return gamma(dice, shape + 1, 1) * StrictMath.pow(dice.uniform(), 1 / shape) * scale;
    }
    double d = shape - 1.0 / 3;
    double c = 1 / Math.sqrt(9 * d);
    while (true) {
      double x = dice.gaussian();
      double u = 1 - dice.uniform();
      double root = 1 + c * x;
      double v = root * root * root;
      if (v > 0
          && (u < 1 - 0.0331 * x * x * x * x
              || StrictMath.log(u) < x * x / 2 + d * (1 - v + StrictMath.log(v)))) {
        return d * v * scale;
      }
    }
  }

  static int weighted(Dice dice, double[] weights) {
    double total = 0;
    int last = 0;
    for (int index = 0; index < weights.length; index++) {
      if (!(weights[index] >= 0)) {
        throw needs("weighted", "weights of 0 or more", weights[index]);
      }
      total += weights[index];
      last = weights[index] > 0 ? index : last;
    }
    if (total == 0 || Double.isInfinite(total)) {
      throw needs("weighted", "weights with a finite sum above 0", total);
    }
    double drawn = dice.uniform() * total;
    double sum = 0;
    for (int index = 0; index < last; index++) {
      sum += weights[index];
      if (drawn < sum) {
        return index;
      }
    }
    return last;
  }
}
