package org.ghostgrid.formats.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.ghostgrid.formats.Oracle;
import org.ghostgrid.formats.text.FileSettings;
import org.ghostgrid.formats.text.Setting;
import org.ghostgrid.formats.text.UnpackedFile;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** NetworkX, pandas and SciPy write graphs in many ways, and we must read what is in them. */
@Tag("cluster")
class AgainstNetworkXTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> graphs() throws Exception {
    List<Path> files = Oracle.run("graphs.py", folder);
    assertThat(files).hasSize(52);
    return files.stream()
        .map(file -> dynamicTest(file.getFileName().toString(), () -> check(file)));
  }

  private static void check(Path file) throws IOException {
    // Columns that pandas has numbered could as well be times.
    Map<Setting, String> said =
        file.toString().endsWith("-nameless.csv")
            ? Map.of(Setting.COLUMNS, "- from to weight")
            : Map.of();
    EdgeList graph = GraphFile.read(UnpackedFile.of(file).with(FileSettings.ofKey("KEY", said)));
    List<List<String>> lines = new ArrayList<>();
    IntFunction<String> ages = graph.attributes().get("age");
    for (int v = 0; v < graph.vertices(); v++) {
      lines.add(
          ages == null
              ? List.of("vertex", graph.label(v))
              : List.of("vertex", graph.label(v), Objects.requireNonNullElse(ages.apply(v), "")));
    }
    for (int e = 0; e < graph.edges(); e++) {
      String from = graph.label(graph.from(e));
      String to = graph.label(graph.to(e));
      lines.add(List.of("link", from, to, Double.toString(graph.weight(e))));
      if (graph.isUndirected(e) && !from.equals(to)) {
        lines.add(List.of("link", to, from, Double.toString(graph.weight(e))));
      }
    }
    assertThat(lines).as("%s", file).containsExactlyInAnyOrderElementsOf(Oracle.read(file, "\t"));
  }
}
