package org.ghostgrid.formats.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.StringJoiner;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.FileSettings;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Setting;
import org.ghostgrid.formats.text.UnpackedFile;
import org.junit.jupiter.api.function.Executable;

/** Reads graphs from text in which a tilde stands for a line break, and ^ for a tab. */
final class Graphs {

  static Path write(Path file, String text) throws IOException {
    return Files.writeString(file, text.replace('~', '\n').replace('^', '\t'));
  }

  EdgeList read(Path file, String text) throws IOException {
    return read(file, text, "");
  }

  /** With a line such as "KEY.header = true", or none. */
  EdgeList read(Path file, String text, String line) throws IOException {
    String[] words = line.replace("KEY.", "").split(" = ");
    Map<Setting, String> said =
        line.isEmpty() ? Map.of() : Map.of(Setting.named(words[0]), words[1]);
    return GraphFile.read(UnpackedFile.of(write(file, text)).with(FileSettings.ofKey("KEY", said)));
  }

  /** Such as "a>b b>c:2.5". */
  static String edges(EdgeList graph) {
    StringJoiner all = new StringJoiner(" ");
    for (int e = 0; e < graph.edges(); e++) {
      String weight = graph.weight(e) == 1 ? "" : ":" + Numbers.print(graph.weight(e));
      all.add(graph.label(graph.from(e)) + ">" + graph.label(graph.to(e)) + weight);
    }
    return all.toString();
  }

  static void assertRefused(Executable reading, long line, String cause) {
    BadInput fault = assertThrows(BadInput.class, reading);
    assertThat(fault).hasMessageContaining(cause);
    assertThat(fault.in(Path.of("f")).line()).as(fault.getMessage()).isEqualTo(line);
  }
}
