package org.ghostgrid.runner.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.cluster.process.LineProtocol;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What clusters do that a laptop does not, as far as one machine can show it. */
@Tag("cluster")
class SiteHabitsIT {
  @TempDir Path folder;
  private Scene scene;
  private Lab lab;

  @BeforeEach
  void setUp() throws IOException {
    scene =
        new Scene(
            folder,
            "steps = 90\n"
                + "checkpoint.every = 5\n"
                + "output.agents = final\n"
                + "timeout.silence = 5\n"
                + "timeout.connect = 3");
    lab = new Lab(folder);
  }

  @AfterEach
  void endProcesses() throws InterruptedException {
    lab.close();
  }

  @Test
  void aSitesJavaOptionsSizeNeitherTheHostCheckNorAPeer() throws Exception {
    // Stands for an ssh whose login sets them, and is given the command as its last argument.
    program(
        "ssh",
        """
        for last; do :; done
        export JAVA_TOOL_OPTIONS='-Xms300m -XX:+UseG1GC -Xlog:gc+init:stderr' _JAVA_OPTIONS='-Xmx310m'
        exec sh -c "$last"
        """);
    Files.writeString(folder.resolve("hosts"), "m1\n");
    Child launch =
        start("JDK_JAVA_OPTIONS=-Xmx320m", "launch --hosts hosts --set timeout.connect=60");
    assertThat(scene.assertUnbroken(launch, "o"))
        .containsPattern("Heap Max Capacity: (\\d{4,}M|\\d+G)");
  }

  @Test
  void theSecretIsSealedForEachPeerOnTheLineThatSrunCarries() throws Exception {
    program(
        "srun",
        """
        for last; do :; done
        tee -a sent | sh -c "$last"
        """);
    Child launch = start("SLURM_JOB_NODELIST=n[1-2]", "launch --set timeout.connect=60");
    scene.assertUnbroken(launch, "o");

    // A secret that both peers were sent as it is would be a word that their lines share.
    List<List<String>> orders =
        Files.readAllLines(folder.resolve("sent")).stream()
            .map(LineProtocol::decode)
            .filter(words -> words.contains("mesh"))
            .map(words -> List.of(words.get(1).split(":")))
            .toList();
    assertThat(orders).hasSize(2);
    assertThat(orders.get(0)).doesNotContainAnyElementsOf(orders.get(1));
  }

  /** The groups are files in a mount namespace, where no JDK finds them. */
  @ParameterizedTest
  @CsvSource({
    "0::/job/step/task, job/memory.max",
    "4:memory:/job/step, memory/job/memory.limit_in_bytes"
  })
  void theHeapFitsALimitOnAParentGroup(String membership, String limit) throws Exception {
    program(
        "limited",
        """
        set -e
        mount -t tmpfs none /sys/fs/cgroup
        mkdir -p /sys/fs/cgroup/job/step/task /sys/fs/cgroup/memory/job/step
        echo max >/sys/fs/cgroup/job/step/task/memory.max
        echo 3000000000 >/sys/fs/cgroup/job/step/memory.max
        echo 1073741824 >/sys/fs/cgroup/%s
        { cat /proc/$$/cgroup; echo %s; } >"groups-$1"
        mount --bind "groups-$1" /proc/$$/cgroup
        exec release/ghostgrid "$@" %s %s
        """
            .formatted(limit, membership, Scene.CONFIG, Scene.CLASSES));
    lab.unpackArchive(folder.resolve("release"));
    Child check = lab.start(List.of("unshare", "--mount", "bin/limited", "check"));
    Child launch =
        lab.start(List.of("unshare", "--mount", "bin/limited", "launch", "--dry-run", "--peers=2"));
    check.ends(0);
    launch.ends(0);
    // Three quarters of the limit, of which the collector keeps a little.
    assertThat(check.out()).containsPattern("the heap here is 7[2-6]\\d MB");
    assertThat(launch.out()).contains("up to 384 MB", "-Xmx384m");
  }

  @Test
  void aPeerThatEndsEarlyWithStatusZeroIsLost() throws Exception {
    program(
        "ssh",
        """
        for last; do :; done
        case $last in *launched-peer*) echo "@ghostgrid reached" ;; *) exec sh -c "$last" ;; esac
        """);
    Files.writeString(folder.resolve("hosts"), "m1\n");
    Child launch = start("A=", "launch --hosts hosts --restarts 1 --set timeout.connect=60");
    assertThat(launch.ends(3)).contains("is lost (exit status 0)", "Gave up after 1 restart");
    assertThat(launch.out()).isEmpty();
  }

