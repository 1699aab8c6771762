package org.ghostgrid.core.codec;

import com.esotericsoftware.kryo.io.Output;
import java.io.OutputStream;

/** Writes the same bytes as Kryo's output, but a word at once where that takes a byte at a time. */
public final class WordOutput extends Output {
  /** With a buffer that grows. */
  public WordOutput(int bufferBytes) {
    super(bufferBytes, -1);
  }

  public WordOutput(OutputStream sink, int bufferBytes) {
    super(sink, bufferBytes);
  }

  @Override
  public void writeLong(long value) {
    if (capacity - position < Long.BYTES) {
      require(Long.BYTES);
    }
    WordCodec.WORDS.set(buffer, position, value);
    position += Long.BYTES;
  }

  @Override
  public void writeDouble(double value) {
    writeLong(Double.doubleToLongBits(value));
  }
}
