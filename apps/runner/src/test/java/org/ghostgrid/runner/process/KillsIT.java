package org.ghostgrid.runner.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Twenty seeded kills, two in each of ten runs, of any peer or of the launcher. */
@Tag("cluster")
class KillsIT {
  private static final int PEERS = 3;
  private static final int RUNS = 10;

  private enum Moment {
    IN_A_CHECKPOINT,
    AT_A_STEP,
    WHILE_STARTING
  }

  @TempDir Path folder;
  private Scene scene;
  private int torn;

  @Test
  void everyRunEndsInTheRightDigest() throws Exception {
    scene = new Scene(folder, "steps = 60\nparam.slow-from = 45\ncheckpoint.every = 3");
    for (int seed = 0; seed < RUNS; seed++) {
      try (Lab lab = new Lab(folder)) {
        runWithTwoKills(lab, seed);
      } catch (AssertionError e) {
        throw new AssertionError("with seed " + seed + ": " + e.getMessage(), e);
      }
    }
    System.out.println(torn + " of " + 2 * RUNS + " kills left a checkpoint half written");
    assertThat(torn).as("kills that left a checkpoint half written").isGreaterThanOrEqualTo(2);
  }

  private void runWithTwoKills(Lab lab, int seed) throws Exception {
    SplittableRandom luck = new SplittableRandom(seed);
    String out = "o" + seed;
    scene.setSlow(true);
    Child launch = launch(lab, out);
    long reached = 0;
    for (int kill = 0; kill < 2; kill++) {
      Moment moment = Moment.values()[(2 * seed + kill) % 5 / 2];
      int victim = luck.nextInt(PEERS + 1);
      Child running = launch;
      Lab.await(
          "the peers",
          () -> running.jvms("launched-peer").size() == PEERS && !running.jvms("--id=0").isEmpty());
      List<ProcessHandle> peers = launch.jvms("launched-peer");
      ProcessHandle target =
          victim == PEERS ? launch.process().toHandle() : launch.jvms("--id=" + victim).get(0);
      if (moment == Moment.WHILE_STARTING) {
        Thread.sleep(luck.nextInt(2500));
      } else {
        scene.awaitStep(out, reached + 1 + luck.nextInt(15), launch);
      }
      Optional<Path> begun =
          moment == Moment.IN_A_CHECKPOINT ? awaitUnfinished(out) : Optional.empty();
      assertThat(target.destroyForcibly()).as(launch.err()).isTrue();
      Lab.await("the old peers to end", () -> peers.stream().noneMatch(Child::isRunning));
      torn += begun.filter(KillsIT::isUnfinished).isPresent() ? 1 : 0;
      reached = scene.step(out);
      launch = victim == PEERS ? launch(lab, out) : launch;
    }
    scene.setSlow(false);
    scene.assertUnbroken(launch, out);
  }

  private static Child launch(Lab lab, String out) throws IOException {
    return lab.launcher(
        "launch",
        Scene.CONFIG,
        Scene.CLASSES,
        "--via=local",
        "--peers=" + PEERS,
        "--resume",
        "--out=" + out);
  }

  /** Spins, since a checkpoint takes milliseconds. One that an earlier kill tore does not count. */
  private Optional<Path> awaitUnfinished(String out) {
    Path checkpoints = folder.resolve(out).resolve("checkpoints");
    List<Path> old = list(checkpoints);
    long deadlineNs = System.nanoTime() + TimeUnit.SECONDS.toNanos(5);
    Optional<Path> found = Optional.empty();
    while (found.isEmpty() && System.nanoTime() < deadlineNs) {
      found =
          list(checkpoints).stream()
              .filter(one -> !old.contains(one) && isUnfinished(one))
              .findAny();
    }
    return found;
  }

  private static boolean isUnfinished(Path checkpoint) {
    return Files.exists(checkpoint) && !Files.exists(checkpoint.resolve("manifest"));
  }

  private static List<Path> list(Path folder) {
    File[] files = folder.toFile().listFiles((parent, name) -> name.startsWith("step-"));
    return files == null ? List.of() : Stream.of(files).map(File::toPath).toList();
  }
}
