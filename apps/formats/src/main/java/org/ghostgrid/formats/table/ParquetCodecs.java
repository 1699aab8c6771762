package org.ghostgrid.formats.table;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Parquet's compressions in plain Java. The library's own need Hadoop and native code. */
final class ParquetCodecs implements CompressionCodecFactory {
  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName name) {
    return new Codec(name);
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName name) {
    return new Codec(name);
  }

  @Override
  public void release() {}

  /** It packs only with gzip. */
  private record Codec(CompressionCodecName name)
      implements BytesInputCompressor, BytesInputDecompressor {
    @Override
    public BytesInput compress(BytesInput page) throws IOException {
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      try (OutputStream out = new QuickGzip(packed)) {
        page.writeAllTo(out);
      }
      return BytesInput.from(packed.toByteArray());
    }

    @Override
    public BytesInput decompress(BytesInput page, int size) throws IOException {
      if (size > Runtime.getRuntime().maxMemory() / 8) {
        throw new IOException("a page of it takes over an eighth of the heap");
      }
      return switch (name) {
        case UNCOMPRESSED -> page;
        case GZIP -> {
          try (InputStream in = new GZIPInputStream(page.toInputStream())) {
            yield BytesInput.from(in.readNBytes(size));
          }
        }
        case SNAPPY -> unpack(new SnappyDecompressor(), page, size);
        case ZSTD -> unpack(new ZstdDecompressor(), page, size);
        case LZ4_RAW -> unpack(new Lz4Decompressor(), page, size);
        default ->
            throw new IOException(
                "its compression, " + name + ", is not read; write it with snappy, gzip or zstd");
      };
    }

    private static BytesInput unpack(Decompressor codec, BytesInput page, int size)
        throws IOException {
      byte[] packed = page.toInputStream().readAllBytes();
      byte[] plain = new byte[size];
      return BytesInput.from(
          plain, 0, size == 0 ? 0 : codec.decompress(packed, 0, packed.length, plain, 0, size));
    }

    @Override
    public void decompress(ByteBuffer page, int packedSize, ByteBuffer into, int size)
        throws IOException {
      into.put(
          decompress(BytesInput.from(page.slice(page.position(), packedSize)), size)
              .toInputStream()
              .readAllBytes());
    }

    @Override
    public CompressionCodecName getCodecName() {
      return name;
    }

    @Override
    public void release() {}
  }

  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream out) throws IOException {
      super(out, 1 << 16);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
