package org.ghostgrid.core.start;

import java.util.function.UnaryOperator;

/**
 * Stands for the state of a given agent of which only some components are given.
 *
 * @param over puts those in the state that the model makes for it
 */
public record PartialState(UnaryOperator<Record> over) {
  /** One state over another. Either may be partial, and the result is if both are. */
  public static Record over(Record upper, Record lower) {
    if (!(upper instanceof PartialState partial)) {
      return upper;
    }
    return lower instanceof PartialState under
        ? new PartialState(own -> partial.over.apply(under.over.apply(own)))
        : partial.over.apply(lower);
  }
}
