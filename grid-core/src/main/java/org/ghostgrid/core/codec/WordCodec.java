package org.ghostgrid.core.codec;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.ghostgrid.core.work.IntList;

/**
 * Carries rows of words in bulk, a block of rows and a column at a time. The high bytes that a
 * column's words share go once, which halves ids, counters and messages.
 *
 * <pre>column: how many low bytes differ (1 byte) | the high bytes | each word's low bytes</pre>
 */
public final class WordCodec {
  /** The words of an array of bytes, in Kryo's byte order. */
  public static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** So few rows stay in the cache from one column to the next. */
  private static final int BLOCK = 512;

  private WordCodec() {}

  /** Writes the first {@code width} words of the chosen rows, which are {@code stride} long. */
  public static void write(Output out, long[] words, int stride, int width, IntList rows) {
    long[] column = new long[Math.min(rows.size(), BLOCK)];
    byte[] bytes = new byte[Long.BYTES * column.length];
    for (int from = 0; from < rows.size(); from += BLOCK) {
      int count = Math.min(BLOCK, rows.size() - from);
      for (int word = 0; word < width; word++) {
        for (int k = 0; k < count; k++) {
          column[k] = words[rows.get(from + k) * stride + word];
        }
        writeColumn(out, column, count, bytes);
      }
    }
  }

  private static void writeColumn(Output out, long[] column, int count, byte[] bytes) {
    long differing = 0;
    for (int k = 0; k < count; k++) {
      differing |= column[k] ^ column[0];
    }
    int low = Long.BYTES - Long.numberOfLeadingZeros(differing) / Byte.SIZE;
    out.writeByte(low);
    WORDS.set(bytes, 0, column[0]);
    out.writeBytes(bytes, low, Long.BYTES - low);
    // Each word overwrites the high bytes of the one before.
    for (int k = 0; low > 0 && k < count; k++) {
      WORDS.set(bytes, k * low, column[k]);
    }
    out.writeBytes(bytes, 0, count * low);
  }

  /** Reads those into so many rows in a run. */
  public static void read(Input in, long[] words, int stride, int width, int firstRow, int rows) {
    byte[] bytes = new byte[Long.BYTES * Math.min(rows, BLOCK)];
    for (int from = 0; from < rows; from += BLOCK) {
      int count = Math.min(BLOCK, rows - from);
      for (int word = 0; word < width; word++) {
        readColumn(in, words, (firstRow + from) * stride + word, stride, count, bytes);
      }
    }
  }

  private static void readColumn(
      Input in, long[] words, int first, int stride, int count, byte[] bytes) {
    int low = in.readByte();
    long lowBits = low == 0 ? 0 : -1L >>> (Long.SIZE - Byte.SIZE * low);
    in.readBytes(bytes, low, Long.BYTES - low);
    long shared = (long) WORDS.get(bytes, 0) & ~lowBits;
    in.readBytes(bytes, 0, count * low);
    for (int k = 0; k < count; k++) {
      words[first + k * stride] = shared | ((long) WORDS.get(bytes, k * low) & lowBits);
    }
  }
}
