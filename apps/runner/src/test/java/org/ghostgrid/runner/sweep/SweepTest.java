package org.ghostgrid.runner.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.runner.fixture.Configs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
  private static final String SERIES = "step,ant\n0,55\n1,56\n2,57\n";

  private final List<String> warnings = new ArrayList<>();

  @TempDir Path folder;

  @Test
  void aGridIsEveryCombinationWithEverySeed() {
    assertThat(ParameterGrid.parse(List.of("A=1, 2", "b=x,y")).trials(7, 2))
        .extracting(Trial::toString)
        .hasSize(8)
        .startsWith("a=1 b=x seed=7", "a=1 b=x seed=8", "a=1 b=y seed=7");
  }

  @Test
  void everyValueHasASafeFolderOfItsOwn() {
    List<String> names =
        ParameterGrid.parse(
                List.of("../k=../a,..-a,A,a,a b," + "x".repeat(300) + "1," + "x".repeat(300) + "2"))
            .trials(1, 1)
            .stream()
            .map(Trial::name)
            .toList();
    assertThat(names).doesNotHaveDuplicates().allMatch(name -> name.matches("[a-z0-9._=-]{1,150}"));
  }

  @Test
  void textStaysTextInTheTable() throws IOException {
    List<TrialResult> results =
        ParameterGrid.parse(List.of("k=-5,=1+1")).trials(1, 1).stream()
            .map(
                trial ->
                    TrialResult.failed(
                        trial, new RunFailure(RunFailure.Blame.MODEL, "@a, \"b\"\n  c")))
            .toList();
    List<String> rows = TrialsTable.of(List.of("k"), OtherColumns.NONE, results).lines().toList();
    assertThat(rows.get(1)).isEqualTo("-5,1,,,\"'@a, \"\"b\"\" c\",trials/k=-5_seed=1");
    assertThat(rows.get(2)).startsWith("'=1+1,");
  }

  @Test
  void theStoredFormatStillReads() throws IOException {
    Path sample = Path.of("src/test/resources/sweep-format-1");
    SweepFolder stored = new SweepFolder(sample);
    assertThat(stored.description(record -> record.group("sample")))
        .contains(Map.of("param.vision", "5"));
    assertThat(
            TrialsTable.of(
                List.of("param.vision"),
                OtherColumns.NONE,
                List.copyOf(stored.done(warnings::add).values())))
        .isEqualTo(Files.readString(sample.resolve("trials.csv")));
  }

  @Test
  void aTrialIsDoneHoweverItsValueIsSpelt() {
    finishFirstTrial();
    assertThat(sweep("", "param.sight=2.50,3").preview()).containsExactly("param.sight=3 seed=1");
    assertThat(sweep("timeout.step = 9", "param.sight=25e-1").preview()).isEmpty();
  }

  @Test
  void everyCombinationGetsOneSeedBeforeAnyGetsTwo() {
    Path config = Configs.write(folder, Configs.ZOO);
    SweepDesign design =
        new SweepDesign(ParameterGrid.parse(List.of("k=1,2")), 2, values -> Configs.read(config));
    assertThat(new Sweep(design, folder.resolve("o"), warnings::add, line -> {}).preview())
        .containsExactly("k=1 seed=1", "k=2 seed=1", "k=1 seed=2", "k=2 seed=2");
  }

  @Test
  void aTrialWithADamagedRecordIsDoneAgain() throws IOException {
    finishFirstTrial();
    Files.writeString(
        folder.resolve("o/trials/param.sight=2.5_seed=1/trial.json"), "{\"format\": 1, \"se");
    assertThat(sweep("", "param.sight=2.5").preview()).hasSize(1);
    assertThat(warnings).singleElement().asString().contains("trial.json does not count");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,56\n", "2,57\n", "7\n", SERIES})
  void soIsOneWhoseSeriesHasAHole(String lost) {
    finishFirstTrial();
    Configs.write(folder, "o/trials/param.sight=2.5_seed=1/series.csv", SERIES.replace(lost, ""));
    assertThat(sweep("", "param.sight=2.5").preview()).hasSize(1);
    assertThat(warnings).singleElement().asString().contains("is run again", "series.csv");
    assertThat(Configs.refusal(() -> sweep("", "param.sight=3").preview()))
        .contains("ask for the trial param.sight=2.5 seed=1 again");
  }

  @Test
  void trialsOfAnotherConfigAreNotMixedIn() {
    finishFirstTrial();
    assertThat(Configs.refusal(() -> sweep("steps = 7", "param.sight=9").preview()))
        .contains("steps was \"100\" for its trials, and is now \"7\"");
    assertThat(Configs.refusal(() -> sweep("", "steps=7").preview()))
        .contains("its trials vary param.sight");
  }

  @Test
  void aFolderOfSomethingElseIsRefused() {
    Configs.write(folder, "notes.txt", "mine");
    assertThat(Configs.refusal(() -> new SweepFolder(folder))).contains("holds no sweep");
  }

  private void finishFirstTrial() {
    SweepDesign design = design("", "param.sight=2.5");
    SweepFolder out = new SweepFolder(folder.resolve("o"));
    out.lock(Duration.ZERO, note -> {}).close();
    out.begin(design.description());
    Path draft = out.newDraft();
    Configs.write(draft, "series.csv", SERIES);
    out.keep(
        draft,
        new TrialResult(
            design.trials().get(0),
            "d",
            "2",
            Map.of("ant", "57"),
            SweepDesign.hashOf(design.first()),
            null));
  }

  private Sweep sweep(String keys, String varied) {
    return new Sweep(design(keys, varied), folder.resolve("o"), warnings::add, line -> {});
  }

  private SweepDesign design(String keys, String varied) {
    return new SweepDesign(
        ParameterGrid.parse(List.of(varied)),
        1,
        values ->
            Configs.read(Configs.write(folder, Configs.ZOO + keys + "\n" + new Variant(values))));
  }
}
