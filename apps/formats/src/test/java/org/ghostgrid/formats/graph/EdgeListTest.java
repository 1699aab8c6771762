package org.ghostgrid.formats.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.ghostgrid.formats.text.UnpackedFile;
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
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM"})
  void readsNamesInUnicode(String charset) throws IOException {
    String text = "from,to\nZ\u00fcrich,\"Washington, DC\"\n\"Washington,\u00a0DC\",C#\n";
    Path file = Files.writeString(folder.resolve("g"), text, Charset.forName(charset));
    EdgeList graph = GraphFile.read(UnpackedFile.of(file));
    assertThat(Graphs.edges(graph)).isEqualTo("Z\u00fcrich>Washington, DC Washington, DC>C#");
    assertThat(graph.vertex("Zu\u0308rich")).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          from,to~Lyon,b~b,LYON | 3 | KEY.names = exact | Lyon>b b>LYON
          from,to~Lyon,b~b,Lyon. | 3 | KEY.names = exact | Lyon>b b>Lyon.
          from,to~O'Hare,b~b,O\u2019Hare | 3 | KEY.names = exact | O'Hare>b b>O\u2019Hare
          from,to~a,b~b,\uff41 | 3 | KEY.names = exact | a>b b>\uff41
          from,to~a,b~#tag,a | 3 | KEY.names = exact | a>b
          1,2~2,NA~3,1 | 2 | KEY.names = exact | 1>2 2>NA 3>1
          1,2~2,x~3,1 | 2 | KEY.names = exact | 1>2 2>x 3>1
          1,2,5~2,3 | 2 | KEY.columns = from to - | 1>2 2>3
          from,to,weight~a,b,2~b,c,NA | 3 | KEY.columns = from to - | a>b b>c
          from,to,km~a,b,7 | 1 | KEY.columns = from to weight | a>b:7
          boss,clerk~a,b~b,c | 1 | KEY.header = true | a>b b>c
          ann,bo~a,b~b,c | 1 | KEY.header = false | ann>bo a>b b>c
          Id,Label~0,ann~1,bo | 1 | KEY.columns = from to | 0>ann 1>bo
          who,whom,when~1,2,5~2,3,5 | 1 | KEY.columns = from to - | 1>2 2>3
          9 3~1 2~2 9~9 1 | 1 | KEY.header = true | 1>2 2>9 9>1
          9 3~1 2~2 9~9 1 | 1 | KEY.header = false | 9>3 1>2 2>9 9>1
          % 5 3 3~7 8~8 9 | 1 | KEY.header = false | 7>8 8>9
          1 2 20 NUR PAT~2 3 40 NUR MED | 1 | KEY.columns = from to - - - | 1>2 2>3
          20 1 2~40 2 3~60 1 3~80 3 1 | 1 | KEY.columns = - from to | 1>2 2>3 1>3 3>1
          a b 1998~b c 2004 | 1 | KEY.columns = from to - | a>b b>c
          a b 0~a b 20~b c 40~a b 60~b c 80 | 1 | KEY.columns = from to - | a>b a>b b>c a>b b>c
          1 0 1~0 1 0 | 1 | KEY.format = incidence | 0>0 0>2 1>1
          ,x,y,z~a,0,2,0~b,1,0,0~c,0,1,0 | 2 | KEY.format = incidence | a>y:2 b>x c>y
          """)
  void refusesADoubtWithTheLineThatSettlesIt(String text, long line, String remedy, String edges)
      throws IOException {
    Graphs.assertRefused(() -> read(text), line, remedy);
    assertThat(Graphs.edges(graphs.read(folder.resolve("g.txt"), text, remedy))).isEqualTo(edges);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          My roads~from,to~a,b | a>b
          My roads of 2020~from to~a b | a>b
          My roads of 2020~1 2~2 3 | 1>2 2>3
          from,to,year,colour~a,b,1999,red | a>b
          person,friend~1,2~1,3 | 1>2 1>3
          t,i,j~20,1,2~40,2,3 | 1>2 2>3
          % asym posweighted~1 2 3 1600000000 | 1>2:3
          1 2 {}~2 3 {'weight': 2} | 1>2 2>3:2
          1 2 5~2 3 3~3 4 1 | 1>2:5 2>3:3 3>4
          1 0~2 0~0 3 | 1>0 2>0 0>3
          """)
  void readsWhatHasOneMeaning(String text, String edges) throws IOException {
    assertThat(Graphs.edges(read(text))).isEqualTo(edges);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          from,to~ | 0 | no edges
          source,target~ | 0 | no edges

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
    assertThat(Graphs.edges(read("city_a,city_b~1,2~city_a,city_b~2,3"))).isEqualTo("1>2 2>3");
  }

  @Test
  void refusesANameBeyondTheLimit() {
    Graphs.assertRefused(() -> read("from,to~a," + "b".repeat(1001)), 2, "1,000 characters");
  }

  @Test
  void aNameFarBelowTheSampleTurnsAllToNames() throws IOException {
    EdgeList graph =
        graphs.read(folder.resolve("g.txt"), "5,6~".repeat(3000) + "6,x", "KEY.names = exact");
    assertThat(graph.edges()).isEqualTo(3001);
    assertThat(IntStream.range(0, 3).mapToObj(graph::label)).containsExactly("5", "6", "x");
  }
}
