package org.ghostgrid.runner.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shipped job script on a real Slurm of three nodes. */
@Tag("cluster")
class SlurmIT {
  @TempDir Path home;
  private Scene scene;
  private Testbed bed;

  @BeforeEach
  void bringUp() throws Exception {
    scene =
        new Scene(
            home, "steps = 200\ncheckpoint.every = 10\ntimeout.silence = 6\ntimeout.connect = 40");
    bed = new Testbed(home, "slurm", "slurmctld", "slurmd", "munged");
  }

  @AfterEach
  void tearDown() throws Exception {
    if (bed != null) {
      bed.close();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--nodes=3", "--mem=0", "--mem-per-cpu=300"})
  void aJobGivesTheOnePeerDigest(String option) throws Exception {
    String log = logAfter(submit(option), 0);
    scene.assertUnbroken(log, "o");
    assertThat(log).contains("3 peers on 3 hosts via slurm", "[0 node-08] step 200/200");
    bed.awaitNoProcess();
  }

  @Test
  void aJobNearItsLimitSavesItselfAndCarriesOnWhenSubmittedAgain() throws Exception {
    scene.setSlow(true);
    String job = submit();
    Lab.await("step 12", () -> scene.step("o") >= 12);
    // Slurm itself then sends the signal that the script asks for.
    bed.ask("scontrol", "update", "JobId=" + job, "TimeLimit=4");
    assertThat(logAfter(job, 99)).contains("stopped after step");
    bed.awaitNoProcess();
    long saved = scene.step("o");
    scene.setSlow(false);
    String log = logAfter(submit("--nodes=2"), 0);
    scene.assertUnbroken(log, "o");
    assertThat(log).contains("2 peers on 2 hosts", "checkpoint of step " + saved);
  }

  @Test
  void aShortJobRunsForMostOfItsTime() throws Exception {
    scene.setSlow(true);
    assertThat(logAfter(submit("--time=1"), 99)).contains("stopped after step");
    // Slurm looks twice a minute for signals that are due, and the slow steps take a second each.
    assertThat(bed.ask("scontrol", "show", "job")).containsPattern("RunTime=00:00:[45]");
  }

  @Test
  void aSweepHasOneStepOnEachNode() throws Exception {
    scene.setSlow(true);
    Child sweep =
        bed.user(
            "salloc",
            "--nodes=2",
            "--exclusive",
            "./ghostgrid",
            "sweep",
            Scene.CONFIG,
            Scene.CLASSES,
            "--jobs=2",
            "--seeds=4",
            "--out=o");
    Lab.await("four trials", () -> Scene.count(home.resolve("o/trials"), "series.csv") == 4);
    assertThat(bed.ask("squeue", "--steps", "--noheader", "--format=%N").lines())
        .containsExactlyInAnyOrder("node-08", "node-09");
    scene.setSlow(false);
    sweep.ends(0);
    assertThat(sweep.out()).contains("4 of 4 trials done");
    bed.awaitNoProcess();
  }

  @Test
  void aJobOutlivesADeadNode() throws Exception {
    scene.setSlow(true);
    String job = submit();
    Lab.await("step 12", () -> scene.step("o") >= 12);
    bed.admin("kill", "h3");
    bed.admin(
        "on",
        "h1",
        "env",
        "SLURM_CONF=/run/testbed/slurm.conf",
        "scontrol",
        "update",
        "NodeName=node-10",
        "State=DOWN",
        "Reason=dead");
    scene.setSlow(false);
    Lab.await("the end", () -> log(job).contains("results in") || log(job).contains("ghostgrid: "));
    scene.assertUnbroken(log(job), "o");
    assertThat(log(job)).contains("peer 2 on node-10 is lost", "2 peers on 2 hosts");
  }

  private String submit(String... options) throws Exception {
    List<String> command = new ArrayList<>(List.of("sbatch", "--parsable"));
    command.addAll(List.of(options));
    command.addAll(List.of("config/slurm-job.sh", Scene.CONFIG, "o", Scene.CLASSES));
    return bed.ask(command.toArray(String[]::new)).strip();
  }

  private String logAfter(String job, int status) throws Exception {
    Lab.await(
        "the job's end",
        () -> {
          Thread.sleep(500);
          return bed.ask("squeue", "--noheader").isBlank();
        });
    assertThat(bed.ask("scontrol", "show", "job", job))
        .as(log(job))
        .contains("ExitCode=" + status + ":0");
    return log(job);
  }

  private String log(String job) throws IOException {
    return Files.readString(home.resolve("slurm-" + job + ".out"));
  }
}
