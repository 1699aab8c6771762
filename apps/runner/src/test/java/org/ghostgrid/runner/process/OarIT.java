package org.ghostgrid.runner.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.ghostgrid.cluster.process.Hardware;
import org.ghostgrid.cluster.process.HostInfo;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shipped job script on Debian's OAR, with four nodes and the real oarsh. */
@Tag("cluster")
class OarIT {
  /** OAR submits a job again only if it has run for over a minute. */
  private static final long SHORTEST_JOB_NS = 62_000_000_000L;

  @TempDir Path home;

  @Test
  void aJobThatIsCheckpointedIsSubmittedAgainAndGivesTheOnePeerDigest() throws Exception {
    Scene scene = new Scene(home, "steps = 300");
    scene.setSlow(true);
    try (Testbed bed = new Testbed(home, "oar", "oar-server", "sshd")) {
      assertThat(
              bed.ask("oarsub", "-S", "config/oar-job.sh " + Scene.CONFIG + " o " + Scene.CLASSES))
          .contains("OAR_JOB_ID=1");
      Lab.await("the job's start", () -> Files.exists(log(1, "stderr")));
      long startNs = System.nanoTime();
      Lab.await(
          "the roll call",
          () -> Files.readString(log(1, "stderr")).matches("(?s).*(launching|ghostgrid:).*\n"));
      assertThat(log(1, "stderr")).content().contains("4 peers on 4 hosts via oar");
      Lab.await(
          "a minute", () -> scene.step("o") >= 1 && System.nanoTime() - startNs > SHORTEST_JOB_NS);
      bed.ask("oardel", "--checkpoint", "1");
      Lab.await(
          "the stop", () -> Files.readString(log(1, "stderr")).contains("stopped after step"));
      long saved = scene.step("o");
      scene.setSlow(false);
      Lab.await("the second job", () -> Files.exists(log(2, "stdout")));
      Lab.await("its end", () -> Files.readString(log(2, "stdout")).contains("results in"));
      scene.assertUnbroken(Files.readString(log(2, "stdout")), "o");
      assertThat(log(2, "stderr")).content().contains("checkpoint of step " + saved);
      bed.awaitNoProcess();
    }
  }

  /** It is shorter than the five minutes' notice, so OAR's signal comes at once. */
  @Test
  void aShortJobOnOneCoreGetsThatPartOfTheMemoryAndRunsToItsEnd() throws Exception {
    Scene scene = new Scene(home, "steps = 300");
    scene.setSlow(true);
    try (Testbed bed = new Testbed(home, "oar", "oar-server", "sshd")) {
      bed.ask(
          "oarsub",
          "--name=ghostgrid",
          "--resource=resource_id=1,walltime=0:04:00",
          "--checkpoint=300",
          "--signal=15",
          "config/oar-job.sh " + Scene.CONFIG + " o " + Scene.CLASSES);
      Lab.await("the signal", () -> bed.ask("oarstat", "--events", "-j1").contains("CHECKPOINT"));
      Lab.await("a step", () -> scene.step("o") >= 1);
      long heapMb =
          Stream.of(bed.jvms("launched-peer").get(0).info().arguments().orElseThrow())
              .filter(word -> word.startsWith("-Xmx"))
              .mapToLong(word -> Long.parseLong(word.replaceAll("\\D", "")))
              .sum();
      Hardware node = HostInfo.here().hardware();
      assertThat(heapMb << 20)
          .isBetween(node.bytes() / node.cores() / 2, node.bytes() / node.cores());
      scene.setSlow(false);
      Lab.await("its end", () -> Files.readString(log(1, "stdout")).contains("results in"));
      scene.assertUnbroken(Files.readString(log(1, "stdout")), "o");
    }
  }

  private Path log(int job, String stream) {
    return home.resolve("OAR.ghostgrid." + job + "." + stream);
  }
}
