package org.ghostgrid.model;

/**
 * A stream of random numbers. An agent's follow from the seed, its id, the step, the stage and how
 * many it has drawn, so no agent's draws disturb another's. {@link Blueprint#dice} and each {@link
 * Global} have streams of their own.
 */
public interface Dice {
  /** A number from 0 up to, but not including, 1. */
  double uniform();

  /** A whole number from 0 to {@code bound - 1}. */
  int below(int bound);

  /** True with the given probability. */
  default boolean chance(double probability) {
    return uniform() < probability;
  }

  /** A direction in radians, from 0 to 2π. */
  default double angle() {
    return 2 * Math.PI * uniform();
  }

  /** A normal number of mean 0 and standard deviation 1. */
  default double gaussian() {
    return Math.sqrt(-2 * StrictMath.log(1 - uniform())) * StrictMath.cos(angle());
  }

  /**
   * The time until an event that comes at a rate, so of mean 1 / rate. It is infinite at rate 0.
   */
  default double exponential(double rate) {
    if (!(rate >= 0)) {
      throw Distributions.needs("exponential", "a rate of 0 or more", rate);
    }
    double time = Math.abs(StrictMath.log(1 - uniform()));
    return rate == 0 ? Double.POSITIVE_INFINITY : time / rate;
  }

  /** A count of independent events, with a mean of at most two billion. */
  default int poisson(double mean) {
    return Distributions.poisson(this, mean);
  }

  /** How many of some trials succeed, each with a probability. */
  default int binomial(int trials, double probability) {
    return Distributions.binomial(this, trials, probability);
  }

  /** A gamma number, of mean {@code shape * scale} and variance {@code shape * scale * scale}. */
  default double gamma(double shape, double scale) {
    return Distributions.gamma(this, shape, scale);
  }

  /**
   * A number whose logarithm is normal, of mean {@code mu} and standard deviation {@code sigma}.
   */
  default double logNormal(double mu, double sigma) {
    if (!Double.isFinite(mu)) {
      throw Distributions.needs("logNormal", "a finite mu", mu);
    }
    if (!(sigma >= 0 && Double.isFinite(sigma))) {
      throw Distributions.needs("logNormal", "a finite sigma of 0 or more", sigma);
    }
    return StrictMath.exp(mu + sigma * gaussian());
  }

  /** The index of one of the weights, from 0, with a chance in proportion to that weight. */
  default int weighted(double... weights) {
    return Distributions.weighted(this, weights);
  }
}
