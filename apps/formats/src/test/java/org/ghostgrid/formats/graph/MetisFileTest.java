package org.ghostgrid.formats.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MetisFileTest {
  private final Graphs graphs = new Graphs();
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"g.graph", "G.METIS", "g.txt"})
  void anEmptyLineIsAVertexUnderAnyName(String name) throws IOException {
    EdgeList graph = graphs.read(folder.resolve(name), "% a path\r~4 2\r~2\r~1 4\r~\r~2\r~\r~");
    assertThat(graph.isMetis()).isTrue();
    assertThat(graph.vertices()).isEqualTo(4);
    assertThat(Graphs.edges(graph)).isEqualTo("1>2 2>1 2>4 4>2");
  }

  @Test
  void theNameSettlesAFileThatCouldBeEither() throws IOException {
    String triangle = "3 3~2 3~1 3~1 2";
    assertThat(graphs.read(folder.resolve("g.graph"), triangle).edges()).isEqualTo(6);
    assertThat(graphs.read(folder.resolve("g.edges"), triangle, "KEY.header = false").isMetis())
        .isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          3 1~2~1 | 1 | counts 3 vertices, but the file has lines for 2
          2 1~2~1~1 | 4 | this line is one more
          2 2~2~1 | 1 | counts 2 edges, but the file has 1
          2 1~2~0 | 3 | from 1 to 2
          2 1~1~1 | 2 | lists itself
          3 2~2 3~1~2 | 2 | vertex 1 lists 3, but line 4 does not
          2 1 1~2 4~1 5 | 2 | with the same weight
          2 1 1~2 4~1 | 3 | one is missing
          2 1 1~2 0.5~1 0.5 | 2 | no whole number
          900000000 1~2~1 | 1 | may have 1 to 500,000,000 vertices
          a,b~b,c | 1 | KEY.format = edges
          """)
  void refusesWithTheLine(String text, long line, String cause) {
    Graphs.assertRefused(() -> graphs.read(folder.resolve("g.graph"), text), line, cause);
  }
}
