package org.ghostgrid.model;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Vouches that a method or field cannot make two runs differ, so that the check of the model's code
 * lets it pass. It is the last resort: nothing else stops such code from giving a wrong result, so
 * test it with {@code ghostgrid verify}.
 *
 * <pre>
 * &#64;Reproducible("a cache of a pure function")
 * private final Map&lt;Integer, Double&gt; costs = new ConcurrentHashMap&lt;&gt;();
 * </pre>
 *
 * <p>On a field, it covers the field, what the field holds, and the statements that assign it. On a
 * method or constructor, it covers the body, the lambdas and classes written there, and what they
 * call. Rules still run on many threads at once, so what they share must be safe for that.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.CONSTRUCTOR, ElementType.FIELD})
public @interface Reproducible {
  /** Why the result cannot differ, for whoever reads the model. */
  String value();
}
