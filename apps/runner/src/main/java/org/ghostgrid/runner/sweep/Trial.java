package org.ghostgrid.runner.sweep;

/** One run of a sweep. */
record Trial(Variant variant, long seed) {
  /** Of its folder. */
  String name() {
    return variant.stem() + "seed=" + seed;
  }

  @Override
  public String toString() {
    return variant.with("seed", Long.toString(seed)).toString();
  }
}
