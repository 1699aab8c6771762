package org.ghostgrid.runner.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** The oldest Slurm that works, whose overlapping steps share no memory. */
@Tag("cluster")
@EnabledIfEnvironmentVariable(
    named = "OLD_SLURM",
    matches = ".+",
    disabledReason = ".ci/run unpacks it")
class OldSlurmIT {
  @TempDir Path home;

  @Test
  void twoStepsShareANodeWhoseMemoryIsScheduled() throws Exception {
    Scene scene = new Scene(home, "steps = 20\ntimeout.connect = 30");
    try (Testbed bed =
        new Testbed(home, Optional.of(System.getenv("OLD_SLURM")), "slurm", "slurmd", "munged")) {
      assertThat(bed.ask("srun", "--version")).contains(" 20.11.");
      for (String memory : List.of("--mem=900", "--mem-per-cpu=400")) {
        String out = "o" + memory;
        Child job =
            bed.user(
                "salloc",
                "--nodes=2",
                "--exclusive",
                memory,
                "./ghostgrid",
                "launch",
                Scene.CONFIG,
                Scene.CLASSES,
                "--peers=4",
                "--restarts=0",
                "--out=" + out);
        assertThat(scene.assertUnbroken(job, out)).contains("4 peers on 2 hosts via slurm");
      }
    }
  }
}
