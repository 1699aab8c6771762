package org.ghostgrid.runner.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.fixture.Configs;
import org.ghostgrid.runner.output.OutputFolder;
import org.ghostgrid.runner.run.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code checkpoint.every = auto}, by a clock that the test moves. */
class SaveScheduleTest {
  private final AtomicLong nowNs = new AtomicLong();
  private final SaveSchedule schedule = new SaveSchedule(nowNs::get);
  private final List<String> notes = new ArrayList<>();

  @TempDir Path folder;

  private void pass(long seconds) {
    nowNs.addAndGet(TimeUnit.SECONDS.toNanos(seconds));
  }

  @ParameterizedTest
  @CsvSource({"1, 0, 600", "1, 12, 600", "1, 60, 2940", "3600, 1, 3600"})
  void itWaitsTenMinutesOrLongerIfSavingIsDear(long stepSeconds, long cost, long gap) {
    List<Long> gaps = new ArrayList<>();
    for (long waited = stepSeconds; gaps.size() < 4; waited += stepSeconds) {
      boolean due = schedule.isDueAfterStep();
      pass(stepSeconds);
      if (due) {
        schedule.time(() -> pass(cost));
        gaps.add(waited);
        waited = 0;
      }
    }
    assertThat(gaps.subList(1, 4)).containsOnly(gap);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 11})
  void aLongRunSavesAndResumesToTheSameDigest(int peers) throws IOException {
    String keys = "peers = " + peers;
    String digest = run(keys, OutputFolder.at(folder.resolve("short")), 1).digest();
    assertThat(folder.resolve("short/checkpoints")).doesNotExist();

    assertThat(run(keys, OutputFolder.at(folder.resolve("o")), 120).digest()).isEqualTo(digest);
    assertThat(StoredCheckpoint.in(folder.resolve("o")))
        .extracting(StoredCheckpoint::step)
        .containsExactly(10L, 5L);

    Files.delete(folder.resolve("o/summary.json"));
    assertThat(run("", OutputFolder.toContinue(folder.resolve("o")), 1).digest()).isEqualTo(digest);
    assertThat(notes).containsExactly("resuming from the checkpoint of step 10");
  }

  @ParameterizedTest
  @ValueSource(strings = {"checkpoint.every = 0", "clock = none"})
  void itIsOff(String key) {
    assertThat(run("peers = 2\n" + key, OutputFolder.at(folder.resolve("o")), 600).steps())
        .isEqualTo(12);
    assertThat(folder.resolve("o/checkpoints")).doesNotExist();
  }

  @Test
  void aCheckpointThatCannotBeWrittenDoesNotEndTheRun() throws IOException {
    OutputFolder where = OutputFolder.at(folder.resolve("o")).made();
    Files.createFile(folder.resolve("o/checkpoints"));

    assertThat(run("peers = 2", where, 120).steps()).isEqualTo(12);

    assertThat(notes).hasSize(2).allMatch(note -> note.contains("goes on without a checkpoint"));
  }

  private Outcome run(String keys, OutputFolder where, long stepSeconds) {
    Config config =
        Configs.read(
            Configs.write(
                folder,
                Configs.ZOO + "population.ant = 50\nsteps = 12\noutput.frames = none\n" + keys));
    return new Run(config, where, report -> pass(stepSeconds))
        .savedBy(new SaveSchedule(nowNs::get))
        .tellingTo(notes::add)
        .allPeers();
  }
}
