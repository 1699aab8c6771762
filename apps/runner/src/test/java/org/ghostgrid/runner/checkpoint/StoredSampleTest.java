package org.ghostgrid.runner.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.fixture.Configs;
import org.ghostgrid.runner.output.OutputFolder;
import org.ghostgrid.runner.run.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A checkpoint of the first format, as two peers wrote it in step 3 of 6, must always resume. */
class StoredSampleTest {
  static final Path SAMPLE = Path.of("src/test/resources/checkpoint-1");

  /** The same with globals, measures of values, events and a histogram. */
  private static final Path WITH_GLOBALS = Path.of("src/test/resources/checkpoint-1-globals");

  @TempDir Path folder;

  private Path copyOf(Path sample) throws IOException {
    Path copy = folder.resolve("copy");
    try (Stream<Path> files = Files.walk(sample)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(sample.relativize(file)));
      }
    }
    return copy;
  }

  private static Outcome run(OutputFolder where, List<String> notes) {
    Config config = Configs.read(SAMPLE.resolve("config.properties"));
    return new Run(config, where, report -> {}).tellingTo(notes::add).allPeers();
  }

  @Test
  void itResumesToTheUnbrokenRun() throws IOException {
    Path copy = copyOf(SAMPLE);
    List<String> notes = new ArrayList<>();
    Outcome whole = run(OutputFolder.at(folder.resolve("whole")), notes);

    Outcome resumed = run(OutputFolder.toContinue(copy), notes);

    assertThat(notes).contains("resuming from the checkpoint of step 3");
    assertThat(resumed.digest())
        .isEqualTo(whole.digest())
        .isEqualTo("96aac65fee6b873bb15f57829c8d2924");
    assertThat(resumed.agentSteps()).isEqualTo(whole.agentSteps());
    assertThat(copy.resolve("series.csv"))
        .hasSameBinaryContentAs(folder.resolve("whole/series.csv"));
  }

  @Test
  void soDoesOneWithGlobalsAndItsTablesLoseTheirLaterRows() throws IOException {
    Path copy = copyOf(WITH_GLOBALS);
    Config config = Configs.read(WITH_GLOBALS.resolve("config.properties"));
    List<String> notes = new ArrayList<>();
    Outcome resumed =
        new Run(config, OutputFolder.toContinue(copy), report -> {})
            .tellingTo(notes::add)
            .allPeers();
    assertThat(notes).contains("resuming from the checkpoint of step 3");
    assertThat(resumed.digest()).isEqualTo("0653d31d0f6004437d36e6ee9d8c1914");
    for (String table : List.of("series.csv", "events-payments.csv", "histogram-wealth.csv")) {
      assertThat(copy.resolve(table)).hasSameBinaryContentAs(WITH_GLOBALS.resolve(table));
    }
  }

  @Test
  void aLaterFormatIsRefused() throws IOException {
    Path copy = copyOf(SAMPLE);
    Path manifest = StoredCheckpoint.in(copy).get(0).manifest();
    rewrite(manifest, "format\t1", "format\t3");

    assertThat(Configs.refusal(() -> run(OutputFolder.toContinue(copy), new ArrayList<>())))
        .contains(manifest.toString(), "checkpoint format 3", "reads formats 1 to 2");
  }

  @Test
  void aCheckpointMayBeOlderThanACounter() throws IOException {
    Path copy = copyOf(SAMPLE);
    rewrite(StoredCheckpoint.in(copy).get(0).manifest(), "lostWrites\t0\n", "");

    assertThat(run(OutputFolder.toContinue(copy), new ArrayList<>()).digest())
        .isEqualTo("96aac65fee6b873bb15f57829c8d2924");
  }

  @Test
  void noAgentIsLostSilently() throws IOException {
    Path copy = copyOf(SAMPLE);
    rewrite(StoredCheckpoint.in(copy).get(0).manifest(), "counts\t", "counts\t10");

    assertThat(Configs.refusal(() -> run(OutputFolder.toContinue(copy), new ArrayList<>())))
        .contains("should hold [10", "but the peers found");
  }

  private static void rewrite(Path manifest, String from, String to) throws IOException {
    String text = Files.readString(manifest).replace(from, to).replaceAll("checksum\t.*\n", "");
    Files.write(manifest, Manifest.sealed(text.getBytes(StandardCharsets.UTF_8)));
  }
}
