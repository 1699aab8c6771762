package org.ghostgrid.runner.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Four hosts, each with a network of its own and a real sshd. */
@Tag("cluster")
class SshIT {
  @TempDir Path home;
  private Scene scene;
  private Testbed bed;

  @BeforeEach
  void bringUp() throws Exception {
    scene =
        new Scene(
            home, "steps = 100\ncheckpoint.every = 5\ntimeout.silence = 6\ntimeout.connect = 40");
    Files.writeString(home.resolve("hosts"), "h[1-4]\n");
    bed = new Testbed(home, "ssh", "sshd", "nft");
  }

  @AfterEach
  void tearDown() throws Exception {
    if (bed != null) {
      bed.close();
    }
  }

  @Test
  void theHostsReachNothingElse() throws Exception {
    assertThat(bed.admin("on", "h2", "ip", "route").lines())
        .singleElement()
        .asString()
        .startsWith("10.77.0.0/24");
    assertThat(bed.ask("ip", "route").lines()).singleElement().asString().contains("dev hub");
    assertThat(bed.ask("ls", "/sys/class/net").lines())
        .containsExactly("hub", "lo", "to-h1", "to-h2", "to-h3", "to-h4");
    assertThat(bed.admin("on", "h2", "cat", "/etc/nsswitch.conf").lines())
        .allMatch(line -> line.endsWith(": files"));
  }

  @Test
  void fourHostsGiveTheOnePeerDigestThroughAwkwardPaths() throws Exception {
    String odd = "it's \"a\" $HOME; `b` \\ *!";
    Files.copy(home.resolve(Scene.CONFIG), home.resolve(odd + ".properties"));
    Child launch =
        bed.user(
            "./ghostgrid",
            "launch",
            odd + ".properties",
            Scene.CLASSES,
            "--hosts=hosts",
            "--network=eth0",
            "--out",
            odd);
    assertThat(scene.assertUnbroken(launch, odd))
        .contains("4 peers on 4 hosts via ssh", "[0 h1] step 100/100");
    bed.awaitNoProcess();
  }

  @Test
  void aRunOutlivesAKilledHostAndOneThatIsCutOff() throws Exception {
    scene.setSlow(true);
    Child launch = launch();
    scene.awaitStep("o", 12, launch);
    bed.admin("kill", "h3");
    Lab.await("the first restart", () -> launch.err().contains("3 peers on 3 hosts"));
    scene.awaitStep("o", 17, launch);
    // Peer 0, which can still write to the folder until it gives up.
    bed.admin("cut", "h1");
    Lab.await(
        "the second restart",
        () -> launch.err().contains("restart 2") || !launch.process().isAlive());
    scene.setSlow(false);
    assertThat(scene.assertUnbroken(launch, "o"))
        .contains(
            "peer 2 on h3 is lost",
            "peer 0 on h1 is lost (no answer)",
            "2 peers on 2 hosts",
            "[0 h2]")
        .containsPattern("restart 1 of 3, from the checkpoint of step \\d+");
    bed.awaitNoProcess();
  }

  @Test
  void aJumpHostThatTurnsCallersAwayOnlyDelaysTheStart() throws Exception {
    bed.admin("jump");
    assertThat(scene.assertUnbroken(launch(), "o"))
        .contains("4 peers on 4 hosts")
        .doesNotContain("restart");
    assertThat(bed.admin("on", "h1", "cat", "/var/log/sshd-front")).contains("MaxStartups");
  }

  @Test
  void peersUseTheIpv6AddressThatSshCameInBy() throws Exception {
    for (String host : List.of("1", "2")) {
      bed.admin(
          "on",
          "h" + host,
          "ip",
          "address",
          "add",
          "fd77::" + host + "/64",
          "dev",
          "eth0",
          "nodad");
    }
    bed.admin("on", "front", "ip", "address", "add", "fd77::fe/64", "dev", "hub", "nodad");
    Files.writeString(home.resolve("hosts"), "fd77::1\nFD77:0::2\nfd77:0:0:0:0:0:0:2\n");
    scene.setSlow(true);
    Child launch = launch();
    scene.awaitStep("o", 1, launch);
    assertThat(bed.admin("left")).contains("--host=fd77::1 ", "--host=fd77::2 ");
    scene.setSlow(false);
    assertThat(scene.assertUnbroken(launch, "o")).contains("2 peers on 2 hosts");
  }

