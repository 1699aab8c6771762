package org.ghostgrid.runner.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ghostgrid.runner.fixture.Configs.refusal;

import java.nio.file.Path;
import org.ghostgrid.Simulation;
import org.ghostgrid.runner.fixture.Configs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LineSyntaxTest {
  private static final Path SAMPLES = Path.of("../../config");
  private static final String BIRDS = "\nID=0 m1 0 0 100 100 50 bird";

  @TempDir Path folder;

  private Config read(String text) {
    return Configs.read(Configs.write(folder, text));
  }

  @ParameterizedTest
  @CsvSource({"two-peers.lines,environment", "two-peers-agents.lines,agents"})
  void theSamplesRun(String name, String distribution) {
    Simulation.Result result = Simulation.of(SAMPLES.resolve(name)).steps(2).outputTo(folder).run();

    assertThat(result.series("sheep")[0]).isEqualTo(4000);
    assertThat(result.warnings()).isEmpty();
    assertThat(folder.resolve("config.properties"))
        .content()
        .contains("model = prey-predator", "world = 0 0 200 100", "distribution = " + distribution);
    assertThat(folder.resolve("peer-1.log")).content().contains(result.digest());
    assertThat(Simulation.of(folder.resolve("config.properties")).peers(1).run().digest())
        .isEqualTo(result.digest());
  }

  @Test
  void meansWhatTheKeysWould() {
    Config lines =
        read(
            "# birds\nwithoutlogfile  tw = 10\tAD\r\nsteps = 7\nid = 0 m1:9 0 0 100 100 50 Bird # few");
    Config keys =
        read(
            "model = flocking\ndistribution = agents\nclock = window\nclock.window = 10\nsteps = 7\n"
                + "peer.0.host = m1:9\npeer.0.slice = 0 0 100 100\npeer.0.population.bird = 50");

    assertThat(ResolvedKeys.shared(lines)).isEqualTo(ResolvedKeys.shared(keys));
    assertThat(ResolvedKeys.local(lines)).isEqualTo(ResolvedKeys.local(keys));
  }

  @Test
  void withGuiMeansTheLiveView() {
    Config config = read("ED WITHGUI NOSYNC" + BIRDS);

    assertThat(config.settings().view().live()).isEqualTo(ViewSettings.Live.RUNNING);
    assertThat(read("WITHOUTGUI" + BIRDS).settings().view().live())
        .isEqualTo(ViewSettings.Live.OFF);
    assertThat(config.settings().modes().clock()).isEqualTo(Modes.Clock.NONE);
  }

  @Test
  void asksWhichModelIfSeveralFit() {
    Path file = Configs.write(folder, "ED SYNC\nID=0 m1 0 0 20 20 5 wolf 20 sheep");

    assertThat(refusal(() -> Configs.read(file)))
        .contains("grid-predation, prey-predator", "--set model=");
    assertThat(Simulation.of(file).set("model", "grid-predation").steps(0).run().columns())
        .contains("countdown");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      ED SINC;ID=0 a 0 0 9 9 1 bird | :1: unknown header word "SINC"; did you mean SYNC?
      ED AD;ID=0 a 0 0 9 9 1 bird | :1: the header has both "ED" and "AD"
      ED TW=x;ID=0 a 0 0 9 9 1 bird | :1: clock.window: "x" is not a whole number
      ED SYNC | there are no peers
      ED;ID=0 a 0 0 9 | :2: a peer's line is
      ED;ID=0 a 0 0 9 9 bird 1 | :2: expected a count and a species
      ED;ID=0 0 0 9 9 1 bird | :2: expected a count and a species
      ED;ID=0 a 0 0 9 9 1.5 bird | :2: peer.0.population.bird: "1.5" is not a whole
      ED;ID=0 a 0 0 9 9 1 birds | :2: unknown species "birds"; did you mean bird?
      ED;ID=0 a 0 0 9 9 1 bird 1 wolf | no one model has all
      ED;ID=0 a 0 0 9 9 | no species is named
      ED;ID=0 a 0 0 9 9 1 bird;ID=0 b 9 0 18 9 | :3: ID=0 is already used on line 2
      ED;ID=0 a 0 0 9 9 1 bird;ID=1 b 8 0 18 9 | overlap in 8 0 9 9
      ED;ID=1 a 0 0 9 9 1 bird | :2: peers are numbered from 0
      """)
  void namesTheLineOfAProblem(String lines, String message) {
    assertThat(refusal(() -> read(lines.replace(';', '\n')))).contains(message).hasLineCount(1);
  }
}
