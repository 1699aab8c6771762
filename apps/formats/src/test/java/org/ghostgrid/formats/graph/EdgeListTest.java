package org.ghostgrid.formats.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeListTest {
  private final Graphs graphs = new Graphs();
  @TempDir Path folder;

  private EdgeList read(String text) throws IOException {
    return graphs.read(folder.resolve("g.txt"), text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "10,2,1~2,30,2.5~30,10,1",
        "10^2^1~2^30^2,5~30^10^1~~",
        "  10   2 1~2^30 2.5 # a note~~30 10 1",
        "\ufeffSource;Target;Weight\r~10;2;1\r~;;\r~2;30;2,5\r~30;10;1\r~",
        "weight|to|from~1|2|10~2.5|30|2~1|10|30",
        "\"\",\"from\",\"to\",\"weight\"~\"1\",10,2,1~\"2\",2,30,2.5~\"3\",30,10,1",
        "# Nodes: 3 Edges: 3~# ToNodeId FromNodeId Weight~2 10 1~30 2 2.5~10 30 1",
        "10 2 {'weight': 1}~2 30 {'kind': 'a b', 'weight': 2.5}~30 10 {'weight': 1}",
        "1.0e+01 2.0 1~2.0 30.0 2.5~30.0 10.0 1",
        ",0,1,weight~0,10,2,1~1,2,30,2.5~2,30,10,1",
        "\"from\" \"to\" \"weight\"~\"1\" 10 2 1~\"2\" 2 30 2.5~\"3\" 30 10 1",
        "edge,u,v,weight~7,10,2,1~8,2,30,2.5~9,30,10,1",
        "```csv~id_1,id_2,weight~10,2,1~2,30,2.5~id_1,id_2,weight~30,10,1~```"
      })
  void readsNumbersAsTheyAreSaved(String text) throws IOException {
    EdgeList graph = read(text);
    assertThat(Graphs.edges(graph)).isEqualTo("10>2 2>30:2.5 30>10");
    assertThat(IntStream.range(0, 3).mapToLong(graph::number)).containsExactly(2L, 10L, 30L);
    assertThat(graphs.problems.warnings()).isEmpty();
    assertThat(graphs.problems.count()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void readsNamesInAnyEncoding(String charset) throws IOException {
    String text = "from,to\nZ\u00fcrich,\"Washington, DC\"\n\"Washington,\u00a0DC\",C#\n";
    Path file = Files.writeString(folder.resolve("g"), text, Charset.forName(charset));
    EdgeList graph = GraphFile.read(file, graphs.problems.warningsOf(file));
    assertThat(Graphs.edges(graph)).isEqualTo("Z\u00fcrich>Washington, DC Washington, DC>C#");
    assertThat(graph.vertex("Zu\u0308rich")).isEqualTo(2);
    assertThat(graphs.problems.warnings()).hasSize(charset.startsWith("UTF") ? 0 : 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          from,to~Lyon,b~b,LYON | Lyon>b b>LYON | 3: "LYON" and "Lyon" are read as two
          from,to~Lyon,b~b,Lyon. | Lyon>b b>Lyon. | 3: "Lyon." and "Lyon"
          from,to~O'Hare,b~b,O\u2019Hare | O'Hare>b b>O\u2019Hare | two vertices
          from,to~a,b~b,\uff41 | a>b b>\uff41 | two vertices
          from,to~a,b~#tag,a | a>b | 3: this line is skipped as a comment
          My roads~from,to~a,b | a>b | 1: this line is skipped as a title
          1,2,5~2,3 | 1>2:5 2>3 | 2: this edge has no weight
          1,2~2,NA~3,1 | 1>2 2>NA 3>1 | 2: "NA" is no whole number
          from,to,km~a,b,7 | a>b:7 | 1: column "km" is read as the weight
          from,to,year~a,b,1999 | a>b | "year" is ignored
          boss,clerk~a,b~b,c | boss>clerk a>b b>c | 1: this line is read as an edge
          9 3~1 2~2 9~9 1 | 1>2 2>9 9>1 | 1: this line is read as the counts
          % 5 3 3~7 8~8 9 | 7>8 8>9 | 1: this line counts 5 edges, but the file has 2
          """)
  void warnsOfEachGuess(String text, String edges, String warning) throws IOException {
    assertThat(Graphs.edges(read(text))).isEqualTo(edges);
    assertThat(graphs.problems.warnings()).singleElement().asString().contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          from,to~ | 0 | no edges
          id_1,id_2~ | 0 | no edges
          1,2~3,~4,5 | 2 | needs two vertices
          from,to~1,2~#DIV/0!,3 | 3 | a spreadsheet's error
          from,to~a,b~b,#N/A | 3 | a spreadsheet's error
          from,to~a,b~b,c,d | 3 | has 3 cells
          from,to~a,b~"b,c | 3 | quote is not closed
          from,to,weight~a,b,NaN | 2 | not a finite number
          from,to,weight,Weight~a,b,1,2 | 1 | two columns are named
          7,8~007,9 | 2 | one vertex or two
          from,to~a,#b~#b,a | 3 | a comment or an edge
          9 20~1 2~2 9~9 5~5 4 | 1 | counts 20 edges, but the file has 4
          %%MatrixMarket matrix coordinate pattern general~3 3 2~1 2 | 2 | counts 2 edges
          %%MatrixMarket matrix coordinate pattern general~3 3 1~1 4 | 2 | is 3 by 3
          <?xml version="1.0"?>~<gexf> | 2 | only GraphML is read
          digraph { a -> b } | 1 | export the graph as GraphML
          """)
  void refusesWithTheLine(String text, long line, String cause) {
    Graphs.assertRefused(() -> read(text), line, cause);
  }

  @Test
  void joinedFilesMayRepeatTheirHeader() throws IOException {
    assertThat(Graphs.edges(read("city_a,city_b~x,y~city_a,city_b~y,z"))).isEqualTo("x>y y>z");
  }

  @Test
  void refusesANameBeyondTheLimit() {
    Graphs.assertRefused(() -> read("from,to~a," + "b".repeat(1001)), 2, "1,000 characters");
  }

  @Test
  void aNameFarBelowTheSampleTurnsAllToNames() throws IOException {
    EdgeList graph = read("5,6~".repeat(3000) + "6,x");
    assertThat(graph.edges()).isEqualTo(3001);
    assertThat(IntStream.range(0, 3).mapToObj(graph::label)).containsExactly("5", "6", "x");
  }
}
