package org.ghostgrid.runner.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ghostgrid.runner.fixture.Configs.refusal;

import java.io.IOException;
import java.nio.file.Path;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Species;
import org.ghostgrid.runner.fixture.Configs;
import org.ghostgrid.runner.fixture.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Graph files of the kinds that people have, and what they declare. */
class GraphCasesTest {
  private static final Path CASES = Path.of("src/test/resources/cases/graphs");

  /** Two networks among people, whose states a file may give. */
  public static final class Circles implements Model {
    record Person(int age, String town, boolean ill) {}

    @Override
    public void define(Blueprint model) {
      Species<Person> people =
          model.species("person", Person.class, at -> new Person(-1, "none", false));
      model.network("work", people, people);
      model.network("home", people, people);
      model.stage("rest").each(people, me -> {});
    }
  }

  @TempDir Path folder;

  private Results run(Path graph, String directed) throws IOException {
    return new Results(
        folder,
        CASES.resolve("run.properties"),
        "graph.file=" + graph,
        "graph.directed=" + directed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          symmetric.mtx | auto | 4 | 6
          symmetric.mtx | true | 4 | 3
          out.konect | auto | 4 | 6
          gephi.csv | auto | 4 | 6
          isolated.mtx | auto | 6 | 3
          adjacency-matrix.csv | auto | 4 | 6
          id-column-first.csv | auto | 4 | 3
          both-ways.txt | auto | 4 | 6
          pandas-index.csv | auto | 4 | 3
          r-write-table.txt | auto | 4 | 3
          dimacs.gr | auto | 4 | 3
          edges.txt.gz | auto | 4 | 3
          path.graphml | auto | 4 | 6
          path.gml | auto | 4 | 6
          pajek.net | auto | 4 | 6
          """)
  void isReadRightlyAndRepeats(String file, String directed, int agents, int links)
      throws IOException {
    Results run = run(CASES.resolve(file), directed);
    assertThat(run.rows("agents.csv")).hasSize(agents);
    assertThat(run.rows("links-roads.csv")).hasSize(links);
    assertThat(run.warnings()).isEmpty();
    assertThat(run.repeatedDigest()).isEqualTo(run.digest());
  }

  @Test
  void theHeaderThatPandasMakesUpMustBeCalledOne() throws IOException {
    Path graph = CASES.resolve("pandas-header.csv");
    assertThatThrownBy(() -> run(graph, "auto")).hasMessageContaining("graph.file.header = true");
    Results run =
        new Results(
            folder,
            CASES.resolve("run.properties"),
            "graph.file=" + graph,
            "graph.file.header=true");
    assertThat(run.rows("links-roads.csv")).hasSize(3);
    assertThat(run.repeatedDigest()).isEqualTo(run.digest());
  }

  @Test
  void eachEdgeOfAMixedGraphKeepsItsOwnDirection() throws IOException {
    Results run = run(Configs.write(folder, "g", "*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3 5"), "auto");
    assertThat(run.rows("links-roads.csv")).containsExactly("0,1,1", "1,2,5", "2,1,5");
    assertThat(run.repeatedDigest()).isEqualTo(run.digest());
  }

  private Path circles(String work) {
    Configs.write(folder, "work.gml", work);
    Configs.write(
        folder,
        "home.graphml",
        """
        <graphml><key id="t" for="node" attr.name="Town"><default>Lyon</default></key>
        <graph edgedefault="directed"><node id="bob"><data key="t">Nice</data></node><node id="cy"/>
        <edge source="cy" target="bob"/></graph></graphml>\
        """);
    return Configs.write(
        folder,
        "model = %s\nsteps = 0\noutput.agents = final\npeers = 2\nnetwork.work.file = work.gml\nnetwork.home.file = home.graphml"
            .formatted(Circles.class.getName()));
  }

  @Test
  void severalFilesShareTheirVerticesWhoseAttributesFillTheStates() throws IOException {
    Results run =
        new Results(
            folder,
            circles(
                "graph [ node [ id 0 label \"bob\" age 40.0 ill 1 ] node [ id 1 label \"ann\" ]"
                    + " edge [ source 0 target 1 ] ]"));
    assertThat(run.rows("vertices.csv"))
        .containsExactly("0,person,ann", "1,person,bob", "2,person,cy");
    assertThat(run.rows("agents.csv"))
        .map(row -> row.split(",", 5)[4])
        .containsExactly("-1,none,false", "40,Nice,true", "-1,Lyon,false");
    assertThat(run.rows("links-work.csv")).containsExactly("0,1,1", "1,0,1");
    assertThat(run.rows("links-home.csv")).containsExactly("2,1,1");
    assertThat(run.repeatedDigest()).isEqualTo(run.digest());
  }

  @Test
  void anAttributeThatDoesNotFitIsNamed() {
    assertThat(refusal(() -> Configs.read(circles("graph [ node [ id 7 age 1.5 ] ]"))))
        .contains("network.work.file: the vertex \"7\": age: \"1.5\" is not a whole number");
  }
}
