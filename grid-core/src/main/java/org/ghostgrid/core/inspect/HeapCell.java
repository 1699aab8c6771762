package org.ghostgrid.core.inspect;

import java.util.LinkedHashSet;
import java.util.Set;

/** A field, parameter or result: all that it may ever hold, and who must hear if that grows. */
final class HeapCell {
  final Set<Activation> readers = new LinkedHashSet<>();
  Refs refs = Refs.NONE;

  /** Whether it has been given what code that is not read may have put there. */
  boolean isPrimed;
}
