package org.ghostgrid.formats.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  @Test
  void doublesReadBackToTheBit() {
    new Random(1)
        .longs(20_000)
        .mapToDouble(Double::longBitsToDouble)
        .filter(Double::isFinite)
        .forEach(value -> assertThat(Numbers.finite(Numbers.print(value))).isEqualTo(value));
  }

  @Test
  void printsAlikeOnEveryJdk() {
    // JDK 17 prints this one as 1.9999999999999998E23.
    assertThat(Numbers.print(2e23)).isEqualTo("2.0E23");
    assertThat(Numbers.print(12.0)).isEqualTo("12");
    assertThat(Numbers.print(-0.0)).isEqualTo("-0.0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1000", "+1000", "1_000", "1 000", "1e3", "1000.0"})
  void readsWholeNumbersAsPeopleWriteThem(String text) {
    assertThat(Numbers.whole(text, 0, 1000)).isEqualTo(1000);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"1.000", "1,000", "1.5", "-1", "1001", "1e999", "1e999999999", "1 0", "ten"})
  void refusesOtherWholeNumbers(String text) {
    assertThat(assertThrows(BadInput.class, () -> Numbers.whole(text, 0, 1000)))
        .hasMessageContaining(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"NaN", "Infinity", "1e999", "5d", "0x1p3", "1,5", "5%"})
  void refusesWhatIsNoFiniteNumber(String text) {
    assertThat(assertThrows(BadInput.class, () -> Numbers.finite(text))).hasMessageContaining(text);
  }
}
