package org.ghostgrid.runner.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ghostgrid.formats.graph.GraphFile;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.policies.partition.WeightedGraph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GraphLinksTest {
  @TempDir Path folder;

  private WeightedGraph toCut(String name, String text) throws IOException {
    Path file = Files.writeString(folder.resolve(name), text.replace('~', '\n'));
    return GraphLinks.toCut(GraphFile.read(UnpackedFile.of(file)));
  }

  @Test
  void fractionsAndNegativeWeightsKeepTheirProportionsForTheCut() throws IOException {
    WeightedGraph graph = toCut("g", "a,b,0.125~b,c,-0.5");
    assertThat(graph.cut(new int[] {0, 0, 1}))
        .isPositive()
        .isEqualTo(4 * graph.cut(new int[] {0, 1, 1}));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"2 1 011~3 2 5~1 1 5", "2 1 111~9 3 2 5~9 1 1 5", "2 1 11 2~3 8 2 5~1 8 1 5"})
  void takesTheWeightsOfAMetisGraphAndCountsAnEdgeOnce(String text) throws IOException {
    WeightedGraph graph = toCut("g.graph", text);
    assertThat(graph.cut(new int[] {0, 1})).isEqualTo(5);
    assertThat(graph.imbalance(new int[] {0, 1}, 2)).isEqualTo(1.5);
  }
}
