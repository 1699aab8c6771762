package org.ghostgrid.runner.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Launches on this machine. */
class LaunchIT {
  @TempDir Path folder;
  private Scene scene;
  private Lab lab;

  @BeforeEach
  void setUp() throws IOException {
    scene = new Scene(folder, "steps = 60\npeers = 2\ncheckpoint.every = 5");
    lab = new Lab(folder);
  }

  @AfterEach
  void endProcesses() throws InterruptedException {
    lab.close();
  }

  @Tag("cluster")
  @Test
  void aRunIsStoppedResumedAndRecoveredToTheSameEnd() throws Exception {
    scene.setSlow(true);
    Child first = launch();
    scene.awaitStep("o", 6, first);
    first.process().destroy();
    assertThat(first.ends(99))
        .contains("stopped after step " + scene.step("o"), "--resume --out o");

    long saved = scene.step("o");
    Child second = launch("--resume", "--peers=3");
    scene.awaitStep("o", Math.max(12, saved + 1), second);
    second.jvms("--id=1").get(0).destroyForcibly();
    Lab.await("the restart", () -> second.err().contains("restart 1 of 3, from the checkpoint"));
    scene.setSlow(false);
    assertThat(scene.assertUnbroken(second, "o"))
        .contains("peer 1 on localhost is lost (exit status 137)", "[0 localhost] step 60/60");

    assertThat(scene.assertUnbroken(launch("--resume"), "o")).doesNotContain("launching");
  }

  @Tag("cluster")
  @Test
  void aHangUpSavesTheRun() throws Exception {
    scene.setSlow(true);
    // Under nohup the signal would stay ignored.
    List<String> command =
        new ArrayList<>(List.of("env", "--default-signal=HUP", "JAVA_OPTS=" + Lab.LIGHT));
    command.addAll(
        lab.ghostgrid("home", "launch --via=local --out=o " + Scene.CONFIG + " " + Scene.CLASSES));
    Child first = lab.start(command);
    scene.awaitStep("o", 6, first);
    Child.signal("HUP", first.process().toHandle());
    assertThat(first.ends(99)).contains("stopped after step " + scene.step("o"));
    scene.setSlow(false);
    scene.assertUnbroken(launch("--resume"), "o");
  }

  @Tag("cluster")
  @Test
  void aCheckOfThisMachineNeedsNoConfig() throws Exception {
    Child check = lab.launcher("check", "--via=local");
    check.ends(0);
    assertThat(check.out())
        .contains(
            "5 steps of prey-predator on 2 peers gave the digest of one peer", "ready to launch");
  }

  @Test
  void aModelThatThrowsIsNotRestarted() throws Exception {
    assertThat(launch("--set=param.fault=1").ends(1))
        .containsOnlyOnce("tripped")
        .doesNotContain("restart");
  }

  @Tag("cluster")
  @Test
  void restartsAreBounded() throws Exception {
    assertThat(launch("--set=param.fault=2", "--restarts=1").ends(3))
        .contains(
            "restart 1 of 1, from the start",
            "is lost (exit status 137",
            "Gave up after 1 restart");
  }

  @Tag("cluster")
  @Test
  void aFinishedRunIsExtendedButNotTakenForAnother() throws Exception {
    launch("--steps=20").ends(0);
    assertThat(launch("--steps=20", "--resume", "--seed=2").ends(2)).contains("seed");
    scene.assertUnbroken(launch("--resume"), "o");
  }

  @Tag("cluster")
  @Test
  void aFrozenPeerIsEndedAndReplaced() throws Exception {
    scene.setSlow(true);
    Child launch = launch("--set=timeout.silence=4");
    scene.awaitStep("o", 6, launch);
    ProcessHandle frozen = launch.jvms("--id=0").get(0);
    Child.signal("STOP", frozen);
    scene.setSlow(false);
    assertThat(scene.assertUnbroken(launch, "o"))
        .contains("peer 0 on localhost is lost (no answer)");
    assertThat(Child.isRunning(frozen)).isFalse();
  }

  @Tag("cluster")
  @Test
  void aKilledLauncherLeavesNoProcess() throws Exception {
    scene.setSlow(true);
    Child launch = launch();
    scene.awaitStep("o", 0, launch);
    List<ProcessHandle> peers = launch.jvms("launched-peer");
    assertThat(peers).hasSize(2);
    launch.process().destroyForcibly();
    Lab.await("the peers to end", () -> peers.stream().noneMatch(Child::isRunning));
    assertThat(folder.resolve("o/summary.json")).doesNotExist();
  }

  private Child launch(String... options) throws IOException {
    Stream<String> fixed =
        Stream.of("launch", Scene.CONFIG, Scene.CLASSES, "--via=local", "--out=o");
    return lab.launcher(Stream.concat(fixed, Stream.of(options)).toArray(String[]::new));
  }
}
