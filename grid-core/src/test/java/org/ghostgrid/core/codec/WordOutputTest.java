package org.ghostgrid.core.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Digests and checkpoints are made of these bytes, so they must be Kryo's. */
class WordOutputTest {
  private static final long[] WORDS = new SplittableRandom(1).longs(100).toArray();
  private static final double ODD_NAN = Double.longBitsToDouble(0x7ff8_0000_0000_0123L);

  /** The single bytes make words straddle the end of a buffer. */
  private static Output fill(Output out) {
    for (long word : WORDS) {
      out.writeByte(7);
      out.writeLong(word);
      out.writeDouble(word / 3.0);
    }
    out.writeDouble(ODD_NAN);
    out.flush();
    return out;
  }

  @Test
  void writesTheBytesOfKryoToAGrowingBufferAndToAStream() {
    byte[] expected = fill(new Output(16, -1)).toBytes();
    ByteArrayOutputStream sink = new ByteArrayOutputStream();
    fill(new WordOutput(sink, 20));

    assertThat(fill(new WordOutput(16)).toBytes()).isEqualTo(expected);
    assertThat(sink.toByteArray()).isEqualTo(expected);
  }

  @Test
  void readsTheBytesOfKryoAndRefusesHalfAWord() {
    byte[] bytes = fill(new Output(16, -1)).toBytes();
    Input in = new WordInput(new ByteArrayInputStream(bytes, 0, bytes.length - 4), 20);
    for (long word : WORDS) {
      assertThat(in.readByte()).isEqualTo((byte) 7);
      assertThat(in.readLong()).isEqualTo(word);
      assertThat(in.readDouble()).isEqualTo(word / 3.0);
    }
    assertThatThrownBy(in::readLong).isInstanceOf(KryoException.class);
  }
}
