package org.ghostgrid.core.codec;

import static java.lang.invoke.MethodType.methodType;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.ghostgrid.core.transport.RunFailure;

/**
 * A Kryo serializer for one record type, several times faster than the stock one.
 *
 * <p>The field reads and the constructor are composed into one method handle each way, which the
 * JIT compiles as if written by hand: nothing is boxed. Types are known on both sides, so no class
 * id is written, and no class is ever loaded on another peer's word.
 */
public final class RecordCodec extends Serializer<Record> {
  private static final ClassValue<RecordCodec> CODECS =
      new ClassValue<>() {
        @Override
        protected RecordCodec computeValue(Class<?> type) {
          return of(type.asSubclass(Record.class), List.of());
        }
      };

  /** How deep records may nest in one another. */
  public static final int MAX_NESTING = 16;

  private final Class<? extends Record> type;
  private final MethodHandle writer;
  private final MethodHandle reader;
  private final String schema;

  /** Throws {@link IllegalArgumentException}, naming the component, for a type it cannot carry. */
  public static RecordCodec of(Class<? extends Record> type) {
    return CODECS.get(type);
  }

  /** For a record of the engine's whose components are not what travels. */
  public static <R extends Record> RecordCodec custom(
      Class<R> type, String schema, BiConsumer<Output, R> writer, Function<Input, R> reader) {
    MethodHandles.Lookup lookup = MethodHandles.publicLookup();
    try {
      return new RecordCodec(
          type,
          lookup
              .findVirtual(
                  BiConsumer.class, "accept", methodType(void.class, Object.class, Object.class))
              .bindTo(writer),
          lookup
              .findVirtual(Function.class, "apply", methodType(Object.class, Object.class))
              .bindTo(reader),
          schema);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** For the engine's own records. */
  public static void encode(Output out, Record value) {
    of(value.getClass()).write(out, value);
  }

  public static <R extends Record> R decode(Input in, Class<R> type) {
    return type.cast(of(type).read(in));
  }

  static RecordCodec of(Class<? extends Record> type, List<Class<?>> enclosing) {
    if (!type.isRecord()) {
      throw new IllegalArgumentException(type.getSimpleName() + " is not a record class");
    }
    if (enclosing.contains(type)) {
      throw new IllegalArgumentException(
          "record " + type.getSimpleName() + " holds itself; use a list of flat records");
    }
    if (enclosing.size() >= MAX_NESTING) {
      throw new IllegalArgumentException("records may nest at most " + MAX_NESTING + " deep");
    }
    List<Class<?>> path = new ArrayList<>(enclosing);
    path.add(type);
    try {
      return compose(type, path);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("cannot reach into record " + type.getName(), e);
    }
  }

  private RecordCodec(
      Class<? extends Record> type, MethodHandle write, MethodHandle read, String schema) {
    this.type = type;
    writer = write.asType(methodType(void.class, Output.class, Record.class));
    reader = read.asType(methodType(Record.class, Input.class));
    this.schema = schema;
  }

  private static RecordCodec compose(Class<? extends Record> type, List<Class<?>> path)
      throws ReflectiveOperationException {
    RecordComponent[] components = type.getRecordComponents();
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    Constructor<?> constructor =
        type.getDeclaredConstructor(
            Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
    constructor.setAccessible(true);

    // A fold runs its combiner first, so both chains are built from the last component back.
    MethodHandle write = MethodHandles.empty(methodType(void.class, Output.class, type));
    MethodHandle read =
        MethodHandles.dropArguments(makerOf(constructor), components.length, Input.class);
    String[] parts = new String[components.length];
    for (int i = components.length - 1; i >= 0; i--) {
      ComponentCodec component = ComponentCodec.of(components[i], path);
      // The field, since an accessor may be overridden to return something else.
      Field field = type.getDeclaredField(components[i].getName());
      field.setAccessible(true);
      write =
          MethodHandles.foldArguments(
              write,
              MethodHandles.filterArguments(component.writer(), 1, lookup.unreflectGetter(field)));
      parts[i] = component.schema() + " " + components[i].getName();
      read = MethodHandles.foldArguments(read, i, component.reader());
    }
    return new RecordCodec(type, write, read, "(" + String.join(", ", parts) + ")");
  }

  /**
   * A constructor that may alter its arguments is watched, or the result would depend on who has
   * travelled.
   */
  private static MethodHandle makerOf(Constructor<?> constructor)
      throws ReflectiveOperationException {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    MethodHandle plain = lookup.unreflectConstructor(constructor);
    Class<?> type = constructor.getDeclaringClass();
    if (ConstructorCheck.keepsArguments(type)) {
      return plain;
    }
    List<Field> fields = new ArrayList<>();
    for (RecordComponent component : type.getRecordComponents()) {
      fields.add(type.getDeclaredField(component.getName()));
      fields.get(fields.size() - 1).setAccessible(true);
    }
    MethodHandle checked =
        lookup
            .findStatic(
                RecordCodec.class,
                "checkRebuilt",
                methodType(Object.class, List.class, Object.class, Object[].class))
            .bindTo(fields);
    return MethodHandles.foldArguments(
            checked,
            plain
                .asSpreader(Object[].class, fields.size())
                .asType(methodType(Object.class, Object[].class)))
        .asCollector(Object[].class, fields.size())
        .asType(plain.type());
  }

  @SuppressWarnings("unused") // It is called through a method handle.
  private static Object checkRebuilt(List<Field> fields, Object made, Object[] components)
      throws IllegalAccessException {
    for (int k = 0; k < components.length; k++) {
      if (!Objects.equals(fields.get(k).get(made), components[k])) {
        throw new RunFailure(
            RunFailure.Blame.MODEL,
            "the model failed: %s changes when it is rebuilt from its components, as it is on another peer and from a checkpoint: its %s was %s; move the arithmetic out of its constructor"
                .formatted(made, fields.get(k).getName(), components[k]));
      }
    }
    return made;
  }

  public Class<? extends Record> type() {
    return type;
  }

  public Packer packer() {
    return Packer.of(type);
  }

  /** The components' types and names, nested ones included. Kryo itself writes no schema. */
  public String schema() {
    return schema;
  }

  public void write(Output out, Record value) {
    try {
      writer.invokeExact(out, value);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void write(Kryo kryo, Output out, Record value) {
    write(out, value);
  }

  public Record read(Input in) {
    try {
      return (Record) reader.invokeExact(in);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public Record read(Kryo kryo, Input in, Class<? extends Record> ignored) {
    return read(in);
  }

  /** Throws now what reading a value would, if its constructor alters its arguments. */
  public void checkTravel(Record value) {
    Output out = new Output(64, -1);
    write(out, value);
    read(new Input(out.toBytes()));
  }
}
