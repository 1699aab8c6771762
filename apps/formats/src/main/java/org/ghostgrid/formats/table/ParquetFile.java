package org.ghostgrid.formats.table;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.apache.commons.io.EndianUtils;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.ghostgrid.formats.text.DiskSync;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** Writes a flat table as Parquet, holding one row group. The file is whole once it is closed. */
public final class ParquetFile implements Closeable {
  private static final byte[] MAGIC = "PAR1".getBytes(US_ASCII);
  private static final int GROUP_ROWS = 1 << 17;
  private static final int GROUP_BYTES = 32 << 20;

  private final FileOutputStream file;
  private final CRC32C crc = new CRC32C();
  private final CountingOutputStream out;
  private final List<ParquetColumn> columns;
  private final List<RowGroup> groups = new ArrayList<>();
  private long written;
  private int held;

  public ParquetFile(Path path, List<TableColumn> columns) throws IOException {
    this.columns = columns.stream().map(ParquetColumn::new).toList();
    file = new FileOutputStream(path.toFile());
    out =
        new CountingOutputStream(
            new BufferedOutputStream(new CheckedOutputStream(file, crc), 1 << 16));
    out.write(MAGIC);
  }

  public long rows() {
    return written + held;
  }

  /** Its length, once it is closed. */
  public long bytes() {
    return out.getByteCount();
  }

  /** Its CRC-32C, once it is closed. */
  public long crc() {
    return crc.getValue();
  }

  /** The rows of one that was written here, by its footer. Empty if it is cut short. */
  public static OptionalLong rowsIn(Path path) throws IOException {
    try (RandomAccessFile in = new RandomAccessFile(path.toFile(), "r")) {
      long tail = in.length() - Integer.BYTES - MAGIC.length;
      if (tail < 0) {
        return OptionalLong.empty();
      }
      in.seek(tail);
      int footer = Integer.reverseBytes(in.readInt());
      byte[] magic = new byte[MAGIC.length];
      in.readFully(magic);
      if (!Arrays.equals(magic, MAGIC) || footer < 0 || footer > tail) {
        return OptionalLong.empty();
      }
      byte[] bytes = new byte[footer];
      in.seek(tail - footer);
      in.readFully(bytes);
      return OptionalLong.of(Util.readFileMetaData(new ByteArrayInputStream(bytes)).getNum_rows());
    }
  }

  public void add(@Nullable Object[] row) throws IOException {
    long bytes = 0;
    for (int k = 0; k < row.length; k++) {
      columns.get(k).add(row[k]);
      bytes += columns.get(k).bytes();
    }
    if (++held == GROUP_ROWS || bytes > GROUP_BYTES) {
      writeGroup();
    }
  }

  private void writeGroup() throws IOException {
    List<ColumnChunk> chunks = new ArrayList<>();
    for (ParquetColumn column : columns) {
      chunks.add(column.write(out));
    }
    long bytes =
        chunks.stream().mapToLong(one -> one.getMeta_data().getTotal_uncompressed_size()).sum();
    groups.add(new RowGroup(chunks, bytes, held));
    written += held;
    held = 0;
  }

  @Override
  public void close() throws IOException {
    try (out) {
      if (held > 0) {
        writeGroup();
      }
      List<SchemaElement> schema = new ArrayList<>();
      schema.add(new SchemaElement("schema").setNum_children(columns.size()));
      columns.forEach(column -> schema.add(column.schema()));
      long start = out.getByteCount();
      Util.writeFileMetaData(
          new FileMetaData(1, schema, written, groups)
              .setCreated_by("ghostgrid")
              .setKey_value_metadata(List.of(new KeyValue("pandas").setValue(forPandas()))),
          out);
      EndianUtils.writeSwappedInteger(out, (int) (out.getByteCount() - start));
      out.write(MAGIC);
      out.flush();
      DiskSync.sync(file.getChannel());
    }
  }

  /** Without this, pandas makes floats of whole numbers with gaps. The names are Java's. */
  private String forPandas() {
    String form =
        "{\"name\":\"%s\",\"field_name\":\"%1$s\",\"pandas_type\":\"%s\",\"numpy_type\":\"%s\",\"metadata\":null}";
    return columns.stream()
        .flatMap(
            column ->
                column
                    .nullableType()
                    .map(
                        type ->
                            form.formatted(
                                column.name(), Wording.lower(type).replace("ean", ""), type))
                    .stream())
        .collect(
            Collectors.joining(
                ",", "{\"index_columns\":[],\"column_indexes\":[],\"columns\":[", "]}"));
  }
}
