package org.ghostgrid.core.codec;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How a value that is no primitive travels: a presence byte, then a box, string, enum, vector, list
 * or record.
 */
final class ValueCodec {
  private static final Map<Type, ValueCodec> SIMPLE =
      Map.ofEntries(
          simple(Boolean.class, Output::writeBoolean, Input::readBoolean),
          simple(Byte.class, Output::writeByte, Input::readByte),
          simple(Short.class, (out, value) -> out.writeShort(value), Input::readShort),
          simple(Character.class, Output::writeChar, Input::readChar),
          simple(
              Integer.class,
              (out, value) -> out.writeVarInt(value, false),
              in -> in.readVarInt(false)),
          simple(
              Long.class,
              (out, value) -> out.writeVarLong(value, false),
              in -> in.readVarLong(false)),
          simple(Float.class, Output::writeFloat, Input::readFloat),
          simple(Double.class, Output::writeDouble, Input::readDouble),
          simple(String.class, Output::writeString, Input::readString));

  private final BiConsumer<Output, Object> writer;
  private final Function<Input, Object> reader;
  private final String schema;

  private ValueCodec(
      BiConsumer<Output, Object> writer, Function<Input, Object> reader, String schema) {
    this.writer = writer;
    this.reader = reader;
    this.schema = schema;
  }

  static ValueCodec of(Type type, String where, List<Class<?>> path) {
    ValueCodec simple = SIMPLE.get(type);
    if (simple != null) {
      return simple;
    }

    VectorType vector = VectorType.of(type);
    if (vector != null) {
      return new ValueCodec(vector::encode, vector::decode, vector.schema());
    }
    if (type instanceof Class<?> plain && plain.isEnum()) {
      return ofEnum(plain);
    }
    if (type instanceof Class<?> plain && plain.isRecord()) {
      RecordCodec nested = RecordCodec.of(plain.asSubclass(Record.class), path);
      return new ValueCodec(
          (out, value) -> nested.write(out, (Record) value), nested::read, nested.schema());
    }
    if (type instanceof ParameterizedType generic && generic.getRawType().equals(List.class)) {
      return ofList(of(generic.getActualTypeArguments()[0], where, path));
    }
    throw new IllegalArgumentException(
        where
            + " holds "
            + type.getTypeName()
            + ", but a record may hold only primitives, their boxes, strings, enums, Ints, Doubles, lists and other records");
  }

  private static <T> Map.Entry<Type, ValueCodec> simple(
      Class<T> type, BiConsumer<Output, T> writer, Function<Input, T> reader) {
    return Map.entry(
        type,
        new ValueCodec(
            (out, value) -> writer.accept(out, type.cast(value)),
            reader::apply,
            type.getSimpleName()));
  }

  // Ordinals are safe here: the handshake compares the constants, in order.
  @SuppressWarnings("EnumOrdinal")
  private static ValueCodec ofEnum(Class<?> type) {
    Object[] constants = type.getEnumConstants();
    return new ValueCodec(
        (out, value) -> out.writeVarInt(((Enum<?>) value).ordinal(), true),
        in -> constants[in.readVarInt(true)],
        Arrays.stream(constants)
            .map(constant -> ((Enum<?>) constant).name())
            .collect(Collectors.joining("|", "{", "}")));
  }

  private static ValueCodec ofList(ValueCodec element) {
    return new ValueCodec(
        (out, value) -> {
          List<?> list = (List<?>) value;
          out.writeVarInt(list.size(), true);
          list.forEach(item -> element.write(out, item));
        },
        in -> {
          int size = in.readVarInt(true);
          // The list grows with the bytes that are really there, whatever the size claims.
          List<@Nullable Object> list = new ArrayList<>(Math.min(size, 1024));
          for (int i = 0; i < size; i++) {
            list.add(element.read(in));
          }
          return new FrozenList(list);
        },
        "List<" + element.schema + ">");
  }

  /** The same bytes, so that declaring a length changes no digest. */
  ValueCodec heldTo(VectorComponent declared) {
    return new ValueCodec(
        writer, in -> declared.checked(reader.apply(in)), schema + "[" + declared.length() + "]");
  }

  String schema() {
    return schema;
  }

  void write(Output out, @Nullable Object value) {
    out.writeBoolean(value != null);
    if (value != null) {
      writer.accept(out, value);
    }
  }

  @Nullable Object read(Input in) {
    return in.readBoolean() ? reader.apply(in) : null;
  }
}
