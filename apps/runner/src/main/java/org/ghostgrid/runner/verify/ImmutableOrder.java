package org.ghostgrid.runner.verify;

import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ghostgrid.core.transport.RunFailure;

/**
 * Sets the order in which {@code Map.of}, {@code Set.of} and their kin list their entries. Java
 * draws a starting place and a direction when it starts, and has no option for them, so two JVMs
 * left to themselves would agree half of the time.
 */
final class ImmutableOrder {
  /**
   * The JIT would otherwise build the drawn values into code that it compiles before {@code main}.
   */
  static final List<String> OPTIONS =
      List.of(
          "--add-exports=java.base/jdk.internal.misc=ALL-UNNAMED",
          "-XX:CompileCommand=quiet",
          "-XX:CompileCommand=exclude,java.util.ImmutableCollections$Set12*::*",
          "-XX:CompileCommand=exclude,java.util.ImmutableCollections$SetN$*::*",
          "-XX:CompileCommand=exclude,java.util.ImmutableCollections$MapN$*::*");

  /** The start is this fraction of 2³² of the way through the table. */
  private static final long LAST_SLOT = 0xFFFF_FFFFL;

  private ImmutableOrder() {}

  /** From the first slot to the last, or from the last to the first. */
  static void fix(boolean reversed) {
    try {
      // An iterator steps before it reads, and what Java calls REVERSE steps upwards.
      set("SALT32L", "putLong", long.class, reversed ? 0 : LAST_SLOT);
      set("REVERSE", "putBoolean", boolean.class, !reversed);
    } catch (ReflectiveOperationException e) {
      throw RunFailure.peer(unsupported(), e);
    }
    List<Integer> expected = reversed ? List.of(2, 1, 0) : List.of(0, 1, 2);
    if (!List.copyOf(Set.of(0, 1, 2)).equals(expected)
        || !List.copyOf(Map.of(0, 0, 1, 1, 2, 2).keySet()).equals(expected)) {
      throw RunFailure.peer(unsupported());
    }
  }

  private static String unsupported() {
    return "verify cannot set the order of Map.of in Java "
        + Runtime.version()
        + ", and so could miss a fault; run it on Java 17 or 25";
  }

  private static void set(String name, String put, Class<?> type, Object value)
      throws ReflectiveOperationException {
    Field field = Class.forName("java.util.ImmutableCollections").getDeclaredField(name);
    Class<?> access = Class.forName("jdk.internal.misc.Unsafe");
    Object unsafe = access.getMethod("getUnsafe").invoke(null);
    Object base = access.getMethod("staticFieldBase", Field.class).invoke(unsafe, field);
    Object offset = access.getMethod("staticFieldOffset", Field.class).invoke(unsafe, field);
    access.getMethod(put, Object.class, long.class, type).invoke(unsafe, base, offset, value);
  }
}
