package org.ghostgrid.runner.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ghostgrid.Simulation;
import org.ghostgrid.runner.fixture.Configs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphKeysTest {
  private static final String HOSTING = "model = code-hosting\nsteps = 0\noutput.agents = final\n";
  private static final String CITIES = "model = city-sir\nsteps = 0\noutput.agents = final\n";
  private static final String WORK =
      "user,repository,weight\nbob,tools,2\nann,bob,0.5\nann,=cmd,3\n";

  @TempDir private Path folder;

  @Test
  void verticesBecomeAgentsOfTheSpeciesAtTheirEnd() throws IOException {
    Configs.write(folder, "work.csv", WORK);
    Simulation.Result result =
        run(HOSTING + "graph.file = work.csv\npopulation.user = 50\npeers = 2", "out");
    assertThat(lines("out/vertices.csv"))
        .containsExactly(
            "id,species,vertex",
            "0,user,ann",
            "1,user,bob",
            "2,repository,'=cmd'",
            "3,repository,bob",
            "4,repository,tools");
    assertThat(lines("out/links-work.csv"))
        .containsExactly("from,to,weight", "0,2,3", "0,3,0.5", "1,4,2");
    assertThat(result.notes()).singleElement().asString().contains("2 of user", "the config's 50");
  }

  @Test
  void theOutputFolderRepeatsTheRunAndCanBeFedBack() {
    Configs.write(folder, "work.csv", WORK);
    String digest =
        run(
                HOSTING.replace("steps = 0", "steps = 9")
                    + "graph.file = work.csv\nparam.fork = 0.5\npeers = 3",
                "out")
            .digest();
    assertThat(Simulation.of(folder.resolve("out/config.properties")).peers(2).run().digest())
        .isEqualTo(digest);
    assertThat(
            run(
                    HOSTING
                        + "agents.file = out/agents.csv\n"
                        + "graph.file = out/links-work.csv\n"
                        + "peers = 2",
                    "again")
                .digest())
        .isEqualTo(digest);
  }

  @Test
  void anUndirectedFileAndAMetisGraphLinkBothWays() throws IOException {
    Configs.write(folder, "roads.txt", "1 2\n2 3\n");
    Configs.write(folder, "roads.graph", "3 2\n2\n1 3\n2\n");
    String digest = run(CITIES + "graph.file = roads.txt\ngraph.directed = false", "out").digest();
    assertThat(lines("out/links-roads.csv"))
        .containsExactly("from,to,weight", "0,1,1", "1,0,1", "1,2,1", "2,1,1");
    assertThat(run(CITIES + "graph.file = roads.graph", "metis").digest()).isEqualTo(digest);
    assertThat(Simulation.of(folder.resolve("metis/config.properties")).run().digest())
        .isEqualTo(digest);
  }

  @Test
  void aPartsFilePlacesEachVertex() throws IOException {
    Configs.write(folder, "roads.txt", "1 2\n2 3\n3 4\n");
    Configs.write(folder, "parts", "1\n0\n1\n1\n");
    run(CITIES + "graph.file = roads.txt\ngraph.partition = parts\npeers = 2", "out");
    assertThat(lines("out/peers.csv"))
        .map(row -> row.split(",")[3])
        .containsExactly("agents", "1", "3");
    run(CITIES + "population.city = 4\ngraph.partition = parts\npeers = 2", "wired");
    assertThat(lines("wired/peers.csv"))
        .map(row -> row.split(",")[3])
        .containsExactly("agents", "1", "3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          model = flocking;world = 0 0 9 9;graph.file = work.csv | 3: graph.file: this model has no links
          model = city-sir;graph.file = absent.csv | 2: graph.file: cannot read
          model = city-sir;graph.partition = multilevl | did you mean multilevel?
          model = city-sir;graph.file = work.csv;graph.network = road | did you mean roads?
          model = code-hosting;graph.file = work.csv;graph.directed = no | cannot come from an undirected file
          model = code-hosting;graph.file = mixed.txt | is at both ends of them; put the user first
          model = city-sir;graph.file = both.txt;graph.directed = no | would make each link twice
          model = city-sir;graph.file = roads.txt;agents.file = cities.csv | no city has the id 2
          model = city-sir;graph.file = work.csv;agents.file = cities.csv | no city has the id =cmd
          model = city-sir;graph.file = roads.txt;graph.partition = parts;peers = 2 | parts:2:
          model = city-sir;peers = 2;clock = none;balance.every = 5 | 3: under clock = none a linked agent must stay
          model = city-sir;peers = 2;clock = none;distribution = environment | a linked agent must stay
          """)
  void refuses(String config, String because) {
    Configs.write(folder, "work.csv", WORK);
    Configs.write(folder, "roads.txt", "1 2\n");
    Configs.write(folder, "mixed.txt", "# undirected\nann tools\ntools bob\n");
    Configs.write(folder, "both.txt", "1 2\n2 1\n");
    Configs.write(folder, "parts", "0\n2\n");
    Configs.write(folder, "cities.csv", "id,species,x,y,s,i,r\n1,city,0.5,0.5,9,0,0\n");
    assertThat(
            Configs.refusal(() -> Configs.read(Configs.write(folder, config.replace(';', '\n')))))
        .contains(because);
  }

  private Simulation.Result run(String config, String out) {
    return Simulation.of(Configs.write(folder, config)).outputTo(folder.resolve(out)).run();
  }

  private List<String> lines(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file));
  }
}
