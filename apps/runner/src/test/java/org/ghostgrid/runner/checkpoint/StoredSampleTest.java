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

  @TempDir Path folder;

  private Path copyOfSample() throws IOException {
    Path copy = folder.resolve("copy");
    try (Stream<Path> files = Files.walk(SAMPLE)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(SAMPLE.relativize(file)));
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
    Path copy = copyOfSample();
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
  void aLaterFormatIsRefused() throws IOException {
    Path copy = copyOfSample();
    Path manifest = StoredCheckpoint.in(copy).get(0).manifest();
    rewrite(manifest, "format\t1", "format\t2");

    assertThat(Configs.refusal(() -> run(OutputFolder.toContinue(copy), new ArrayList<>())))
        .contains(manifest.toString(), "checkpoint format 2", "reads format 1");
  }

  @Test
  void noAgentIsLostSilently() throws IOException {
    Path copy = copyOfSample();
    rewrite(StoredCheckpoint.in(copy).get(0).manifest(), "counts\t", "counts\t10");

    assertThat(Configs.refusal(() -> run(OutputFolder.toContinue(copy), new ArrayList<>())))
        .contains("should hold [10", "but the peers found");
  }

  private static void rewrite(Path manifest, String from, String to) throws IOException {
    String text = Files.readString(manifest).replace(from, to).replaceAll("checksum\t.*\n", "");
    Files.write(manifest, Manifest.sealed(text.getBytes(StandardCharsets.UTF_8)));
  }
}