  @Test
  void aCheckTriesTheHostsAndSaysWhatToChange() throws Exception {
    Child fit = check();
    fit.ends(0);
    assertThat(fit.out())
        .contains(
            "5 steps of " + Paced.class.getName() + " on 4 peers gave the digest of one peer",
            "4 hosts via ssh: ready")
        .containsPattern("3 +h4 +10.77.0.4 .* ms +[\\d.]+ [MG]B/s");

    bed.admin(
        "on", "h3", "tc", "qdisc", "add", "dev", "eth0", "root", "tbf", "rate", "80mbit", "burst",
        "64k", "latency", "1s");
    assertThat(check().ends(0))
        .containsPattern("warning: on .*h3.*, the mesh carries under 50 MB/s");

    bed.admin("cut", "h2", "h4");
    assertThat(check().ends(3)).contains("10.77.0.2", "10.77.0.4", "never came", "--network");
    assertThat(home).isDirectoryNotContaining("glob:**/.ghostgrid-check*");
    bed.awaitNoProcess();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      pbs | PBS_NODEFILE | launch | front.site;h2;h2;h3 | 3 peers on 3 hosts via pbs
      lsf | LSB_DJOB_HOSTFILE | sweep | h2;h3 | 2 at a time via lsf
      sge | PE_HOSTFILE | check | h2 1 all.q@h2 UNDEFINED;h3 1 all.q@h3 UNDEFINED | 2 hosts via sge: ready
      """)
  void aJobsHostsAreUsedAndItsOwnNeedsNoLogin(
      String via, String variable, String command, String lines, String said) throws Exception {
    Files.writeString(home.resolve("nodes"), lines.replace(';', '\n'));
    String option =
        switch (command) {
          case "sweep" -> "--seeds=2";
          case "check" -> "--via=" + via;
          default -> "--restarts=0";
        };
    Child job =
        bed.user(
            variable + "=nodes",
            "./ghostgrid",
            command,
            Scene.CONFIG,
            Scene.CLASSES,
            option,
            "--out=o");
    assertThat(job.ends(0) + job.out()).contains(said);
    assertThat(bed.admin("on", "h3", "cat", "/var/log/sshd-h3")).contains("Accepted publickey");
    bed.awaitNoProcess();
  }

  @Test
  void anOutputFolderThatEachHostHasToItselfIsRefused() throws Exception {
    Files.writeString(home.resolve("hosts"), "h1\n");
    bed.admin("on", "h1", "install", "-d", "-o", "alice", "/tmp/o");
    for (String command : List.of("launch", "sweep")) {
      Child job =
          bed.user(
              "./ghostgrid", command, Scene.CONFIG, Scene.CLASSES, "--hosts=hosts", "--out=/tmp/o");
      assertThat(job.ends(2)).contains("h1: its /tmp/o is not the launcher's");
    }
  }

  private Child check() throws IOException {
    return bed.user(
        "./ghostgrid", "check", Scene.CONFIG, Scene.CLASSES, "--via=ssh", "--hosts=hosts");
  }

  @Test
  void aKilledLauncherLeavesNoProcess() throws Exception {
    scene.setSlow(true);
    Child launch = launch();
    scene.awaitStep("o", 6, launch);
    assertThat(bed.admin("left").lines().filter(line -> line.contains("/bin/java")))
        .hasSizeGreaterThan(4);
    launch.jvms("launch").forEach(ProcessHandle::destroyForcibly);
    bed.awaitNoProcess();
    assertThat(home.resolve("o/summary.json")).doesNotExist();
  }

  @Test
  void everyUnfitHostIsNamedBeforeAnythingStarts() throws Exception {
    bed.admin("on", "h2", "mount", "-t", "tmpfs", "none", "/usr/lib/jvm");
    bed.admin("on", "h3", "mount", "-t", "tmpfs", "none", "/home/alice/lib");
    bed.admin("kill", "h4");
    assertThat(launch().ends(2))
        .contains("cannot use 3 hosts", "h2: no usable Java", "h3: it cannot see", "h4: ");
    assertThat(home.resolve("o")).doesNotExist();
    bed.awaitNoProcess();
  }

  @Test
  void aSweepOutlivesAKilledHost() throws Exception {
    scene.setSlow(true);
    Child sweep =
        bed.user(
            "./ghostgrid",
            "sweep",
            Scene.CONFIG,
            Scene.CLASSES,
            "--hosts=hosts",
            "--jobs=1",
            "--seeds=6",
            "--out=o");
    Lab.await("four trials", () -> Scene.count(home.resolve("o/trials"), "series.csv") == 4);
    bed.admin("kill", "h2");
    Lab.await("the loss", () -> sweep.err().contains("starts again"));
    scene.setSlow(false);
    assertThat(sweep.ends(0)).contains("its process on h2 was lost");
    assertThat(sweep.out()).contains("6 of 6 trials done");
    scene.assertUnbroken(
        "digest " + Files.readAllLines(home.resolve("o/trials.csv")).get(1).split(",")[1],
        "o/trials/seed=1");
    bed.awaitNoProcess();
  }

  private Child launch() throws IOException {
    return bed.user(
        "./ghostgrid",
        "launch",
        Scene.CONFIG,
        Scene.CLASSES,
        "--via=ssh",
        "--hosts=hosts",
        "--out=o");
  }
}
