package org.ghostgrid.core.codec;

import com.esotericsoftware.kryo.io.Input;
import java.io.InputStream;

/** The counterpart of {@link WordOutput}. */
public final class WordInput extends Input {
  public WordInput(byte[] bytes) {
    super(bytes);
  }

  public WordInput(InputStream source, int bufferBytes) {
    super(source, bufferBytes);
  }

  @Override
  public long readLong() {
    if (limit - position < Long.BYTES) {
      require(Long.BYTES);
    }
    long value = (long) WordCodec.WORDS.get(buffer, position);
    position += Long.BYTES;
    return value;
  }

  @Override
  public double readDouble() {
    return Double.longBitsToDouble(readLong());
  }
}
