package org.ghostgrid.runner.config;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.ghostgrid.core.inspect.ModelInspector;

/**
 * Makes hash tables of enums and plain objects iterate in opposite orders in the two JVMs that
 * {@code verify} starts, where random hashes would often agree.
 *
 * <p>There, identity hashes are handed out in turn. A {@code HashMap} takes its bucket from {@code
 * hash ^ (hash >>> 16)}, so its order is reversed where the bits from 16 up are all ones. {@code
 * Map.of} goes by the remainder of the hash instead. That is kept the same, since {@code verify}
 * reverses such maps in another way, and two reversals would cancel out.
 */
public final class IdentityHashes {
  private static final String PROPERTY = "ghostgrid.hashes";
  private static final String REVERSED = "reversed";

  /** Tables of up to so many buckets are reversed whole, and larger ones part by part. */
  private static final int BUCKETS = 64;

  /** A multiple of the sizes of those tables, and of most that {@code Map.of} makes. */
  private static final int ALIGNMENT = BUCKETS * 3 * 5;

  /** Of each 65,536 hashes with the same high bits, those after this are left for the run. */
  private static final int LAST_START = 0x8000;

  /** Twice the hashes until the high bits come round again; a JVM may ignore the option. */
  private static final int MAX_SKIPPED = 2 * (BUCKETS << 16);

  private static final Set<Class<?>> ASSIGNED = ConcurrentHashMap.newKeySet();

  private IdentityHashes() {}

  /** The options of such a JVM. */
  public static List<String> options(boolean reversed) {
    return List.of(
        "-XX:+IgnoreUnrecognizedVMOptions",
        "-XX:+UnlockExperimentalVMOptions",
        "-XX:hashCode=3",
        "-D" + PROPERTY + "=" + (reversed ? REVERSED : "forward"));
  }

  public static boolean isReversed() {
    return REVERSED.equals(System.getProperty(PROPERTY));
  }

  /**
   * It comes before the model's class is initialised and before each {@code define}, and does
   * nothing in any other JVM. Enums get their hashes here, so that threads do not race for them.
   */
  static void assign(Class<?> model) {
    if (System.getProperty(PROPERTY) == null) {
      return;
    }
    for (String name : ASSIGNED.add(model) ? ModelInspector.enumsOf(model) : List.<String>of()) {
      align();
      Object[] constants = constantsOf(name, model.getClassLoader());
      align();
      List.of(constants).forEach(System::identityHashCode);
    }
    align();
  }

  private static Object[] constantsOf(String name, ClassLoader loader) {
    try {
      return Class.forName(name, true, loader).getEnumConstants();
    } catch (ClassNotFoundException absent) {
      return new Object[0];
    }
  }

  /** Skips hashes until the next one starts a run of the wanted kind. */
  public static void align() {
    int highBits = isReversed() ? BUCKETS - 1 : 0;
    for (int skipped = 0; skipped < MAX_SKIPPED; skipped++) {
      int next = System.identityHashCode(new Object()) + 1;
      if (next % ALIGNMENT == 0
          && (next >>> 16) % BUCKETS == highBits
          && (next & 0xFFFF) < LAST_START) {
        return;
      }
    }
  }
}
