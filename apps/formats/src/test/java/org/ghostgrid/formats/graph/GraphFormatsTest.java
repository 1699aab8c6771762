package org.ghostgrid.formats.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The formats that declare their vertices, and edge lists that do. */
class GraphFormatsTest {
  private final Graphs graphs = new Graphs();
  @TempDir Path folder;

  private EdgeList read(String text) throws IOException {
    return graphs.read(folder.resolve("g"), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          %%MatrixMarket matrix coordinate real skew-symmetric~3 3 1~2 1 5 | 2>1:5 1>2:-5 | 3 | 0
          %%MatrixMarket matrix array real symmetric~2 2~0~3~0 | 2>1:3 | 2 | 1
          # Undirected graph: a.txt~# Nodes: 5 Edges: 2~0 1~1 2 | 0>1 1>2 | 5 | 2
          # Undirected graph~0 1~1 0 | 0>1 1>0 | 2 | 0
          % asym unweighted~% 1 4 4~1 2 | 1>2 | 4 | 0
          Source,Target,Type~a,b,Directed~b,c,Undirected | a>b b>c | 3 | 1
          c x~p edge 4 1~e 1 3 | 1>3 | 4 | 1
          p edge 2 2~e 1 2~e 2 1 | 1>2 2>1 | 2 | 0
          *Network n~*Vertices 3~*Edgeslist~1 2 3 | 1>2 1>3 | 3 | 2
          *Vertices 3 1~*Matrix~0 4 | 1>3:4 | 3 | 0
          Creator "x"~graph~[ edge [ source 2 target 1 value 3 ] node [ id 9 graphics [ x 1 ] ] directed 1 ] | 2>1:3 | 3 | 0
          ;a;b~a;0;0,5~b;0;0 | a>b:0.5 | 2 | 0
          "","V1","V2","V3"~"1",0,1,0~"2",0,0,1~"3",0,0,0 | 1>2 2>3 | 3 | 0
          0 5 7~5 0 0~7 0 0 | 0>1:5 0>2:7 1>0:5 2>0:7 | 3 | 0
          0 1 5~1 2 7~2 0 3 | 0>1:5 1>2:7 2>0:3 | 3 | 0
          0 1~1 0 | 0>1 1>0 | 2 | 0
          a b~a c~b c | a>b a>c b>c | 3 | 0
          Roads,,~town,a,b,c~a,,2~b~c,1e0 | a>b:2 c>a | 3 | 0
          ,A,B,C~a,0,2.5,1~b,0,0,3~c,4,0,0 | a>b:2.5 a>c b>c:3 c>a:4 | 3 | 0
          """)
  void believesWhatIsDeclared(String text, String edges, int vertices, int undirected)
      throws IOException {
    EdgeList graph = read(text);
    assertThat(Graphs.edges(graph)).isEqualTo(edges);
    assertThat(graph.vertices()).isEqualTo(vertices);
    assertThat(graph.countUndirected()).isEqualTo(undirected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <graphml><graph>~<node id="a"/> | 2 | is cut off
          <graphml><graph><node id="a"/>~<node id="a"/></graph></graphml> | 2 | two vertices have the id
          <graphml><graph/>~<graph/></graphml> | 2 | a second graph
          graph [~node [ id 1 ]~edge [ source 1 | 3 | cut short
          graph [~edge [ source 1 ] ] | 2 | has no id
          *Vertices 2~*Arcs~1 3 | 3 | counts them from 1 to 2
          *Vertices 99999999999 | 1 | as far as the heap holds them
          0,n/a,0,0~1,0,1,0~0,1,0,1~0,0,1,0 | 1 | KEY.format = incidence, or adjacency
          ,a,b~a,0,1~b,1,0~Total,1,1 | 4 | has more rows
          ,a,b,c~x,0,2.5,1~b,0,0,3~c,4,0,0 | 2 | the same names, in the same order
          p sp 3 2~a 1 2 1 | 1 | counts 2 edges, but the file has 1
          0 1 0 0 0 0~1 0 0 0 0 0 | 1 | adjacency matrix of 6 columns, but has another number
          """)
  void refusesWithTheLine(String text, long line, String cause) {
    Graphs.assertRefused(() -> read(text), line, cause);
  }

  @Test
  void readsNoEntityAndNothingTooDeep() throws IOException {
    Path other = Files.writeString(folder.resolve("other"), "private");
    String graph =
        "<!DOCTYPE graphml [<!ENTITY x SYSTEM '%s'>]>~<graphml><graph><node id='a'><data"
            + " key='k'>&x;</data></node></graph></graphml>";
    Graphs.assertRefused(() -> read(graph.formatted(other.toUri())), 2, "not valid XML");
    Graphs.assertRefused(() -> read("<graphml>" + "<a>".repeat(9999)), 1, "nested over 64");
    Graphs.assertRefused(() -> read("graph [ ".repeat(9999)), 1, "nested over 64");
  }
}
