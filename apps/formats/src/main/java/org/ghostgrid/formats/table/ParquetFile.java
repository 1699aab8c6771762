package org.ghostgrid.formats.table;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.StringJoiner;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.conf.ParquetConfiguration;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.ghostgrid.formats.text.DiskSync;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** Writes a flat table as Parquet, holding one row group. The file is whole once it is closed. */
public final class ParquetFile implements Closeable {
  private static final int GROUP_ROWS = 1 << 17;
  private static final long GROUP_BYTES = 32 << 20;

  private final FileOutputStream file;
  private final CRC32C crc = new CRC32C();
  private final CountingOutputStream out;
  private final ParquetWriter<@Nullable Object[]> writer;
  private long rows;

  public ParquetFile(Path path, List<TableColumn> columns) throws IOException {
    file = new FileOutputStream(path.toFile());
    out =
        new CountingOutputStream(
            new BufferedOutputStream(new CheckedOutputStream(file, crc), 1 << 16));
    writer =
        new Builder(new Target(out), new Rows(columns))
            .withConf(new PlainParquetConfiguration())
            .withCodecFactory(new ParquetCodecs())
            .withCompressionCodec(CompressionCodecName.GZIP)
            .withDictionaryEncoding(false)
            .withRowGroupRowCountLimit(GROUP_ROWS)
            .withRowGroupSize(GROUP_BYTES)
            .build();
  }

  public long rows() {
    return rows;
  }

  /** Its length, once it is closed. */
  public long bytes() {
    return out.getByteCount();
  }

  /** Its CRC-32C, once it is closed. */
  public long crc() {
    return crc.getValue();
  }

  /** The rows of one, by its footer. Empty if it is cut short. */
  public static OptionalLong rowsIn(Path path) {
    try (ParquetFileReader in = ParquetText.reader(path)) {
      return OptionalLong.of(in.getRecordCount());
    } catch (IOException e) {
      return OptionalLong.empty();
    }
  }

  public void add(@Nullable Object[] row) throws IOException {
    writer.write(row);
    rows++;
  }

  @Override
  public void close() throws IOException {
    try (out) {
      writer.close();
      out.flush();
      DiskSync.sync(file.getChannel());
    }
  }

  /** A stream that the library may write to, but not close. */
  private record Target(CountingOutputStream out) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSize) {
      return new DelegatingPositionOutputStream(out) {
        @Override
        public long getPos() {
          return out.getByteCount();
        }

        @Override
        public void close() {}
      };
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
      return create(blockSize);
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }

  private static final class Builder extends ParquetWriter.Builder<@Nullable Object[], Builder> {
    private final Rows rows;

    Builder(OutputFile file, Rows rows) {
      super(file);
      this.rows = rows;
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    @SuppressWarnings("deprecation") // It is abstract.
    protected Rows getWriteSupport(Configuration unused) {
      return rows;
    }

    @Override
    protected Rows getWriteSupport(ParquetConfiguration unused) {
      return rows;
    }
  }

  private static final class Rows extends WriteSupport<@Nullable Object[]> {
    private final List<TableColumn> columns;
    private final PrimitiveTypeName[] types;
    private @Nullable RecordConsumer consumer;

    Rows(List<TableColumn> columns) {
      this.columns = columns;
      types = columns.stream().map(Rows::typeOf).toArray(PrimitiveTypeName[]::new);
    }

    private static PrimitiveTypeName typeOf(TableColumn column) {
      return Map.<Class<?>, PrimitiveTypeName>of(
              Long.class, PrimitiveTypeName.INT64,
              Double.class, PrimitiveTypeName.DOUBLE,
              Float.class, PrimitiveTypeName.FLOAT,
              Boolean.class, PrimitiveTypeName.BOOLEAN)
          .getOrDefault(
              column.type(), column.isWhole() ? PrimitiveTypeName.INT32 : PrimitiveTypeName.BINARY);
    }

    @Override
    @SuppressWarnings("deprecation") // It is abstract.
    public WriteContext init(Configuration unused) {
      return init(new PlainParquetConfiguration());
    }

    @Override
    public WriteContext init(ParquetConfiguration unused) {
      List<Type> fields = new ArrayList<>();
      StringJoiner forPandas =
          new StringJoiner(",", "{\"index_columns\":[],\"column_indexes\":[],\"columns\":[", "]}");
      for (int k = 0; k < types.length; k++) {
        TableColumn column = columns.get(k);
        fields.add(
            Types.primitive(
                    types[k],
                    column.optional() ? Type.Repetition.OPTIONAL : Type.Repetition.REQUIRED)
                .as(
                    types[k] == PrimitiveTypeName.BINARY
                        ? LogicalTypeAnnotation.stringType()
                        : null)
                .named(column.name()));
        // Without this, pandas makes floats of whole numbers with gaps. The names are Java's.
        String nullable =
            Map.of("INT64", "Int64", "INT32", "Int32", "BOOLEAN", "boolean").get(types[k].name());
        if (nullable != null && column.optional()) {
          forPandas.add(
              "{\"name\":\"%s\",\"field_name\":\"%1$s\",\"pandas_type\":\"%s\",\"numpy_type\":\"%s\",\"metadata\":null}"
                  .formatted(column.name(), Wording.lower(nullable).replace("ean", ""), nullable));
        }
      }
      return new WriteContext(
          new MessageType("schema", fields), Map.of("pandas", forPandas.toString()));
    }

    @Override
    public void prepareForWrite(RecordConsumer recordConsumer) {
      consumer = recordConsumer;
    }

    @Override
    public void write(@Nullable Object[] row) {
      RecordConsumer out = Objects.requireNonNull(consumer);
      out.startMessage();
      for (int k = 0; k < row.length; k++) {
        Object value = row[k];
        if (value != null) {
          out.startField(columns.get(k).name(), k);
          switch (types[k]) {
            case INT64 -> out.addLong(((Number) value).longValue());
            case INT32 -> out.addInteger(((Number) value).intValue());
            case DOUBLE -> out.addDouble(((Number) value).doubleValue());
            case FLOAT -> out.addFloat((Float) value);
            case BOOLEAN -> out.addBoolean((Boolean) value);
            default -> out.addBinary(Binary.fromString(TableColumn.text(value)));
          }
          out.endField(columns.get(k).name(), k);
        }
      }
      out.endMessage();
    }
  }
}
