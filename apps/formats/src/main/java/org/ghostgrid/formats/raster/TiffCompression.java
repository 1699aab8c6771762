package org.ghostgrid.formats.raster;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.InflaterInputStream;
import org.ghostgrid.formats.text.NeedsGdal;

/** Unpacks a strip or tile of a TIFF file as it is read. */
enum TiffCompression {
  NONE,
  LZW,
  DEFLATE,
  PACK_BITS,
  ZSTD;

  static TiffCompression of(long code) throws NeedsGdal {
    return switch ((int) code) {
      case 1 -> NONE;
      case 5 -> LZW;
      case 8, 32946 -> DEFLATE;
      case 32773 -> PACK_BITS;

      case 50000 -> ZSTD;
      default ->
          throw new NeedsGdal(
              "its compression is "
                  + (code == 7 ? "JPEG" : code == 34887 ? "LERC" : "number " + code),
              false);
    };
  }

  boolean takesPredictor() {
    return this != NONE && this != PACK_BITS;
  }

  InputStream unpack(InputStream in) throws IOException {
    return switch (this) {
      case NONE -> in;
      case LZW -> new Lzw(in);
      case DEFLATE -> new InflaterInputStream(in);
      case PACK_BITS -> new PackBits(in);

      case ZSTD -> new ZstdInputStream(in);
    };
  }

  /** A stream that is unpacked a run of bytes at a time. */
  private abstract static class Runs extends InputStream {
    final byte[] run = new byte[1 << 12];
    private final InputStream in;
    private final byte[] packed = new byte[1 << 12];
    private int packedAt;
    private int packedEnd;
    private int at;
    private int end;

    Runs(InputStream in) {
      this.in = in;
    }

    /** Returns the length of the next run. */
    abstract int nextRun() throws IOException;

    final int nextByte() throws IOException {
      if (packedAt == packedEnd) {
        packedAt = 0;
        packedEnd = in.read(packed);
        if (packedEnd <= 0) {
          throw new EOFException();
        }
      }
      return packed[packedAt++] & 0xff;
    }

    @Override
    public int read() throws IOException {
      return readNBytes(1)[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int from, int most) throws IOException {
      while (at == end) {
        at = 0;
        end = nextRun();
      }
      int count = Math.min(most, end - at);
      System.arraycopy(run, at, into, from, count);
      at += count;
      return count;
    }
  }

  private static final class PackBits extends Runs {
    PackBits(InputStream in) {
      super(in);
    }

    @Override
    int nextRun() throws IOException {
      int count = (byte) nextByte();
      if (count == Byte.MIN_VALUE) {
        return 0;
      }
      if (count < 0) {
        Arrays.fill(run, 0, 1 - count, (byte) nextByte());
      }
      for (int k = 0; k <= count; k++) {
        run[k] = (byte) nextByte();
      }
      return 1 + Math.abs(count);
    }
  }

  private static final class Lzw extends Runs {
    private static final int CLEAR = 256;
    private static final int END = 257;
    private static final int CODES = 1 << 12;

    // By code: that of all its bytes but the last, its last byte, and its length less one.
    private final char[] prefix = new char[CODES];
    private final byte[] last = new byte[CODES];
    private final char[] extra = new char[CODES];

    private int next = END + 1;
    private int previous = -1;
    private int bits;
    private int bitCount;

    Lzw(InputStream in) {
      super(in);
    }

    @Override
    int nextRun() throws IOException {
      // TIFF widens its codes one code early.
      int width = Math.min(12, Integer.SIZE - Integer.numberOfLeadingZeros(next + 1));
      for (; bitCount < width; bitCount += Byte.SIZE) {
        bits = bits << Byte.SIZE | nextByte();
      }
      bitCount -= width;
      int code = bits >>> bitCount & ((1 << width) - 1);
      if (code == CLEAR) {
        next = END + 1;
        previous = -1;
        return 0;
      }
      if (code == END || code > next || (code == next && previous < 0)) {
        throw new EOFException();
      }
      int length = spell(code == next ? previous : code);
      if (code == next) {
        run[length++] = run[0];
      }
      if (previous >= 0 && next < CODES) {
        prefix[next] = (char) previous;
        last[next] = run[0];
        extra[next++] = (char) (extra[previous] + 1);
      }
      previous = code;
      return length;
    }

    private int spell(int code) {
      int rest = code;
      for (int k = extra[code]; k > 0; k--) {
        run[k] = last[rest];
        rest = prefix[rest];
      }
      run[0] = (byte) rest;
      return extra[code] + 1;
    }
  }
}
