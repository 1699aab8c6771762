package org.ghostgrid.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ghostgrid.formats.table.RecordTable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
  @TempDir Path folder;

  record Town(String name, int people) {}

  record Count(int people) {}

  private <R extends Record> List<R> read(
      String text, String charset, Class<R> type, Map<Setting, String> said) throws IOException {
    Path file = Files.writeString(folder.resolve("t.csv"), text, Charset.forName(charset));
    return RecordTable.read(
        UnpackedFile.of(file).with(FileSettings.ofKey("KEY", said)), type, (line, warning) -> {});
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, Gen\u00e8ve",
    "windows-1251, \u041e\u043c\u0441\u043a",
    "GBK, \u5317\u4eac"
  })
  void anotherEncodingIsRefusedWhereItsTextIsUsedUntilItIsNamed(String charset, String name)
      throws IOException {
    String text = "name,people\nLyon,1\n" + name + ",2\n";

    assertThat(read(text, charset, Count.class, Map.of()))
        .containsExactly(new Count(1), new Count(2));
    assertThatThrownBy(() -> read(text, charset, Town.class, Map.of()))
        .hasMessageContaining("KEY.encoding = ")
        .isInstanceOfSatisfying(BadInput.class, fault -> assertThat(fault.line()).isEqualTo(3));
    assertThat(read(text, charset, Town.class, Map.of(Setting.ENCODING, charset)))
        .endsWith(new Town(name, 2));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\"name\",\"people\"\n\"1\",\"NA\",1\n\"2\",NA,2\n",
        "\"name\" \"people\"\n\"1\" \"NA\" 1\n\"2\" NA 2\n",
        "name,people\n'NA',1\n,2\n"
      })
  void onlyWithNoQuotesIsNaMissing(String text) throws IOException {
    assertThat(read(text, "UTF-8", Town.class, Map.of()))
        .containsExactly(new Town("NA", 1), new Town(null, 2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          CDF | NetCDF
          export-world data (NetLogo 6.4.0) | NetLogo
          friends 0~1 0 0~2 0 1~EDGES~1 2 | Repast
          """)
  void aFormatThatIsNotReadIsNamed(String start, String format) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("f"), start.replace('~', '\n').replace("CDF", "CDF\1"), ISO_8859_1);

    assertThatThrownBy(() -> TextFile.of(file)).hasMessageContaining(format);
  }
}
