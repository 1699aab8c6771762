package org.ghostgrid.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Folders that a release left half way through a stored run still open, and resume to its end. */
class ReleasedCheckpointsTest {
  @TempDir Path folder;

  static List<Path> saved() throws IOException {
    return Releases.entriesOf("saved");
  }

  @ParameterizedTest
  @MethodSource("saved")
  void itResumesAsItWasLaidOut(Path saved) throws Exception {
    resume(saved);
  }

  @ParameterizedTest
  @MethodSource("saved")
  void itResumesOnOtherPeersInTheOtherDistribution(Path saved) throws Exception {
    boolean byAgents = setting(saved, "distribution").equals("agents");
    resume(saved, "--peers=4", "--set=distribution=" + (byAgents ? "environment" : "agents"));
  }

  @ParameterizedTest
  @MethodSource("saved")
  void itsOutputsOpen(Path saved) throws Exception {
    Path copy = Releases.copy(saved, folder);
    String digest = StoredRun.field(Files.readString(copy.resolve("summary.json")), "digest");

    Console.succeeds("report", copy);

    assertThat(copy.resolve("report.html")).content().contains(digest);
    assertThat(runOf(saved).withItsModel(() -> Console.succeeds("resume", copy)))
        .contains("digest " + digest);
  }

  @Test
  void aRewrittenModelRefusesItsOldCheckpointAndSaysWhatChanged() throws Exception {
    Path saved =
        saved().stream()
            .filter(one -> one.endsWith("shipped-grid-predation"))
            .findFirst()
            .orElseThrow();
    Console console = new Console();

    assertThat(console.run("resume", Releases.copy(saved, folder), "--steps=20")).isNotZero();
    assertThat(console.printed())
        .contains("this is not the run that was saved", "the component \"turn\" is gone");
  }

  /** Its records are the same as before, so only its stages can tell. */
  @Test
  void sugarscapeResumesACheckpointOfItsOldSourceOnlyWithThatSource() throws Exception {
    StoredRun whole = StoredRun.named("shipped-sugarscape");
    Path half = folder.resolve("half");
    whole.withItsModel(
        () ->
            Console.succeeds(
                "run",
                whole.config(),
                "--steps=5",
                "--set=checkpoint.every=5",
                "--set=output.agents=final",
                "--out=" + half));
    String steps = "--steps=" + setting(whole.folder(), "steps");
    Console console = new Console();

    assertThat(console.run("resume", half, steps)).isNotZero();
    assertThat(whole.withItsModel(() -> Console.succeeds("resume", half, steps)))
        .contains("checkpoint of step 5");
    whole.isRepeatedIn(half);
    assertThat(console.printed())
        .contains("this is not the run that was saved", "stage 0 was \"seek");
  }

  private void resume(Path saved, String... options) throws Exception {
    StoredRun whole = runOf(saved);
    Path copy = Releases.copy(saved, folder);
    List<Object> words = new ArrayList<>(List.of("resume", copy, "--set=output.agents=final"));
    words.add("--set=checkpoint.every=0");
    words.add("--steps=" + setting(whole.folder(), "steps"));
    words.addAll(List.of(options));

    String printed = whole.withItsModel(() -> Console.succeeds(words.toArray()));

    // A run that started again from step 0 would end alike.
    assertThat(printed).contains("checkpoint of step " + setting(saved, "steps"));
    whole.isRepeatedIn(copy);
  }

  private static StoredRun runOf(Path saved) throws IOException {
    return StoredRun.named(Releases.nameOf(saved));
  }

  private static String setting(Path run, String key) throws IOException {
    return Files.readAllLines(run.resolve("config.properties")).stream()
        .filter(line -> line.startsWith(key + " = "))
        .map(line -> line.split(" = ")[1])
        .findFirst()
        .orElseThrow();
  }

  static List<Path> reread() throws IOException {
    return Releases.entriesOf("reread");
  }

  @ParameterizedTest
  @MethodSource("reread")
  void inputsThatAreNowRefusedOrReadOtherwiseStayAsTheyWereRead(Path saved) throws Exception {
    assertThat(Console.succeeds("resume", Releases.copy(saved, folder), "--steps=4"))
        .containsPattern("digest \\w{32}")
        .contains(Files.readAllLines(saved.resolve("expected.txt")).get(0));
  }
}
