package org.ghostgrid.core.codec;

import static org.assertj.core.api.Assertions.assertThat;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.ghostgrid.core.work.IntList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WordCodecTest {
  /** Column n differs in its low n bits alone, from none to all; the last is not sent. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 511, 512, 513, 1300})
  void carriesTheChosenRowsHoweverManyBitsDiffer(int count) {
    int width = Long.SIZE + 1;
    int stride = width + 1;
    SplittableRandom random = new SplittableRandom(count);
    long[] words = random.longs(1500L * stride).toArray();
    for (int at = stride; at < words.length; at++) {
      long varying = at % stride >= Long.SIZE ? -1 : (1L << (at % stride)) - 1;
      words[at] = words[at % stride] ^ (words[at] & varying);
    }
    IntList rows = IntList.copyOf(random.ints(count, 0, 1500).toArray(), 0, count);
    long[] expected = new long[(1 + count) * stride];
    for (int k = 0; k < count; k++) {
      System.arraycopy(words, rows.get(k) * stride, expected, (1 + k) * stride, width);
    }
    Output out = new WordOutput(16);
    WordCodec.write(out, words, stride, width, rows);
    Input in = new WordInput(out.toBytes());
    long[] read = new long[expected.length];
    WordCodec.read(in, read, stride, width, 1, count);

    assertThat(read).isEqualTo(expected);
    assertThat(in.end()).isTrue();
  }

  @Test
  void sendsTheBytesThatAColumnSharesOnce() {
    long[] words = LongStream.range(-200, -100).toArray();
    Output out = new WordOutput(16);
    WordCodec.write(out, words, 1, 1, IntList.range(0, words.length));

    assertThat(out.position()).isEqualTo(1 + 7 + words.length);
  }
}
