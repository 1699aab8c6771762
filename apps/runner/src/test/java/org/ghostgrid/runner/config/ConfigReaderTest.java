package org.ghostgrid.runner.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ghostgrid.runner.fixture.Configs.ZOO;
import static org.ghostgrid.runner.fixture.Configs.refusal;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.net.PeerAddress;
import org.ghostgrid.runner.fixture.Configs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigReaderTest {
  private static final String HALVES = "peer.0.slice = 0 0 50 100\npeer.1.slice = 50 0 100 100\n";

  @TempDir Path folder;

  private Config read(String text) {
    return Configs.read(Configs.write(folder, text));
  }

  @Test
  void fillsInTheDefaults() {
    Config config = read(ZOO + "population.ant = 1");
    assertThat(ResolvedKeys.shared(config))
        .containsEntry("steps", "100")
        .containsEntry("seed", "1")
        .containsEntry("peers", "1")
        .containsEntry("world.wrap", "xy")
        .containsEntry("param.Sight", "5")
        .containsEntry("timeout.silence", "30")
        .containsEntry("timeout.step", "3600");
    assertThat(ResolvedKeys.local(config)).containsEntry("timeout.connect", "60");
    assertThat(config.warnings()).isEmpty();
  }

  @Test
  void acceptsTheDefaultsOfFeaturesToCome() {
    String defaults =
        "clock = strong\ndistribution = environment\nwrites = agreed\nbalance.every = 0\n"
            + "checkpoint.every = auto\ndistribution.division = random\nghost.depth = auto\n";
    assertThat(ResolvedKeys.shared(read(ZOO + defaults))).isEqualTo(ResolvedKeys.shared(read(ZOO)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          step = 3 | did you mean steps?
          sight = 3 | did you mean param.Sight?
          peer.3.hots = a | did you mean peer.3.host?
          param.sigth = 3 | did you mean Sight?
          population.aunt = 3 | did you mean ant?
          WORLD = 0 0 9 9 | duplicate key "world", already set at
          include = other.properties | unknown key "include"
          steps = ${env:HOME} | is not a whole number
          steps = | has no value
          steps = -1 | at least 0
          param.sight = NaN | not a finite number
          param.sight = 1,5 | use a point
          param.sight = -1 | sight must not be negative
          param.last-step = 1.5 | must be a whole number
          peers = 1025 | at most 1024
          peer.0.host = a:0 | from 1 to 65535
          peer.2.host = a | no peer.0.host, peer.1.host
          peer.1.slice = 0 0 100 100 | no peer.0.slice
          peer.0.slice = 0 0 100 | four numbers
          peer.0.slice = 0 0 100 90 | gap within 0 90 100 100
          peer.0.slice = 0 0 100 110 | outside the world
          peer.1.population.ant = 5 | there is no peer 1
          region.0.population.ant = 5 | region.0 = x0 y0 x1 y1
          region.0 = 0 0 101 5 | outside the world
          timeout.connect = 0 | seconds
          ghost.depth = -1 | auto or at least 0
          output.agents = all | none, final or a number
          agents.file = nowhere.csv | no such file
          world.obstacles = POLYGN ((0 0, 1 1, 1 0, 0 0)) | expected a shape
          agents.file = c:\\users | write paths with /
          """)
  void namesTheLineOfAProblem(String line, String message) {
    assertThat(refusal(() -> read(ZOO + line)))
        .contains("c.properties:3: ", message)
        .hasLineCount(1);
  }

  @Test
  void listsAllProblemsInOrder() {
    String text =
        ZOO
            + "param.sight = -1\nparam.nope = 1\n\n# note\npopulation.dog = 1\n"
            + "peer.0.slice = 0 0 60 100\npeer.1.slice = 50 0 100 100\n";
    assertThat(refusal(() -> read(text)))
        .containsSubsequence("4 problems", ":3:", ":4:", ":7:", ":9:", "overlap in 50 0 60 100");
  }

  @Test
  void saysWhatIsMissingOrUnknown() {
    assertThat(refusal(() -> read(""))).contains("the model is missing", "the world is missing");
    assertThat(refusal(() -> read("model = flockin"))).contains("did you mean flocking?");
    assertThat(refusal(() -> read("model = java.lang.String"))).contains("does not implement");
    assertThat(refusal(() -> read("#".repeat(1 << 20) + "\n"))).contains("limit of 1 MB");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "windows-1252,false"})
  void readsFilesAsEditorsSaveThem(String charset, boolean marked) throws IOException {
    String text =
        (marked ? "\ufeff" : "")
            + (marked ? "STEPS:\u00a0" : "STEPS: ")
            + "7  # caf\u00e9\n\n"
            + ZOO
            + "World.Wrap = \"X\"\nparam.SIGHT 2";
    Path file =
        Files.write(
            folder.resolve("saved"), text.replace("\n", "\r\n").getBytes(Charset.forName(charset)));
    assertThat(ResolvedKeys.shared(Configs.read(file)))
        .isEqualTo(ResolvedKeys.shared(read(ZOO + "steps = 7\nworld.wrap = x\nparam.sight = 2")));
  }

  @Test
  void takesTheWorldFromTheSlices() {
    assertThat(read("model = flocking\n" + HALVES).plan().space().bounds())
        .isEqualTo(new Rect(0, 0, 100, 100));
  }

  @Test
  void ordersPopulationsByWhatTheyAreOnAnyPeers() {
    Path file =
        Configs.write(
            folder,
            ZOO
                + HALVES
                + "peer.1.population.ant = 1\npeer.0.population.cat = 2\n"
                + "peer.0.population.ant = 3\npopulation.cat = 4\npopulation.ant = 0\n");
    Rect left = new Rect(0, 0, 50, 100);
    List<Population> expected =
        List.of(
            new Population(1, 4, new Rect(0, 0, 100, 100)),
            new Population(0, 3, left),
            new Population(1, 2, left),
            new Population(0, 1, new Rect(50, 0, 100, 100)));
    ConfigSources five =
        new ConfigSources(
            file,
            List.of(),
            ConfigEntry.option("peers", "5", "--peers"),
            new ModelCatalog(List.of()),
            null);
    Config replaced = ConfigReader.read(five, ConfigUse.check());

    assertThat(Configs.read(file).populations().all()).isEqualTo(expected);
    assertThat(replaced.populations().all()).isEqualTo(expected);
    assertThat(replaced.layout().peers()).isEqualTo(5);
  }

  @Test
  void completesAddresses() {
    Config config =
        read(
            ZOO
                + "population.ant = 1\n"
                + "peers = 4\n"
                + "peer.1.host = M1\n"
                + "peer.2.host = [::1]:9\n"
                + "peer.3.host = m1:80");
    assertThat(config.layout().hosts())
        .map(PeerAddress::toString)
        .containsExactly("localhost:7400", "m1:7401", "[::1]:9", "m1:80");
    assertThat(config.layout().hosts())
        .map(PeerAddress::isLoopback)
        .containsExactly(true, false, true, false);
    assertThat(config.warnings())
        .singleElement()
        .asString()
        .contains("other machines cannot reach");
  }

  @Test
  void mindsHostsOnlyWhereTheyAreUsed() {
    Path file = Configs.write(folder, ZOO + "peer.0.host = a:1\npeer.1.host = a:1");
    assertThat(refusal(() -> Configs.read(file))).contains("both have the address a:1");
    assertThat(Configs.read(file, ConfigUse.allPeers()).layout().peers()).isEqualTo(2);
  }

  @Test
  void warnsOfAShallowGhostDepth() {
    assertThat(read(ZOO + "ghost.depth = 4\npopulation.ant = 1").warnings())
        .singleElement()
        .asString()
        .contains(":3:", "longest sight, 5");
  }

  @Test
  void weighsThePopulationAgainstTheHeap() {
    // What -Xmx2g leaves under the parallel collector.
    long heap = 1_908_932_608;
    ConfigUse run = new ConfigUse(ConfigUse.Kind.ALL_PEERS, 0, heap);
    String birds = "model = flocking\nworld = 0 0 23700 23700\npeers = 4\npopulation.bird = ";
    assertThat(Configs.read(Configs.write(folder, birds + "1e7"), run).memory().totalBytes())
        .isBetween(0.96e9, 0.97e9);

    Path more = Configs.write(folder, birds + "3e7");
    assertThat(refusal(() -> Configs.read(more, run)))
        .contains(":4:", "2.7 GB", "JAVA_OPTS=-Xmx5g");
    assertThat(Configs.read(more, new ConfigUse(ConfigUse.Kind.ONE_PEER, 3, heap)).warnings())
        .isEmpty();
    assertThat(Configs.read(more, new ConfigUse(ConfigUse.Kind.CHECK, 0, heap)).warnings())
        .singleElement()
        .asString()
        .contains("each peer fits");
  }
}