  @Test
  void aWorkerThatFailsToStartIsTriedAgain() throws Exception {
    // A host filters the site's Java options through sed.
    program(
        "sed",
        """
        if grep -q sweep-worker /proc/$PPID/cmdline && ! grep -q Relay /proc/$PPID/cmdline && mkdir once 2>/dev/null; then
          echo -XX:NoSuchOption
        else
          PATH=${PATH#*:} exec sed "$@"
        fi
        """);
    Child sweep =
        start("_JAVA_OPTIONS=-Dsite=1", "sweep --via local --jobs 1 --set timeout.connect=60");
    assertThat(sweep.ends(0)).contains("NoSuchOption");
    assertThat(sweep.out()).contains("1 of 1 trial");
  }

  /** A frozen process keeps its lock, as NFS keeps that of a dead host. */
  @Test
  void aSilentHolderOfTheFolderIsReplacedAndWritesNoMore() throws Exception {
    scene.setSlow(true);
    Child first = start("A=", "run");
    scene.awaitStep("o", 12, first);
    assertThat(start("A=", "run --resume").ends(2)).contains("another run is writing there");
    first.freeze();
    scene.setSlow(false);
    Child second = start("A=", "run --resume");
    assertThat(scene.assertUnbroken(second, "o")).contains("is silent; taking its place");
    Child.signal("CONT", first.process().toHandle());
    assertThat(first.ends(3)).contains("another run has taken over the folder");
    scene.assertUnbroken(second.out(), "o");
  }

  @Test
  void everyFileIsSyncedBeforeItGetsItsName() throws Exception {
    scene.assertUnbroken(
        start(
            "A=",
            "run",
            "strace",
            "-f",
            "--seccomp-bpf",
            "-y",
            "-o",
            "calls",
            "-e",
            "trace=fsync,/^rename"),
        "o");
    String calls = Files.readString(folder.resolve("calls"));
    for (String name : List.of("config.properties", "agents.csv", "summary.json")) {
      assertThat(calls)
          .containsPattern(
              "(?s)fsync\\(\\d+<\\S*/%s.part>.*rename[^\\n]*/%1$s.part".formatted(name));
    }
  }

  /** NFS reports a quota only when a file is synced. */
  @Test
  void anExceededQuotaIsNamed() throws Exception {
    Child run =
        start(
            "LC_ALL=C.UTF-8",
            "run",
            "strace",
            "-f",
            "--seccomp-bpf",
            "-o",
            "calls",
            "-e",
            "trace=fsync",
            "-e",
            "inject=fsync:error=EDQUOT",
            "-P",
            folder.resolve("o/series.csv").toString());
    assertThat(run.ends(3)).contains("series.csv: Disk quota exceeded");
  }

  @Test
  void aShortOarJobIsStoppedByItsScriptAndNotByTheEarlySignal() throws Exception {
    program(
        "launcher",
        """
        trap 'echo $seconds; exit 99' TERM
        seconds=0
        touch started
        while sleep 1; do seconds=$((seconds + 1)); done
        """);
    String script = Path.of("../../config/oar-job.sh").toAbsolutePath().toString();
    Child job =
        lab.start(
            List.of(
                "env", "OAR_JOB_WALLTIME_SECONDS=5", "GHOSTGRID=bin/launcher", script, "c", "o"));
    Lab.await("the start", () -> Files.exists(folder.resolve("started")));
    Child.signal("TERM", job.process().toHandle());
    job.ends(99, 60);
    assertThat(Integer.parseInt(job.out().strip())).isPositive();
  }

  private void program(String name, String script) throws IOException {
    Path file = Files.createDirectories(folder.resolve("bin")).resolve(name);
    assertThat(Files.writeString(file, "#!/bin/sh\n" + script).toFile().setExecutable(true))
        .isTrue();
  }

  private Child start(String variable, String line, String... wrapper) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "env", variable, "PATH=" + folder.resolve("bin") + ":" + System.getenv("PATH")));
    command.addAll(List.of(wrapper));
    command.addAll(
        lab.ghostgrid("home", String.join(" ", line, Scene.CONFIG, Scene.CLASSES, "--out=o")));
    return lab.start(command);
  }
}
