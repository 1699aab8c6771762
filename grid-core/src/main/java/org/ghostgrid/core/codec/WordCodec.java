package org.ghostgrid.core.codec;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import org.ghostgrid.core.work.IntList;

/** Carries words in bulk, several times faster than Kryo does one at a time. */
public final class WordCodec {
  /** The words of an array of bytes, in Kryo's byte order. */
  public static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final int BUFFER_WORDS = 1024;

  private WordCodec() {}

  /** Writes the first {@code width} words of the chosen rows, which are {@code stride} long. */
  public static void write(Output out, long[] words, int stride, int width, IntList rows) {
    if (width == 0) {
      return;
    }
    int perBuffer = Math.min(rows.size(), 1 + BUFFER_WORDS / width);
    byte[] bytes = new byte[Long.BYTES * width * perBuffer];
    for (int from = 0; from < rows.size(); from += perBuffer) {
      int count = Math.min(perBuffer, rows.size() - from);
      for (int word = 0; word < width; word++) {
        for (int k = 0; k < count; k++) {
          WORDS.set(
              bytes, Long.BYTES * (k * width + word), words[rows.get(from + k) * stride + word]);
        }
      }
      out.writeBytes(bytes, 0, Long.BYTES * width * count);
    }
  }

  /** Reads those into so many rows in a run. */
  public static void read(Input in, long[] words, int stride, int width, int firstRow, int rows) {
    if (width == 0) {
      return;
    }
    int perBuffer = Math.min(rows, 1 + BUFFER_WORDS / width);
    byte[] bytes = new byte[Long.BYTES * width * perBuffer];
    LongBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asLongBuffer();
    for (int from = 0; from < rows; from += perBuffer) {
      int count = Math.min(perBuffer, rows - from);
      in.readBytes(bytes, 0, Long.BYTES * width * count);
      int perRun = stride == width ? count : 1;
      for (int k = 0; k < count; k += perRun) {
        buffer.get(k * width, words, (firstRow + from + k) * stride, perRun * width);
      }
    }
  }
}
