package org.ghostgrid.formats.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.ghostgrid.formats.text.UnpackedFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PartsFileTest {
  private static final String NUMBERED = "30,10~10,20";
  private static final String NAMED = "a,b~b,c";

  @TempDir Path folder;

  private EdgeList graph(String text) throws IOException {
    return new Graphs().read(folder.resolve("g.edges"), text);
  }

  private int[] read(String graph, String parts) throws IOException {
    return PartsFile.read(
        UnpackedFile.of(Graphs.write(folder.resolve("p"), parts)), graph(graph), 3);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2~0~1~",
        "\ufeff2\r~0\r~\r~1.0",
        "# by hand~30 1~10 2~20 0",
        "Parts of my graph~~vertex;cluster~10;2~20;0~30;1"
      })
  void readsPartsAloneOrAfterTheirVertex(String text) throws IOException {
    assertThat(read(NUMBERED, text)).containsExactly(2, 0, 1);
  }

  @Test
  void oddNamesComeBack() throws IOException {
    EdgeList graph = graph("from,to~\"#a\",\"b, \"\"c\"\"\"~part,7~\"d^e\",f %;g~\"x # y\",1 2");
    int[] parts = IntStream.range(0, graph.vertices()).map(v -> v % 3).toArray();
    PartsFile.write(folder.resolve("p"), graph, parts);
    assertThat(PartsFile.read(UnpackedFile.of(folder.resolve("p")), graph, 3))
        .hasSize(8)
        .isEqualTo(parts);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0~1 | 2 | ends after 2 of the graph's 3
          0~1~2~0 | 4 | one more
          0~3~1 | 2 | from 0 to 2
          NaN~1~1 | 1 | "NaN" is not a part
          10 0~20 1~40 1 | 3 | no vertex "40"
          10 0~20 1~10 1 | 3 | has a part already
          10 0~1~30 1 | 2 | every line
          """)
  void refusesWithTheLine(String text, long line, String cause) {
    Graphs.assertRefused(() -> read(NUMBERED, text), line, cause);
  }

  @Test
  void namedVerticesHaveNoOrderToGoBy() {
    Graphs.assertRefused(() -> read(NAMED, "0~1~2"), 1, "needs a name and a part");
  }
}
