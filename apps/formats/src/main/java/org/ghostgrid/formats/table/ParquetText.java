package org.ghostgrid.formats.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * A Parquet file as CSV, so that one reader serves both. The header is its first line, and each row
 * has one of its own.
 */
public final class ParquetText extends InputStream {
  private static final int ROWS_AT_ONCE = 256;

  private final ParquetFileReader file;
  private final MessageType schema;

  /** Without the numbers that pandas gives its rows. */
  private final int[] columns;

  private @Nullable RecordReader<Group> rows;
  private long left;
  private ByteArrayInputStream text;

  private ParquetText(ParquetFileReader file) {
    this.file = file;
    schema = file.getFileMetaData().getSchema();
    columns =
        IntStream.range(0, schema.getFieldCount())
            .filter(k -> !schema.getFieldName(k).startsWith("__index_level_"))
            .toArray();
    String header =
        IntStream.of(columns)
            .mapToObj(k -> quoted(schema.getFieldName(k)))
            .collect(Collectors.joining(",", "", "\n"));
    text = new ByteArrayInputStream(header.getBytes(UTF_8));
  }

  public static boolean isParquet(UnpackedFile file) throws IOException {
    return file.head(5).equals("5041523115");
  }

  static InputStream open(UnpackedFile file) throws IOException {
    if (file.isInZip()
        || !file.name().equals(Wording.lower(String.valueOf(file.path().getFileName())))) {
      throw new IOException("it is Parquet in an archive; unpack it first");
    }
    return new ParquetText(reader(file.path()));
  }

  static ParquetFileReader reader(Path path) throws IOException {
    try {
      return ParquetFileReader.open(
          new LocalInputFile(path),
          ParquetReadOptions.builder(new PlainParquetConfiguration())
              .withCodecFactory(new ParquetCodecs())
              .build());
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  /** The library has many ways to say so. */
  private static IOException damaged(RuntimeException e) {
    return ExceptionUtils.getRootCause(e) instanceof IOException cause
            && String.valueOf(cause.getMessage()).matches("(its|a page) .*")
        ? cause
        : new IOException("this Parquet file is cut off or damaged; copy it again", e);
  }

  @Override
  public int read() throws IOException {
    return fill() ? text.read() : -1;
  }

  @Override
  public int read(byte[] into, int at, int most) throws IOException {
    return fill() ? text.read(into, at, most) : -1;
  }

  /** False at the end. */
  private boolean fill() throws IOException {
    try {
      while (text.available() == 0) {
        if (left == 0 || rows == null) {
          PageReadStore pages = file.readNextRowGroup();
          if (pages == null) {
            return false;
          }
          left = pages.getRowCount();
          rows =
              new ColumnIOFactory()
                  .getColumnIO(schema)
                  .getRecordReader(pages, new GroupRecordConverter(schema));
        }
        StringBuilder lines = new StringBuilder();
        for (int k = 0; k < ROWS_AT_ONCE && left > 0; k++, left--) {
          append(rows.read(), lines);
        }
        text = new ByteArrayInputStream(lines.toString().getBytes(UTF_8));
      }
      return true;
    } catch (RuntimeException e) {
      throw damaged(e);
    }
  }

  private void append(Group row, StringBuilder lines) {
    for (int column : columns) {
      Type type = schema.getType(column);
      if (type.isRepetition(Type.Repetition.REPEATED)) {
        lines.append("\"[").append(items(row, column).replace("\"", "\"\"")).append("]\"");
      } else if (row.getFieldRepetitionCount(column) > 0) {
        String cell = cell(row, column, 0, false);
        lines.append(type.isPrimitive() && !isText(type) ? cell : quoted(cell));
      }
      lines.append(',');
    }
    lines.setCharAt(lines.length() - 1, '\n');
  }

  private static String quoted(String text) {
    return '"' + text.replace("\"", "\"\"") + '"';
  }

  private static boolean isText(Type type) {
    return type.asPrimitiveType().getPrimitiveTypeName().javaType == Binary.class
        && !(type.getLogicalTypeAnnotation()
            instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation);
  }

  private static String items(Group owner, int field) {
    return IntStream.range(0, owner.getFieldRepetitionCount(field))
        .mapToObj(k -> cell(owner, field, k, true))
        .collect(Collectors.joining(" "));
  }

  /** As a {@link CellFormat} reads it. */
  private static String cell(Group owner, int field, int index, boolean isInner) {
    if (index >= owner.getFieldRepetitionCount(field)) {
      return "null";
    }
    Type type = owner.getType().getType(field);
    if (type.isPrimitive()) {
      String text = scalar(owner, field, index, type);
      boolean isBare =
          !text.isEmpty()
              && text.equals(text.strip())
              && !text.startsWith("'")
              && text.chars().noneMatch(Character::isISOControl);
      return isText(type) && (isInner || !isBare) ? TextQuoting.quote(text) : text;
    }
    Group group = owner.getGroup(field, index);
    if (type.getLogicalTypeAnnotation()
        instanceof LogicalTypeAnnotation.ListLogicalTypeAnnotation) {
      return "[" + items(group, 0) + "]";
    }
    // A list has each of its items in a group of one.
    boolean isItem =
        type.isRepetition(Type.Repetition.REPEATED) && group.getType().getFieldCount() == 1;
    return IntStream.range(0, group.getType().getFieldCount())
        .mapToObj(k -> cell(group, k, 0, true))
        .collect(Collectors.joining(" ", isItem ? "" : "(", isItem ? "" : ")"));
  }

  private static String scalar(Group owner, int field, int index, Type type) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    boolean isUnsigned =
        meaning instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation whole
            && !whole.isSigned();
    String text =
        switch (type.asPrimitiveType().getPrimitiveTypeName()) {
          case BOOLEAN -> Boolean.toString(owner.getBoolean(field, index));
          case INT32 ->
              isUnsigned
                  ? Integer.toUnsignedString(owner.getInteger(field, index))
                  : Integer.toString(owner.getInteger(field, index));
          case INT64 ->
              isUnsigned
                  ? Long.toUnsignedString(owner.getLong(field, index))
                  : Long.toString(owner.getLong(field, index));
          case FLOAT -> real(owner.getFloat(field, index));
          case DOUBLE -> real(owner.getDouble(field, index));
          case INT96 -> "a time";
          default ->
              isText(type)
                  ? owner.getBinary(field, index).toStringUsingUTF8()
                  : new BigInteger(owner.getBinary(field, index).getBytes()).toString();
        };
    if (meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
      return real(new BigDecimal(text).movePointLeft(decimal.getScale()).doubleValue());
    }
    return meaning instanceof LogicalTypeAnnotation.DateLogicalTypeAnnotation
        ? LocalDate.ofEpochDay(Long.parseLong(text)).toString()
        : text;
  }

  /** Its point cannot be taken for a mark of thousands. */
  private static String real(double value) {
    String text = Numbers.print(value);
    return Numbers.isDoubtful(text) ? text + "0" : text;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
