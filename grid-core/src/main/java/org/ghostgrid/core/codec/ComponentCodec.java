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
    if (type.isPrimitive()) {
      String name = Character.toUpperCase(type.getName().charAt(0)) + type.getName().substring(1);
      return new ComponentCodec(
          LOOKUP.findStatic(
              Primitives.class, "write" + name, methodType(void.class, Output.class, type)),
          LOOKUP.findStatic(Primitives.class, "read" + name, methodType(type, Input.class)),
          type.getName());
    }
    String where = component.getDeclaringRecord().getSimpleName() + "." + component.getName();
    ValueCodec value = ValueCodec.of(component.getGenericType(), where, path);
    return new ComponentCodec(
        LOOKUP
            .bind(value, "write", methodType(void.class, Output.class, Object.class))
            .asType(methodType(void.class, Output.class, type)),
        LOOKUP
            .bind(value, "read", methodType(Object.class, Input.class))
            .asType(methodType(type, Input.class)),
        value.schema());
  }
}
