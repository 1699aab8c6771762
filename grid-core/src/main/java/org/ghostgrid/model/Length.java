package org.ghostgrid.model;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Says that an {@link Ints} or {@link Doubles} in a record always has so many items, and is never
 * null. The engine can then keep the items in its own arrays, and change one without copying the
 * rest.
 *
 * <pre>{@code record Learner(@Length(100) Doubles worth, int lastChoice) {}}</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Length {
  /** From 0 to 65,536. */
  int value();
}
