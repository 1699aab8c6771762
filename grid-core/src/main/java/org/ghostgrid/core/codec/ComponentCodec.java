package org.ghostgrid.core.codec;

import static java.lang.invoke.MethodType.methodType;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.RecordComponent;
import java.util.List;

/**
 * How one component of a record travels.
 *
 * @param writer of type {@code (Output, T)void}
 * @param reader of type {@code (Input)T}
 */
record ComponentCodec(MethodHandle writer, MethodHandle reader, String schema) {
  private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

  static ComponentCodec of(RecordComponent component, List<Class<?>> path)
      throws ReflectiveOperationException {
    Class<?> type = component.getType();
    VectorComponent vector = VectorComponent.of(component);
    if (type.isPrimitive()) {
      return ofPrimitive(type);
    }
    String where = component.getDeclaringRecord().getSimpleName() + "." + component.getName();
    ValueCodec value = ValueCodec.of(component.getGenericType(), where, path);
    if (vector != null) {
      value = value.heldTo(vector);
    }
    return new ComponentCodec(
        LOOKUP
            .bind(value, "write", methodType(void.class, Output.class, Object.class))
            .asType(methodType(void.class, Output.class, type)),
        LOOKUP
            .bind(value, "read", methodType(Object.class, Input.class))
            .asType(methodType(type, Input.class)),
        value.schema());
  }

  /** Ints and longs take as few bytes as they need. Kryo writes every NaN alike. */
  private static ComponentCodec ofPrimitive(Class<?> type) throws ReflectiveOperationException {
    String name = Character.toUpperCase(type.getName().charAt(0)) + type.getName().substring(1);
    if (type == int.class || type == long.class) {
      MethodHandle write =
          LOOKUP.findVirtual(
              Output.class, "writeVar" + name, methodType(int.class, type, boolean.class));
      MethodHandle read =
          LOOKUP.findVirtual(Input.class, "readVar" + name, methodType(type, boolean.class));
      return new ComponentCodec(
          MethodHandles.dropReturn(MethodHandles.insertArguments(write, 2, false)),
          MethodHandles.insertArguments(read, 1, false),
          type.getName());
    }
    MethodHandle write =
        LOOKUP.findVirtual(
            Output.class,
            "write" + name,
            methodType(void.class, type == short.class ? int.class : type));
    return new ComponentCodec(
        write.asType(methodType(void.class, Output.class, type)),
        LOOKUP.findVirtual(Input.class, "read" + name, methodType(type)),
        type.getName());
  }
}
