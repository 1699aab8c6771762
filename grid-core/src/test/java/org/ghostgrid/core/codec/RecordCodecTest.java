package org.ghostgrid.core.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RecordCodecTest {
  enum Colour {
    RED,
    BLUE {
      @Override
      public String toString() {
        return "a constant with a body";
      }
    }
  }

  private record Empty() {}

  record Bare(boolean z, byte b, short s, char c, int i, long l, float f, double d) {}

  record Boxed(Boolean z, Byte b, Short s, Character c, Integer i, Long l, Float f, Double d) {}

  record Word(String text) {}

  record Nest(Colour colour, Word word, List<List<Word>> pages) {}

  record Real(float f, double d) {}

  record Masked(int secret) {
    @Override
    public int secret() {
      return 0;
    }
  }

  record Doubling(int value) {
    Doubling {
      value *= 2;
    }
  }

  record WithArray(int[] items) {}

  record WithMap(Map<String, String> items) {}

  record WithObject(Object items) {}

  record WithWildcard(List<?> items) {}

  record WithVariable<T>(T items) {}

  record WithArrayList(ArrayList<String> items) {}

  record WithBadPart(List<WithMap> parts) {}

  record Tree(List<Tree> branches) {}

  static Stream<Record> values() {
    return Stream.of(
        new Empty(),
        new Bare(
            true,
            Byte.MIN_VALUE,
            Short.MIN_VALUE,
            '\uffff',
            Integer.MIN_VALUE,
            Long.MIN_VALUE,
            -0f,
            -0.0),
        new Bare(
            false,
            Byte.MAX_VALUE,
            Short.MAX_VALUE,
            '\0',
            Integer.MAX_VALUE,
            Long.MAX_VALUE,
            Float.NaN,
            Double.MIN_VALUE),
        new Boxed(true, (byte) -1, (short) 2, 'é', -4, 5L, 6f, Double.NEGATIVE_INFINITY),
        new Boxed(null, null, null, null, null, null, null, null),
        new Nest(null, null, null),
        new Nest(Colour.RED, new Word(null), List.of()),
        new Nest(
            Colour.BLUE,
            new Word("x"),
            Arrays.asList(null, List.of(), Arrays.asList(new Word("y"), null))),
        new Nest(Colour.RED, null, List.of(Collections.nCopies(3000, new Word("many")))),
        new Masked(7));
  }

  @ParameterizedTest(name = "value {index}")
  @MethodSource("values")
  void readsBackWhatItWrote(Record value) {
    Input in = new Input(bytes(value));
    assertThat(RecordCodec.of(value.getClass()).read(in)).isEqualTo(value);
    assertThat(in.end()).isTrue();
  }

  @Test
  void carriesAnyStringAcrossAnyBufferBoundary() {
    RecordCodec codec = RecordCodec.of(Word.class);
    List<Word> words =
        Stream.of(
                "",
                "a",
                "ab",
                "\0\0",
                "\177\177",
                "é",
                "羊🐑",
                "lone \ud800",
                "x".repeat(32),
                "x".repeat(33),
                "ÿ".repeat(200))
            .map(Word::new)
            .toList();
    for (int buffer = 16; buffer < 80; buffer++) {
      ByteArrayOutputStream sink = new ByteArrayOutputStream();
      try (Output out = new Output(sink, buffer)) {
        words.forEach(word -> codec.write(out, word));
      }
      Input in = new Input(new ByteArrayInputStream(sink.toByteArray()), buffer);
      assertThat(words.stream().map(word -> codec.read(in)).toList())
          .as("buffers of %d", buffer)
          .isEqualTo(words);
    }
  }

  @Test
  void equalValuesGiveEqualBytes() {
    assertThat(
            bytes(
                new Real(
                    Float.intBitsToFloat(0xffc00001),
                    Double.longBitsToDouble(0xfff8000000000001L))))
        .isEqualTo(bytes(new Real(Float.NaN, Double.NaN)));
    Word word = new Word("same");
    assertThat(bytes(new Nest(Colour.RED, word, List.of(List.of(word, word)))))
        .isEqualTo(
            bytes(
                new Nest(
                    Colour.RED,
                    word,
                    List.of(new ArrayList<>(List.of(new Word("same"), new Word("same")))))));
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        WithArray.class,
        WithMap.class,
        WithObject.class,
        WithWildcard.class,
        WithVariable.class,
        WithArrayList.class
      })
  void refusesAComponentByName(Class<? extends Record> type) {
    assertThatThrownBy(() -> RecordCodec.of(type))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll(type.getSimpleName() + ".items holds", "may hold only");
  }

  @Test
  void refusesWhatIsWrongDeeperDown() {
    assertThatThrownBy(() -> RecordCodec.of(WithBadPart.class))
        .hasMessageContaining("WithMap.items");
    assertThatThrownBy(() -> RecordCodec.of(Tree.class)).hasMessageContaining("Tree holds itself");
    assertThatThrownBy(() -> RecordCodec.of(Record.class)).hasMessageContaining("not a record");
  }

  @Test
  void noticesAConstructorThatAltersItsArguments() {
    RecordCodec doubling = RecordCodec.of(Doubling.class);
    doubling.checkTravel(new Doubling(0));
    assertThatThrownBy(() -> doubling.checkTravel(new Doubling(1)))
        .hasMessageContainingAll("Doubling[", "was 2; move the arithmetic out of its constructor");
  }

  @Test
  void theSchemaSpellsOutNestedTypesAndConstants() {
    assertThat(RecordCodec.of(Nest.class).schema())
        .isEqualTo("({RED|BLUE} colour, (String text) word, List<List<(String text)>> pages)");
  }

  private static byte[] bytes(Record value) {
    Output out = new Output(16, -1);
    RecordCodec.of(value.getClass()).write(out, value);
    return out.toBytes();
  }
}
