package org.ghostgrid.formats.table;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.DecimalMarks;
import org.jspecify.annotations.Nullable;

/** Takes a record apart into its components, and puts one together. */
public final class RecordFormat implements CellFormat {
  private static final Pattern ZERO_DECIMALS = Pattern.compile("\\.0+$");

  /** Reads the field, as the engine does, since an accessor may return something else. */
  public record Component(Field field, CellFormat cell) {
    public String name() {
      return field.getName();
    }

    /** As a whole cell, which is null if it is to be empty. */
    public @Nullable String print(Object owner) {
      Object value = of(owner);
      return value == null ? null : cell.printAlone(value);
    }

    /** As {@link CsvRows} and {@link ParquetFile} take it. */
    public @Nullable Object toWrite(Object owner) {
      Object value = of(owner);
      return value == null || cell instanceof ScalarFormat
          ? value
          : new TableColumn.Printed(cell.print(value));
    }

    public TableColumn column() {
      return TableColumn.of(name(), field.getType());
    }

    /** Reads a value that a program wrote, and so has no marks for thousands, and no quotes. */
    public Object parseExact(String text) {
      if (cell instanceof ScalarFormat scalar) {
        boolean whole =
            scalar.kind() == ScalarFormat.Kind.WHOLE || scalar.kind() == ScalarFormat.Kind.WORD;
        return scalar.parser().apply(whole ? ZERO_DECIMALS.matcher(text).replaceFirst("") : text);
      }
      return cell.parseAlone(text, new DecimalMarks());
    }

    public @Nullable Object of(Object owner) {
      try {
        return field.get(owner);
      } catch (IllegalAccessException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  private final Constructor<? extends Record> constructor;
  private final List<Component> components = new ArrayList<>();

  public RecordFormat(Class<? extends Record> type) {
    RecordComponent[] declared = type.getRecordComponents();
    try {
      constructor =
          type.getDeclaredConstructor(
              Arrays.stream(declared).map(RecordComponent::getType).toArray(Class<?>[]::new));
      constructor.setAccessible(true);
      for (RecordComponent component : declared) {
        Field field = type.getDeclaredField(component.getName());
        field.setAccessible(true);
        CellFormat cell = CellFormat.of(component.getGenericType());
        components.add(
            new Component(
                field, cell instanceof VectorFormat vector ? vector.heldTo(component) : cell));
      }
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot reach into " + type.getName(), e);
    }
  }

  public List<Component> components() {
    return components;
  }

  public Record make(@Nullable Object[] values) {
    try {
      return constructor.newInstance(values);
    } catch (InvocationTargetException e) {
      throw new BadInput(
          constructor.getDeclaringClass().getSimpleName() + " refuses the values: " + e.getCause());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public String print(Object value) {
    StringJoiner out = new StringJoiner(" ", "(", ")");
    components.forEach(component -> out.add(component.cell.printOrNull(component.of(value))));
    return out.toString();
  }

  @Override
  public Object parse(CellScanner in) {
    @Nullable Object[] values = new Object[components.size()];
    in.open('(');
    for (int i = 0; i < values.length; i++) {
      values[i] = components.get(i).cell.parseOrNull(in);
    }
    in.close(')');
    return make(values);
  }
}
