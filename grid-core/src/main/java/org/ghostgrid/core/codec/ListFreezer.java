package org.ghostgrid.core.codec;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives the records of one type {@link FrozenList}s in place of their lists. Changing a list in
 * place would show to neighbours on one peer, and not to those on another.
 *
 * <p>It also copies the vectors that are views of the engine's words, and checks declared lengths.
 */
public final class ListFreezer {
  private static final ClassValue<ListFreezer> FREEZERS =
      new ClassValue<>() {
        @Override
        protected ListFreezer computeValue(Class<?> type) {
          try {
            return new ListFreezer(type);
          } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException("cannot reach into record " + type.getName(), e);
          }
        }
      };

  // The classes of List.of() and its kin.
  private static final Class<?> SHORT_LIST = List.of(0).getClass();
  private static final Class<?> LONG_LIST = List.of(0, 0, 0).getClass();

  private final Class<?> type;

  /** Of type {@code (Record)Record}; null if the record holds no list or vector. */
  private final @Nullable MethodHandle rebuild;

  /** Of type {@code (Record)Object}, for each component that holds either, which it checks. */
  private final List<MethodHandle> holders = new ArrayList<>();

  /** For a type that {@link RecordCodec} takes. */
  public static ListFreezer of(Class<? extends Record> type) {
    return FREEZERS.get(type);
  }

  private ListFreezer(Class<?> type) throws ReflectiveOperationException {
    this.type = type;
    if (!needsFreezing(type)) {
      rebuild = null;
      return;
    }
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    MethodHandle frozen =
        lookup.findStatic(ListFreezer.class, "frozen", methodType(Object.class, Object.class));
    RecordComponent[] components = type.getRecordComponents();
    MethodHandle[] getters = new MethodHandle[components.length];
    for (int k = 0; k < getters.length; k++) {
      Field field = type.getDeclaredField(components[k].getName());
      field.setAccessible(true);
      getters[k] = lookup.unreflectGetter(field);
      if (needsFreezing(field.getType())) {
        VectorComponent vector = VectorComponent.of(components[k]);
        if (vector != null) {
          getters[k] =
              MethodHandles.filterReturnValue(
                  getters[k],
                  lookup
                      .bind(vector, "checked", methodType(Object.class, Object.class))
                      .asType(methodType(field.getType(), field.getType())));
        }
        holders.add(getters[k].asType(methodType(Object.class, Record.class)));
        getters[k] =
            MethodHandles.filterReturnValue(
                getters[k], frozen.asType(methodType(field.getType(), field.getType())));
      }
    }
    Constructor<?> constructor =
        type.getDeclaredConstructor(
            Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
    constructor.setAccessible(true);
    rebuild =
        MethodHandles.permuteArguments(
                MethodHandles.filterArguments(lookup.unreflectConstructor(constructor), 0, getters),
                methodType(type, type),
                new int[getters.length])
            .asType(methodType(Record.class, Record.class));
  }

  private static boolean needsFreezing(Class<?> type) {
    return type == List.class
        || VectorType.of(type) != null
        || (type.isRecord()
            && Stream.of(type.getRecordComponents())
                .anyMatch(part -> needsFreezing(part.getType())));
  }

  /** The record itself if it is safe to keep, and else an equal one that is. */
  public Record freeze(Record value) {
    try {
      return rebuild == null || isFrozen(value) ? value : (Record) rebuild.invokeExact(value);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new IllegalStateException("cannot rebuild " + type.getName(), e);
    }
  }

  private boolean isFrozen(Record value) throws Throwable {
    for (MethodHandle holder : holders) {
      Object held = (Object) holder.invokeExact(value);
      if (held != null && !(held instanceof FrozenList) && !isImmutable(held)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isImmutable(Object held) {
    if (VectorType.of(held.getClass()) != null) {
      return !VectorType.isView(held);
    }
    return (held.getClass() == SHORT_LIST || held.getClass() == LONG_LIST)
        && !itemsNeedFreezing((List<?>) held);
  }

  /** A list is wrapped, and copied only if its items need freezing too. */
  private static @Nullable Object frozen(@Nullable Object value) {
    if (value instanceof Record nested) {
      return FREEZERS.get(nested.getClass()).freeze(nested);
    }
    if (value != null && VectorType.of(value.getClass()) != null) {
      return VectorType.isView(value) ? VectorType.copyOf(value) : value;
    }
    if (!(value instanceof List<?> list) || list instanceof FrozenList) {
      return value;
    }
    return new FrozenList(
        itemsNeedFreezing(list) ? list.stream().map(ListFreezer::frozen).toList() : list);
  }

  private static boolean itemsNeedFreezing(List<?> list) {
    for (Object item : list) {
      if (item != null) {
        return item instanceof List
            || VectorType.of(item.getClass()) != null
            || (item instanceof Record && FREEZERS.get(item.getClass()).rebuild != null);
      }
    }
    return false;
  }
}
