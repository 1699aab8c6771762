package org.ghostgrid.runner.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.io.FileUtils;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.net.Listener;
import org.ghostgrid.net.PeerAddress;
import org.ghostgrid.net.Secret;
import org.ghostgrid.runner.checkpoint.SaveSchedule;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.fixture.Configs;
import org.ghostgrid.runner.output.OutputFolder;
import org.ghostgrid.runner.run.Run;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Signals, edited models and full disks, on real processes. */
class CheckpointIT {
  private static final String CONFIG =
      "model = lab.Walkers\nworld = 0 0 30 30\npopulation.walker = 3000\nsteps = 12\noutput.frames = none\n";
  private static final String CLASSES = " --classpath classes";

  @TempDir Path folder;
  private Lab lab;
  private String source;

  @BeforeEach
  void compile() throws IOException {
    lab = new Lab(folder);
    source = Files.readString(Path.of("src/test/resources/user/Walkers.java"));
    lab.compile(source, "classes");
  }

  @AfterEach
  void endProcesses() throws InterruptedException {
    lab.close();
  }

  @Test
  void sigtermToOnePeerSavesAllAndAnEditedRecordIsRefused() throws Exception {
    lab.config(CONFIG, 2);
    String digest = lab.run("--out whole" + CLASSES).digest();
    Path hold = Files.createFile(folder.resolve("hold"));
    Path series = folder.resolve("o/series.csv");
    // The second is not told of the folder.
    List<Child> peers = List.of(lab.peer(0, "--out o" + CLASSES), lab.peer(1, CLASSES));
    awaitStep4("o");

    Child signalled = peers.get(1);
    signalled.process().destroy();
    Lab.await("the signal", () -> signalled.err().contains("stopping"));
    signalled.process().destroy();
    Files.delete(hold);

    assertThat(signalled.ends(99)).containsPattern("stopped with a checkpoint of step [56]");
    assertThat(peers.get(0).ends(99)).contains("ghostgrid resume o");
    assertThat(folder.resolve("o/summary.json")).doesNotExist();

    lab.compile(source.replace("String name", "String label"), "edited");
    assertThat(resume("--classpath edited").ends(2))
        .contains("species \"walker\"", "component \"name\" is gone", "\"label\" is new");
    assertThat(resume("--peers 3" + CLASSES).digest()).isEqualTo(digest);
    assertThat(series).hasSameBinaryContentAs(folder.resolve("whole/series.csv"));
  }

  @Test
  void sighupSavesButNotUnderNohup() throws Exception {
    lab.config(CONFIG, 1);
    Path hold = Files.createFile(folder.resolve("hold"));
    // The tests may be under nohup themselves.
    Child plain = start("env --default-signal=HUP", "run c.properties --out o");
    Child immune = start("nohup", "run c.properties --out n");
    awaitStep4("o");
    awaitStep4("n");

    Child.signal("HUP", immune.process().toHandle());
    Child.signal("HUP", plain.process().toHandle());
    Lab.await("the signal", () -> plain.err().contains("stopping"));
    Files.delete(hold);

    assertThat(plain.ends(99)).contains("stopped with a checkpoint");
    assertThat(resume(CLASSES).digest()).isEqualTo(immune.digest());
  }

  @Test
  void peersThatShareNoFolderSaveOnASignalAndAreToldHowToGoOn() throws Exception {
    lab.config(CONFIG.replace("3000", "40000"), 2);
    Path hold = Files.createFile(folder.resolve("hold"));
    Path elsewhere = Files.createDirectory(folder.resolve("elsewhere"));
    Files.createSymbolicLink(elsewhere.resolve("hold"), hold);
    lab.compile(source, "elsewhere/classes");
    List<Child> peers = apart();
    awaitStep4("o");

    peers.get(0).process().destroy();
    Lab.await("the signal", () -> peers.get(0).err().contains("stopping"));
    Files.delete(hold);
    peers.get(1).ends(99);
    peers.get(0).ends(99);

    List<Child> refused = apart();
    refused.get(1).ends(2);
    assertThat(refused.get(0).ends(2)).contains("copy the folder checkpoints");
    FileUtils.copyDirectoryToDirectory(
        folder.resolve("o/checkpoints").toFile(), elsewhere.resolve("o").toFile());
    String digest = lab.run(CLASSES).digest();
    // The second time, they find it finished.
    for (int round = 0; round < 2; round++) {
      for (Child peer : apart()) {
        assertThat(peer.digest()).isEqualTo(digest);
      }
    }
  }

  /** One path names another folder for each, as it does on two hosts. */
  private List<Child> apart() throws IOException {
    String options = " --resume --out /proc/self/cwd/o";
    return List.of(
        start("env", "peer c.properties --id 0" + options),
        start("env -C elsewhere", "peer ../c.properties --id 1" + options));
  }

  @Test
  void aLongRunOfPeersThatShareNoFolderGoesOnUnsaved() throws Exception {
    lab.config("model = flocking\nworld = 0 0 99 99\npopulation.bird = 9\nsteps = 9", 2);
    Path results = Files.createTempDirectory(Path.of("target"), "unshared");
    Child other = lab.peer(1, "");
    AtomicLong nowNs = new AtomicLong();
    List<String> notes = new ArrayList<>();
    Config config = Configs.read(folder.resolve("c.properties"));
    List<PeerAddress> hosts = config.layout().hosts();
    try (Listener port = Listener.bind(0, hosts)) {
      Outcome outcome =
          new Run(
                  config,
                  OutputFolder.at(Path.of("/proc/self/cwd").resolve(results)),
                  report -> nowNs.addAndGet(TimeUnit.MINUTES.toNanos(10)))
              .savedBy(new SaveSchedule(nowNs::get))
              .tellingTo(notes::add)
              .onePeer(0, port, hosts, Secret.fromFile(folder.resolve("home/.ghostgrid/secret")));

      assertThat(other.digest()).isEqualTo(outcome.digest());
      assertThat(notes).singleElement().asString().contains("only a signal will save one");
      assertThat(results.resolve("checkpoints")).isEmptyDirectory();
    } finally {
      FileUtils.deleteDirectory(results.toFile());
    }
  }

  private Child start(String wrapper, String arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(wrapper.split(" ")));
    command.addAll(lab.ghostgrid("home", arguments + CLASSES));
    return lab.start(command);
  }

  private void awaitStep4(String results) throws Exception {
    Path series = folder.resolve(results).resolve("series.csv");
    Lab.await("step 4", () -> Files.exists(series) && Files.readAllLines(series).size() > 5);
  }

  @Tag("cluster")
  @Test
  void aFullDiskKeepsTheLastCheckpoint() throws Exception {
    lab.config(CONFIG + "checkpoint.every = 4", 2);
    lab.run("--out o --steps 4" + CLASSES).digest();
    // The tables fit this limit, and the parts do not.
    List<String> command =
        new ArrayList<>(List.of("sh", "-c", "ulimit -f 32 && exec \"$@\"", "sh"));
    command.addAll(lab.ghostgrid("home", "resume o --steps 12" + CLASSES));

    assertThat(lab.start(command).ends(3))
        .contains("cannot write", "part-0", "the checkpoint of step 4 is kept");

    assertThat(folder.resolve("o/checkpoints").toFile().list())
        .singleElement()
        .asString()
        .startsWith("step-4-");
    assertThat(resume(CLASSES).digest()).isEqualTo(lab.run(CLASSES).digest());
  }

  private Child resume(String options) throws IOException {
    return lab.start(lab.ghostgrid("home", "resume o " + options));
  }
}
