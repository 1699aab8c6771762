package org.ghostgrid.runner.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ghostgrid.runner.fixture.Configs.ZOO;
import static org.ghostgrid.runner.fixture.Configs.refusal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ghostgrid.Simulation;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.runner.fixture.Configs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModesTest {
  private static final String AGENTS = "distribution = agents\n";
  private static final String OWNED =
      "steps = 3\npeer.0.population.ant = 10\npeer.1.population.ant = 30\n";
  private static final String WHOLE = "peer.0.slice = 0 0 100 100\npeer.1.slice = 0 0 100 100\n";
  private static final String HALVES = "peer.0.slice = 0 0 50 100\npeer.1.slice = 50 0 100 100\n";

  @TempDir Path folder;

  private Config read(String text) {
    return Configs.read(Configs.write(folder, ZOO + text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      clock = window | add, say, clock.window = 10
      clock = loose | the choices are strong, window, none
      clock = window;clock.window = -1 | at least 0
      clock = none;writes = blocking | no peer waits for answers
      clock = window;clock.window = 1;output.agents = 5 | only the final state
      distribution = agent | did you mean agents?
      output.log = maybe | true or false
      world.wrap = xyz | the world is flat
      world.depth = -1 | 0 for a flat world
      region.0 = 0 0 1 1;region.0.owner = 1 | there is no peer 1
      peer.0.slice = 0 0 100 100;peer.1.slice = 0 0 100 100 | needs distribution = agents
      """)
  void refusesWithTheReason(String lines, String reason) {
    assertThat(refusal(() -> read(lines.replace(';', '\n')))).contains(reason).hasLineCount(1);
  }

  @Test
  void aWindowOfZeroIsTheStrongClock() {
    Config config = read("clock = window\nclock.window = 0\nwrites = blocking\noutput.agents = 2");

    assertThat(config.settings().modes().isLoose()).isFalse();
  }

  @Test
  void aWindowUnderAnotherClockOnlyWarns() {
    Config config = read("population.ant = 1\nclock.window = 5");

    assertThat(config.warnings()).singleElement().asString().contains(":4:", "is ignored");
    assertThat(ResolvedKeys.shared(config)).doesNotContainKey("clock.window");
  }

  @ParameterizedTest
  @ValueSource(strings = {AGENTS, AGENTS + WHOLE, AGENTS + HALVES, HALVES, "peers = 2\n"})
  void ownersAreKeptAndChangeNoDigest(String layout) throws IOException {
    Path file = Configs.write(folder, ZOO + OWNED + layout);
    Path first = folder.resolve("first");
    Path again = folder.resolve("again");
    String digest =
        Simulation.of(file).set("distribution", "agents").outputTo(first).run().digest();
    Path resolved = first.resolve("config.properties");

    assertThat(
            List.of(
                Simulation.of(file).set("distribution", "environment"),
                Simulation.of(file).set("distribution", "agents").peers(3),
                Simulation.of(resolved).peers(1),
                Simulation.of(resolved).outputTo(again)))
        .allSatisfy(run -> assertThat(run.run().digest()).isEqualTo(digest));
    assertThat(again.resolve("config.properties")).hasSameTextualContentAs(resolved);
    assertThat(Files.readString(again.resolve("peers.csv"))).contains("\n3,0,3,10,", "\n3,1,3,30,");
  }

  @Test
  void slicesLeftOutAreTheWholeWorld() {
    Rect world = new Rect(0, 0, 100, 100);

    assertThat(read(AGENTS + OWNED).populations().all())
        .containsExactly(new Population(0, 10, world), new Population(0, 30, world))
        .isEqualTo(read(AGENTS + OWNED + WHOLE).populations().all());
    assertThat(read(OWNED + "peer.0.host = a\npeer.1.host = b").warnings())
        .hasSize(2)
        .allMatch(warning -> warning.contains("over the whole world"));
  }

  @Test
  void inAgentsModeAllWhoAreSeenMayBeGhosts() {
    String crowd = AGENTS + "peers = 4\npopulation.ant = 4000\npopulation.cat = 400\n";
    MemoryEstimate.Share mingled = read(crowd).memory().peers().get(0);
    MemoryEstimate.Share compact =
        read(crowd + "distribution.division = proximity").memory().peers().get(0);

    assertThat(mingled.agents()).isEqualTo(1100);
    assertThat(mingled.ghosts()).isEqualTo(3000);
    assertThat(compact.ghosts()).isCloseTo(690, within(1.0));
  }

  @Test
  void layersAndDepthTakeMemory() {
    double layers = 2 * (16 * 4 + 25 * 8);
    double flat = read("population.ant = 1000").memory().totalBytes();

    assertThat(read("").memory().totalBytes()).isEqualTo(layers);
    assertThat(read("population.ant = 1000\nworld.depth = 5").memory().totalBytes())
        .isEqualTo(flat + 16_000);
  }
}
