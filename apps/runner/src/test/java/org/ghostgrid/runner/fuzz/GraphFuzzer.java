package org.ghostgrid.runner.fuzz;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.ghostgrid.formats.graph.EdgeList;
import org.ghostgrid.formats.graph.GraphFile;
import org.ghostgrid.formats.graph.PartsFile;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.UnpackedFile;
import org.junit.jupiter.api.Timeout;

/** Any bytes make a graph whose edges join its vertices, or a clear refusal; and so for parts. */
class GraphFuzzer {
  @FuzzTest(maxDuration = "20s")
  @Timeout(10)
  void fuzz(byte[] data) throws IOException {
    for (String name : List.of("g.txt", "g.graph", "g.edges")) {
      Path file = Scratch.write(name, data);
      try {
        EdgeList graph = GraphFile.read(UnpackedFile.of(file));
        for (int edge = 0; edge < graph.edges(); edge++) {
          Objects.checkIndex(graph.from(edge), graph.vertices());
          Objects.checkIndex(graph.to(edge), graph.vertices());
        }
      } catch (BadInput | IOException refusal) {
        Scratch.requireClear(refusal.getMessage());
      }
    }
    try {
      for (int part : PartsFile.read(UnpackedFile.of(Scratch.write("g.parts", data)), 3, 2)) {
        Objects.checkIndex(part, 2);
      }
    } catch (BadInput | IOException refusal) {
      Scratch.requireClear(refusal.getMessage());
    }
  }
}
