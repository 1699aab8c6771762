package org.ghostgrid.core.codec;

import static java.lang.invoke.MethodType.methodType;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Type;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ghostgrid.model.Doubles;
import org.ghostgrid.model.Ints;
import org.jspecify.annotations.Nullable;

/**
 * The two kinds of vector, and the engine's way to what the API hides of them. {@code WordVector},
 * beside {@link Ints}, explains how they work.
 */
enum VectorType {
  INTS(Ints.class),
  DOUBLES(Doubles.class);

  private static final Class<?> BASE = Ints.class.getSuperclass();

  /** Of type {@code (Object, long[], int)void}. */
  static final MethodHandle WRITE =
      find(api -> api.findVirtual(BASE, "writeTo", methodType(void.class, long[].class, int.class)))
          .asType(methodType(void.class, Object.class, long[].class, int.class));

  private static final MethodHandle IS_VIEW =
      find(api -> api.findVirtual(BASE, "isView", methodType(boolean.class)))
          .asType(methodType(boolean.class, Object.class));
  private static final MethodHandle END_TURN =
      find(
          api ->
              api.findStatic(
                  api.findClass(BASE.getPackageName() + ".UndoLog"),
                  "endTurn",
                  methodType(void.class)));

  private interface Finder {
    MethodHandle in(Lookup api) throws ReflectiveOperationException;
  }

  private final Class<?> type;

  VectorType(Class<?> type) {
    this.type = type;
  }

  /** Null for any other type. */
  static @Nullable VectorType of(Type type) {
    return type == Ints.class ? INTS : type == Doubles.class ? DOUBLES : null;
  }

  private static MethodHandle find(Finder finder) {
    try {
      return finder.in(MethodHandles.privateLookupIn(BASE, MethodHandles.lookup()));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot reach into the vectors", e);
    }
  }

  /** Of type {@code (int length, long[] words, int at)Object}. */
  MethodHandle view() {
    return find(api ->
            api.findConstructor(type, methodType(void.class, int.class, long[].class, int.class)))
        .asType(methodType(Object.class, int.class, long[].class, int.class));
  }

  /** How many words one of a length takes, with its stamp. */
  int widthOf(int length) {
    return 1 + (this == INTS ? (length + 1) / 2 : length);
  }

  static int sizeOf(Object vector) {
    return vector instanceof Ints ints ? ints.size() : ((Doubles) vector).size();
  }

  /** Whether its words are the engine's. */
  static boolean isView(Object vector) {
    try {
      return (boolean) IS_VIEW.invokeExact(vector);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  static Object copyOf(Object vector) {
    return vector instanceof Ints ints
        ? Ints.of(ints.toArray())
        : Doubles.of(((Doubles) vector).toArray());
  }

  static void endTurn() {
    try {
      END_TURN.invokeExact();
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  private static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return new IllegalStateException(thrown);
  }

  /** Writes the size and the items, each as a component of its type would be. */
  void encode(Output out, Object vector) {
    out.writeVarInt(sizeOf(vector), true);
    if (this == INTS) {
      for (int item : ((Ints) vector).toArray()) {
        out.writeVarInt(item, false);
      }
    } else {
      for (double item : ((Doubles) vector).toArray()) {
        out.writeDouble(item);
      }
    }
  }

  /** The arrays grow with the bytes that are really there, whatever the size claims. */
  Object decode(Input in) {
    int size = in.readVarInt(true);
    if (this == INTS) {
      IntStream.Builder items = IntStream.builder();
      for (int index = 0; index < size; index++) {
        items.add(in.readVarInt(false));
      }
      return Ints.of(items.build().toArray());
    }
    DoubleStream.Builder items = DoubleStream.builder();
    for (int index = 0; index < size; index++) {
      items.add(in.readDouble());
    }
    return Doubles.of(items.build().toArray());
  }

  String schema() {
    return type.getSimpleName();
  }
}
