package org.ghostgrid.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.ghostgrid.runner.fixture.Configs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What launch and sweep do before they start any process. */
class ClusterCommandsTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @TempDir Path folder;

  /** An at sign stands for the test's folder. */
  private int execute(String line) {
    Configs.write(folder, "c", Configs.ZOO + "population.ant = 10");
    Configs.write(folder, "hosts", "a.invalid\nb.invalid");
    String[] args =
        Stream.of(line.split(" "))
            .map(word -> word.replace("@", folder + "/"))
            .toArray(String[]::new);
    return Main.execute(new PrintWriter(out, true), new PrintWriter(err, true), args);
  }

  @Test
  void aDryLaunchLaysOutAPeerForEachHostAndMakesNothing() {
    assertThat(execute("launch @c --via SSH --hosts @hosts --dry-run --seed 4 --out @o")).isZero();
    assertThat(out.toString())
        .contains("on 2 peers via ssh", "peer 1 on b.invalid: slice", "--set=seed=4 --peers=2")
        .containsPattern("ssh .* b.invalid .*--id=1");
    assertThat(folder.resolve("o")).doesNotExist();
  }

  @Test
  void aDrySweepListsItsTrialsAndMakesNothing() {
    assertThat(
            execute("sweep @c --via local --vary steps=1,2 --seeds 2 --seed 5 --dry-run --out @o"))
        .isZero();
    assertThat(out.toString()).contains("would run 4 trials", "steps=2 seed=6");
    assertThat(folder.resolve("o")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      launch @c --via slrum --out @o | did you mean slurm?
      launch @c --via ssh --out @o | needs hosts
      launch @c --via ssh --hosts @none --out @o | no such file
      launch @c --via local --hosts @hosts --out @o | uses no hosts
      launch @c --via local --resume | --resume needs --out
      launch @c --via local --restarts -1 --out @o | --restarts: must be at least 0
      launch @c --via local --peers 0 --out @o | --peers: must be at least 1
      launch @c --via local --out @ | not empty
      sweep @c --via local --out @ | holds no sweep
      sweep @c --via local --vary sight=1,2 --out @o | did you mean param.Sight?
      sweep @c --via local --vary steps --out @o | write KEY=A,B,C
      sweep @c --via local --vary steps=1,,2 --out @o | empty value
      sweep @c --via local --vary steps=1,1.0 --out @o | twice
      sweep @c --via local --vary steps=1 --vary Steps=2 --out @o | varied twice
      sweep @c --via local --vary steps=1,2 --steps 3 --out @o | duplicate key
      sweep @c --via local --vary seed=1,2 --out @o | --seeds
      sweep @c --via local --vary steps=1,2 --seeds 60000 --out @o | more than 100,000 trials
      sweep @c --via local --seeds 0 --out @o | --seeds: must be at least 1
      sweep @c --via local --view --out @o | ends with a report
      """)
  void badInputExitsWithTwoAndMakesNothing(String line, String message) {
    assertThat(execute(line)).isEqualTo(2);
    assertThat(err.toString()).contains(message).doesNotContain("Exception", "\tat ");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("c", "hosts");
  }
}
