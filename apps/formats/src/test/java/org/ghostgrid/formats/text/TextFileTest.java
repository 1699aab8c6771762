package org.ghostgrid.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aStrayByteSpoilsNoOtherAccentWhereverTheBufferEnds(int shift) throws IOException {
    String sound = "a".repeat(shift) + "\u00fc\u20ac\ud83d\udc3a".repeat(3000);
    Path file = Files.writeString(folder.resolve("f"), sound, UTF_8);
    Files.writeString(file, " caf\u00e9 \u00e9", TextFile.LEGACY, StandardOpenOption.APPEND);
    assertThat(TextFile.read(file, 1 << 20)).isEqualTo(sound + " caf\u00e9 \u00e9\n");
    assertThat(TextFile.of(file).isGuessed()).isTrue();
  }

  @Test
  void legacyTextThatIsPartlyUtf8ByChanceStaysLegacy() throws IOException {
    String text = "\u201eFu\u00df\u201c\n";
    Path file = Files.writeString(folder.resolve("f"), text, TextFile.LEGACY);
    assertThat(TextFile.read(file, 100)).isEqualTo(text);
  }
}
