package org.ghostgrid.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ghostgrid.runner.fixture.Configs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartitionCommandTest {
  private static final String TRIANGLES = "1 2\n2 3\n3 1\n3 4\n4 5\n5 6\n6 4\n";

  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();
  @TempDir Path folder;

  private int partition(String graph, String parts, String file) {
    String[] args = {
      "partition",
      Configs.write(folder, "g", graph).toString(),
      "--parts",
      parts,
      "--out",
      folder.resolve(file).toString()
    };
    return Main.execute(new PrintWriter(out, true), new PrintWriter(err, true), args);
  }

  @Test
  void cutsTheBridgeAndWritesAsGpmetisDoes() throws IOException {
    assertThat(partition(TRIANGLES, "2", "p")).isZero();
    assertThat(Files.readString(folder.resolve("p")))
        .isIn("0\n0\n0\n1\n1\n1\n", "1\n1\n1\n0\n0\n0\n");
    assertThat(out.toString())
        .containsPattern(
            "vertices +6\\Redges +7\\Rcut +1 \\(14.3% of the edges\\)\\Rbalance +1.000");
    assertThat(err.toString()).isEmpty();
  }

  @Test
  void cutsTheLightEdgesAndNamesTheVertices() throws IOException {
    assertThat(partition("a,b,0.25\nb,c,4.5\nc,d,0.75\nd,a,4.5\n", "2", "p")).isZero();
    assertThat(Files.readString(folder.resolve("p")))
        .matches("a\t(.)\nb\t(?!\\1)(.)\nc\t\\2\nd\t\\1\n");
    assertThat(out.toString()).contains("1 (10.0% of the weight)", "2 (50.0% of the edges)");
  }

  @Test
  void warnsOfMorePartsThanVertices() {
    assertThat(partition(TRIANGLES, "7", "p")).isZero();
    assertThat(err.toString()).contains("some stay empty");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 2 | 0 | p | --parts: must be at least 1
          1 2 | 1025 | p | --parts: must be at most 1024
          1 2 | 2 | g | it exists already
          1 2 | 2 | absent/p | its folder does not exist
          1,2~3,~4,5 | 2 | p | g:2: an edge needs two vertices
          a;b;1,500~b;c;2 | 2 | p | g:1: "1,500" could have decimals or thousands
          """)
  void badInputWritesNothing(String graph, String parts, String file, String message) {
    assertThat(partition(graph.replace('~', '\n'), parts, file)).isEqualTo(2);
    assertThat(err.toString()).contains(message).doesNotContain("Exception");
    assertThat(folder.toFile().list()).containsExactly("g");
    assertThat(folder.resolve("g")).hasContent(graph.replace('~', '\n'));
  }
}
