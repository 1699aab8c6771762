package org.ghostgrid.model;

/** A number about the whole world. A lambda that combines other measures is one too. */
@FunctionalInterface
public interface Measure {
  /** Its value at the end of the census's step. */
  double in(Census census);
}
