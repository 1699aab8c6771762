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
    Lab.await("step 4", () -> Files.exists(series) && Files.readAllLines(series).size() > 5);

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
