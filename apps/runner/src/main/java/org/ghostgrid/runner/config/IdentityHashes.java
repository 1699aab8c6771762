package org.ghostgrid.runner.config;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.ghostgrid.core.inspect.ModelInspector;

/**
 * In a JVM that {@code verify} has started, identity hashes are handed out in turn. Giving a
 * model's enums theirs in opposite orders in two JVMs makes every hash table of them iterate in
 * opposite orders, where random hashes would often agree.
 */
public final class IdentityHashes {
  private static final String PROPERTY = "ghostgrid.hashes";

  /** A run of hashes that starts at a multiple of this does not wrap in a table of a usual size. */
  private static final int ALIGNMENT = 64;

  private IdentityHashes() {}

  /** The options of such a JVM. */
  public static List<String> options(boolean descending) {
    return List.of(
        "-XX:+IgnoreUnrecognizedVMOptions",
        "-XX:+UnlockExperimentalVMOptions",
        "-XX:hashCode=3",
        "-D" + PROPERTY + "=" + (descending ? "descending" : "ascending"));
  }

  /** It comes before the model's class is initialised, and does nothing in any other JVM. */
  static void assign(Class<?> model) throws ClassNotFoundException {
    String order = System.getProperty(PROPERTY);
    for (String name : order == null ? List.<String>of() : ModelInspector.enumsOf(model)) {
      List<Object> constants =
          Arrays.asList(Class.forName(name, true, model.getClassLoader()).getEnumConstants());
      if ("descending".equals(order)) {
        Collections.reverse(constants);
      }
      int spent = 0;
      while (spent < ALIGNMENT && (System.identityHashCode(new Object()) + 1) % ALIGNMENT != 0) {
        spent++;
      }
      constants.forEach(System::identityHashCode);
    }
  }
}
