package org.ghostgrid.formats.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** Gathers one column's values for a row group, and writes them as one page, plainly encoded. */
final class ParquetColumn {
  private final TableColumn column;
  private final Type type;
  private final BitSet present = new BitSet();
  private final BitSet truths = new BitSet();
  private ByteBuffer values = ByteBuffer.allocate(64).order(ByteOrder.LITTLE_ENDIAN);
  private int rows;
  private int filled;

  ParquetColumn(TableColumn column) {
    this.column = column;
    Class<?> of = column.type();
    type =
        Map.<Class<?>, Type>of(
                Long.class, Type.INT64,
                Double.class, Type.DOUBLE,
                Float.class, Type.FLOAT,
                Boolean.class, Type.BOOLEAN)
            .getOrDefault(of, column.isWhole() ? Type.INT32 : Type.BYTE_ARRAY);
  }

  SchemaElement schema() {
    SchemaElement element =
        new SchemaElement(column.name())
            .setType(type)
            .setRepetition_type(
                column.optional() ? FieldRepetitionType.OPTIONAL : FieldRepetitionType.REQUIRED);
    return type == Type.BYTE_ARRAY ? element.setConverted_type(ConvertedType.UTF8) : element;
  }

  /**
   * The type in which pandas keeps whole numbers and truth values beside nulls, if it needs one.
   */
  Optional<String> nullableType() {
    return Optional.ofNullable(
            Map.of(Type.INT64, "Int64", Type.INT32, "Int32", Type.BOOLEAN, "boolean").get(type))
        .filter(unused -> column.optional());
  }

  String name() {
    return column.name();
  }

  int bytes() {
    return values.position();
  }

  void add(@Nullable Object value) {
    present.set(rows++, value != null);
    if (value == null) {
      return;
    }
    switch (type) {
      case INT64 -> room(Long.BYTES).putLong(((Number) value).longValue());
      case INT32 -> room(Integer.BYTES).putInt(((Number) value).intValue());
      case DOUBLE -> room(Double.BYTES).putDouble(((Number) value).doubleValue());
      case FLOAT -> room(Float.BYTES).putFloat((Float) value);
      case BOOLEAN -> truths.set(filled, (Boolean) value);
      default -> {
        byte[] text = TableColumn.text(value).getBytes(UTF_8);
        room(Integer.BYTES + text.length).putInt(text.length).put(text);
      }
    }
    filled++;
  }

  private ByteBuffer room(int bytes) {
    if (values.remaining() < bytes) {
      values =
          ByteBuffer.allocate(2 * values.capacity() + bytes)
              .order(values.order())
              .put(values.flip());
    }
    return values;
  }

  /** Writes what it has, which it then forgets. */
  ColumnChunk write(CountingOutputStream out) throws IOException {
    byte[] page = page();
    // The digits of reals hardly repeat, so they are not worth the time.
    boolean packs = type != Type.DOUBLE && type != Type.FLOAT;
    byte[] stored = packs ? gzip(page) : page;
    long start = out.getByteCount();
    Util.writePageHeader(
        new PageHeader(PageType.DATA_PAGE, page.length, stored.length)
            .setData_page_header(
                new DataPageHeader(rows, Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
        out);
    long header = out.getByteCount() - start;
    out.write(stored);
    ColumnMetaData about =
        new ColumnMetaData(
            type,
            List.of(Encoding.PLAIN, Encoding.RLE),
            List.of(column.name()),
            packs ? CompressionCodec.GZIP : CompressionCodec.UNCOMPRESSED,
            rows,
            header + page.length,
            header + stored.length,
            start);
    present.clear();
    truths.clear();
    values.clear();
    rows = 0;
    filled = 0;
    return new ColumnChunk(0).setMeta_data(about);
  }

  /** Which rows have values is one run of packed bits, after its length and a varint header. */
  private byte[] page() {
    int groups = (rows + 7) / 8;
    ByteBuffer page =
        ByteBuffer.allocate(16 + 2 * groups + values.position()).order(ByteOrder.LITTLE_ENDIAN);
    if (column.optional()) {
      page.putInt(0);
      for (int rest = groups << 1 | 1; rest > 0; rest >>>= 7) {
        page.put((byte) (rest > 0x7f ? rest | 0x80 : rest));
      }
      page.put(Arrays.copyOf(present.toByteArray(), groups));
      page.putInt(0, page.position() - Integer.BYTES);
    }
    if (type == Type.BOOLEAN) {
      page.put(Arrays.copyOf(truths.toByteArray(), (filled + 7) / 8));
    }
    page.put(values.array(), 0, values.position());
    return Arrays.copyOf(page.array(), page.position());
  }

  private static byte[] gzip(byte[] page) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new QuickGzip(packed)) {
      out.write(page);
    }
    return packed.toByteArray();
  }

  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream out) throws IOException {
      super(out, 1 << 16);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
