package org.ghostgrid.core.plan;

import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The species, layers and networks that some model code can get at, found by following all that it
 * has captured. Turns need copy no others, and no others can make two turns depend on each other.
 */
final class HeldHandles {
  /** Past so many objects, it is quicker to assume the worst. */
  private static final int MAX_OBJECTS = 100_000;

  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<Object> waiting = new ArrayDeque<>();

  /** Whether something could not be looked into, and so may hold any. */
  private boolean isOpaque;

  HeldHandles(Object code) {
    add(code);
    while (!waiting.isEmpty() && !isOpaque) {
      follow(waiting.remove());
    }
  }

  boolean mayHold(Object handle) {
    return isOpaque || seen.contains(handle);
  }

  private void add(@Nullable Object held) {
    isOpaque |= seen.size() > MAX_OBJECTS;
    if (!isOpaque && held != null && !isPlainValue(held) && seen.add(held)) {
      waiting.add(held);
    }
  }

  private static boolean isPlainValue(Object held) {
    return held instanceof Number
        || held instanceof String
        || held instanceof Boolean
        || held instanceof Character
        || (held.getClass().isArray() && !(held instanceof Object[]));
  }

  private void follow(Object held) {
    if (held instanceof NetworkPlan<?, ?> network) {
      add(network.from());
      add(network.to());
    } else if (held instanceof PoolPlan<?> pool) {
      add(pool.species());
    } else if (held instanceof Object[] items) {
      Arrays.stream(items).forEach(this::add);
    } else if (held instanceof Collection<?> items) {
      items.forEach(this::add);
    } else if (held instanceof Map<?, ?> map) {
      map.keySet().forEach(this::add);
      map.values().forEach(this::add);
    } else if (held instanceof Optional<?> optional) {
      optional.ifPresent(this::add);
    } else if (!held.getClass().getName().startsWith("org.ghostgrid.core.")) {
      followFields(held);
    }
  }

  private void followFields(Object held) {
    for (Class<?> type = held.getClass();
        type != null && type != Enum.class;
        type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers()) && !field.getType().isPrimitive()) {
          try {
            field.setAccessible(true);
            add(field.get(held));
          } catch (IllegalAccessException | InaccessibleObjectException closed) {
            isOpaque = true;
          }
        }
      }
    }
  }
}
