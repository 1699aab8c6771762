package org.ghostgrid.formats.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalMarksTest {

  private List<String> read(String numbers) {
    DecimalMarks marks = new DecimalMarks();
    List<String> read = Stream.of(numbers.split(" ")).map(marks::withPoint).toList();
    marks.judge();
    return read;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,250.5 2,400 3.125 | 1250.5 2400 3.125
          1.250,5 2.400 3,125 | 1250.5 2400 3.125
          2,400 0,5 | 2.400 0.5
          2.400 7 | 2.400 7
          """)
  void otherNumbersShowWhatAMarkMeans(String written, String meant) {
    assertThat(read(written)).containsExactly(meant.split(" "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2,400", "0.5 2,400", "3,25 1.125", "1,250.5 2,400 0,5", "2,400 1,250.5"})
  void refusesToGuess(String written) {
    assertThatThrownBy(() -> read(written)).hasMessageContaining("decimals or thousands");
  }
}
