package org.ghostgrid.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.ghostgrid.Simulation;
import org.ghostgrid.runner.fixture.Acquaintances;
import org.ghostgrid.runner.fixture.Configs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Undirected networks and the world's dice, as a user meets them. */
class UndirectedTest extends InFolder {
  private static final String MODEL =
      "model = " + Acquaintances.class.getName() + "\noutput.agents = final\n";

  @ParameterizedTest
  @ValueSource(strings = {"random", "small-world", "scale-free"})
  void aGeneratedGraphIsTheSameOnAnyLayoutAndAcrossACheckpoint(String graph) {
    String config = "population.person = 300\nseed = 7\nparam.graph = " + graph + "\n";
    String digest = run(config + "steps = 6", "one").digest();

    assertThat(run(config + "steps = 6\npeers = 3\ndistribution = environment", "slices").digest())
        .isEqualTo(digest);
    run(config + "steps = 3\npeers = 2\ncheckpoint.every = 3", "o");
    succeeds("resume @o --steps 6 --peers 3 --set balance.every=1");
    assertThat(out).contains("digest " + digest);
    for (String file : List.of("series.csv", "links-knows.csv")) {
      assertThat(folder.resolve("o/" + file)).hasSameBinaryContentAs(folder.resolve("one/" + file));
    }
  }

  @Test
  void aTableOfLinksThatIsFedBackGivesTheSameTable() {
    run("population.person = 50\nsteps = 9\npeers = 2", "out");
    run(
        "agents.file = out/agents.csv\ngraph.file = out/links-knows.csv\nsteps = 0\npeers = 3",
        "o");

    assertThat(folder.resolve("o/links-knows.csv"))
        .hasSameBinaryContentAs(folder.resolve("out/links-knows.csv"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          once.edges | 2 1;2 3
          said.edges | % sym;2 1;2 3
          twice.edges | 1 2;2 1;2 3;3 2
          metis.graph | 3 2;2;1 3;2
          matrix.csv | ,a,b,c;a,0,1,0;b,1,0,1;c,0,1,0
          """)
  void eachEdgeOfAFileIsOneLink(String name, String text) throws IOException {
    Configs.write(folder, name, text.replace(';', '\n') + "\n");
    String digest = run("steps = 0\npeers = 2\ngraph.file = " + name, "out").digest();

    assertThat(Files.readAllLines(folder.resolve("out/links-knows.csv")))
        .containsExactly("from,to,weight", "0,1,1", "1,2,1");
    assertThat(Simulation.of(folder.resolve("out/config.properties")).run().digest())
        .isEqualTo(digest);
  }

  @Test
  void aLoopIsWalkedOnceAndADoubleEdgeTwice() {
    Configs.write(folder, "g.edges", "0 0\n0 1\n1 0\n1 2\n");
    run("steps = 1\npeers = 2\ngraph.file = g.edges", "out");

    assertThat(folder.resolve("out/agents.csv"))
        .content()
        .matches("(?s).*\n0,.*,3\n1,.*,3\n2,.*,1\n");
  }

  @Test
  void theWorldsDiceFollowTheSeed() {
    Simulation.Result one = run("population.person = 5\nsteps = 5", "one");
    Simulation.Result two = run("population.person = 5\nsteps = 5\nseed = 2", "two");

    assertThat(two.series("bias")).doesNotContain(one.series("bias"));
    assertThat(two.series("rain")).doesNotHaveDuplicates().doesNotContain(one.series("rain"));
  }

  @Test
  void checkSaysThatTheNetworkHasNoDirection() {
    Configs.write(folder, "c", MODEL + "population.person = 5");
    succeeds("check @c");

    assertThat(out).contains("knows, undirected, among person");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          param.degree = -1 | 3: the model refuses this: the network knows needs a mean degree of 0 or more, not -1
          param.graph = small-world;param.degree = 3 | needs an even degree of 0 or more, not 3
          param.graph = small-world;param.rewiring = 2 | needs a chance of rewiring from 0 to 1, not 2
          param.graph = scale-free;param.degree = 0 | needs 1 or more links for each agent, not 0
          graph.file = g.edges;graph.directed = true | the network knows has no direction
          """)
  void refuses(String config, String because) {
    Configs.write(folder, "g.edges", "1 2\n");

    assertThat(
            Configs.refusal(
                () -> Configs.read(Configs.write(folder, MODEL + config.replace(';', '\n')))))
        .contains(because);
  }

  private Simulation.Result run(String config, String name) {
    return Simulation.of(Configs.write(folder, MODEL + config))
        .outputTo(folder.resolve(name))
        .run();
  }
}
