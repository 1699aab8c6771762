package org.ghostgrid.bench.probe;

/** What a careful programmer would write in place of a probe's model: one thread, plain arrays. */
interface PlainLoop {
  void step();

  /** What the model observes, after the latest step. */
  double total();

  static long mix(long z) {
    z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  /** A number in [0, 1) that follows from a key, as an agent's dice do. */
  static double unit(long key) {
    return (mix(key) >>> 11) * 0x1p-53;
  }

  static double wrap(double v, int side) {
    return v < 0 ? v + side : v >= side ? v - side : v;
  }
}
