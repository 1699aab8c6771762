package org.ghostgrid.runner.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sweeps on this machine. */
class SweepIT {
  @TempDir Path folder;
  private Scene scene;
  private Lab lab;

  @BeforeEach
  void setUp() throws IOException {
    scene = new Scene(folder, "steps = 40");
    lab = new Lab(folder);
  }

  @AfterEach
  void endProcesses() throws InterruptedException {
    lab.close();
  }

  @Test
  void failedTrialsStopNoOtherAndASecondSweepDoesOnlyWhatIsMissing() throws Exception {
    Child first = sweep("--vary=param.fault=1,0,x");
    assertThat(first.ends(1)).contains("param.fault=x cannot run");
    assertThat(first.out()).contains("1 of 3 trials done, 2 failed", "report.html");
    List<String> series = Files.readAllLines(folder.resolve("alone/series.csv"));
    List<String> rows = rows();
    String digest = rows.get(2).split(",")[2];
    scene.assertUnbroken("digest " + digest, "o/trials/param.fault=0_seed=1");
    assertThat(rows.get(0))
        .isEqualTo("param.fault,seed,digest,steps" + series.get(0).substring(4) + ",error,folder");
    assertThat(rows.get(1)).startsWith("1,1,,").contains("tripped");
    assertThat(rows.get(2))
        .isEqualTo("0,1," + digest + "," + series.get(41) + ",,trials/param.fault=0_seed=1");
    assertThat(rows.get(3)).startsWith("x,1,,").contains("is not a");
    assertThat(Files.readAllLines(folder.resolve("o/series.csv")))
        .hasSameSizeAs(series)
        .startsWith("param.fault,seed," + series.get(0))
        .endsWith("0,1," + series.get(41));

    Path done = folder.resolve("o/trials/param.fault=0_seed=1/series.csv");
    FileTime written = Files.getLastModifiedTime(done);
    assertThat(sweep("--vary=param.fault=0", "--seeds=3").ends(0)).contains("3 trials", "2 to run");
    assertThat(Files.getLastModifiedTime(done)).isEqualTo(written);
    assertThat(rows()).hasSize(4).contains(rows.get(2));
    assertThat(rows().stream().map(row -> row.split(",")[2])).doesNotHaveDuplicates();
    assertThat(folder.resolve("o/report.html")).content().contains("param.fault");
  }

  @Test
  void theRowsOfADesignKeepTheirRemarks() throws Exception {
    Path design =
        Files.writeString(
            folder.resolve("design.csv"), "steps,Remarks\n1,short\n2,\"long, too\"\n");
    sweep("--design=" + design).ends(0);
    assertThat(rows()).hasSize(3);
    assertThat(rows().get(0)).startsWith("steps,Remarks,seed,");
    assertThat(rows().get(1)).startsWith("1,short,1,");
    assertThat(rows().get(2)).startsWith("2,\"long, too\",1,");
  }

  @Test
  void aSampleIsDrawnFromTheJar() throws Exception {
    Child preview = sweep("--sample=sobol", "--trials=4", "--vary=steps=1:4", "--dry-run");
    preview.ends(0);
    assertThat(preview.out()).contains("4 trials", "steps=1 ", "steps=2 ", "steps=3 ", "steps=4 ");
  }

  @Tag("cluster")
  @Test
  void trialsOfTwoVersionsOfATableAreNotMixed() throws Exception {
    String header = "from,to,otherFrom,otherTo,contacts\n";
    Path table = Files.writeString(folder.resolve("m.csv"), header + "0,99,0,99,1\n");
    Files.writeString(
        folder.resolve("e.properties"),
        "model = epidemic\n"
            + "world = 0 0 1 1\n"
            + "population.person = 9\n"
            + "steps = 1\n"
            + "table.mixing.file = m.csv\n");
    lab.launcher("sweep e.properties --out o --seeds 1").ends(0);
    Files.writeString(table, header + "0,99,0,99,2\n");
    assertThat(lab.launcher("sweep e.properties --out o --seeds 2").ends(2))
        .contains("table.mixing.file");
  }

  @Tag("cluster")
  @Test
  void aTrialThatEndsItsProcessIsTriedTwice() throws Exception {
    assertThat(sweep("--vary=param.fault=2,0", "--jobs=1").ends(3))
        .containsOnlyOnce("starts again");
    assertThat(rows().get(1)).contains("was lost (exit status 137");
    assertThat(rows().get(2)).matches("0,1,[0-9a-f]{32},40,.*");
  }

  @Tag("cluster")
  @Test
  void aStoppedSweepLeavesNoProcessAndKeepsOthersOutMeanwhile() throws Exception {
    scene.setSlow(true);
    Child first = sweep("--vary=peers=1,3", "--jobs=2");
    Lab.await("both trials", () -> Scene.count(folder.resolve("o/trials"), "series.csv") == 2);
    assertThat(sweep("--vary=peers=1,3").ends(2)).contains("another sweep is running");
    List<ProcessHandle> workers = first.jvms("sweep-worker");
    first.process().destroy();
    assertThat(first.ends(99)).contains("sweep again");
    assertThat(workers).hasSize(2).noneMatch(Child::isRunning);
    scene.setSlow(false);
    sweep("--vary=peers=1,3").ends(0);
    scene.assertUnbroken("digest " + rows().get(2).split(",")[2], "o/trials/peers=3_seed=1");
    assertThat(folder.resolve("o/trials").toFile().list()).hasSize(2);
  }

  private List<String> rows() throws IOException {
    return Files.readAllLines(folder.resolve("o/trials.csv"));
  }

  private Child sweep(String... options) throws IOException {
    Stream<String> fixed =
        Stream.of("sweep", Scene.CONFIG, Scene.CLASSES, "--via=local", "--out=o");
    return lab.launcher(Stream.concat(fixed, Stream.of(options)).toArray(String[]::new));
  }
}
