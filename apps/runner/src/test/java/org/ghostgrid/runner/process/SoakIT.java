package org.ghostgrid.runner.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.StringUtils;
import org.ghostgrid.formats.text.Sha256;
import org.ghostgrid.runner.fixture.Configs;
import org.ghostgrid.runner.fixture.DuckDb;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Launches drawn scenarios on four hosts, and kills, freezes and cuts off their peers. {@code
 * -Dfaults=COUNT -Dfaults.from=SEED} say how many faults, and from which run on.
 */
@Tag("cluster")
class SoakIT {
  private static final int FAULTS_PER_RUN = 3;

  private enum Fault {
    KILL_PEER,
    KILL_LAUNCHER,
    FREEZE_PEER,
    CUT_HOST,
    CUT_TWO_HOSTS_APART
  }

  @TempDir Path home;
  private final Map<Fault, Integer> counts = new EnumMap<>(Fault.class);
  private Testbed bed;
  private Child launch;

  @Test
  void everyRunEndsWithTheResultsOfOnePeer() throws Exception {
    Scene.copyClasses(Held.class, home);
    Files.writeString(home.resolve("hosts"), "h[1-4]\n");
    Files.write(
        home.resolve("roads.csv"),
        IntStream.range(0, 3000).mapToObj(k -> k % 500 + "," + k * k % 499).toList());
    try (Testbed opened = new Testbed(home, "ssh", "sshd", "nft")) {
      bed = opened;
      for (long seed = Long.getLong("faults.from", 0);
          faults() < Integer.getInteger("faults", FAULTS_PER_RUN);
          seed++) {
        try {
          runWithFaults(seed);
        } catch (AssertionError e) {
          throw new AssertionError(
              "with -Dfaults.from=" + seed + ": " + e.getMessage() + "\n" + launch.err(), e);
        }
        System.out.println("soak: " + faults() + " faults survived: " + counts);
      }
    }
  }

  private int faults() {
    return counts.values().stream().mapToInt(count -> count).sum();
  }

  private void runWithFaults(long seed) throws Exception {
    SplittableRandom luck = new SplittableRandom(seed);
    List<String> run = scenario((int) (seed % Held.SCENARIOS.size()), luck);
    launch = bed.user(command("run", run, "--peers=1", "--out=alone"));
    String digest = launch.digest();
    String[] line = command("launch", run, layout(luck));
    Files.createFile(home.resolve("slow"));
    launch = bed.user(line);
    for (int fault = 0; fault < FAULTS_PER_RUN && awaitProgress(luck); fault++) {
      Fault kind = Fault.values()[luck.nextInt(Fault.values().length)];
      inflict(kind, luck, line);
      counts.merge(kind, 1, Integer::sum);
    }
    Files.delete(home.resolve("slow"));
    assertThat(launch.digest()).isEqualTo(digest);
    bed.awaitNoProcess();
    assertThat(results("o")).isEqualTo(results("alone"));
    FileUtils.deleteDirectory(home.resolve("o").toFile());
    FileUtils.deleteDirectory(home.resolve("alone").toFile());
  }

  private static List<String> scenario(int index, SplittableRandom luck) {
    String name = Held.SCENARIOS.get(index);
    List<String> settings = new ArrayList<>(Configs.shrinking(name));
    settings.addAll(
        List.of(
            "model=" + Held.class.getName(),
            "param.scenario=" + index,
            "population.pacer=1",
            "steps=" + Held.STEPS,
            "output.agents=final",
            "output.format=" + (luck.nextBoolean() ? "csv" : "parquet"),
            "checkpoint.every=" + luck.nextInt(1, 6),
            "timeout.silence=5"));
    if (name.equals("city-sir")) {
      settings.add("graph.file=roads.csv");
    }
    Stream<String> options = settings.stream().map(setting -> "--set=" + setting);
    return Stream.concat(Stream.of("config/" + name + ".properties", Scene.CLASSES), options)
        .toList();
  }

  private static String[] layout(SplittableRandom luck) {
    return new String[] {
      "--hosts=hosts",
      "--resume",
      "--out=o",
      "--restarts=9",
      "--peers=4",
      "--threads=" + luck.nextInt(1, 3),
      "--set=distribution=" + (luck.nextBoolean() ? "environment" : "agents"),
      "--set=balance.every=" + 3 * luck.nextInt(2),
      "--set=mesh.tls=" + (luck.nextInt(4) == 0 ? "off" : "auto")
    };
  }

  private static String[] command(String name, List<String> run, String... more) {
    return Stream.of(List.of("./ghostgrid", name), run, List.of(more))
        .flatMap(List::stream)
        .toArray(String[]::new);
  }

  /** Waits for some steps of the newest peers. False if the model has ended the run by itself. */
  private boolean awaitProgress(SplittableRandom luck) throws Exception {
    Lab.await(
        "the peers",
        () ->
            !launch.process().isAlive()
                || count("writing to") > 0 && launch.err().lastIndexOf("writing to") > lastLoss());
    Thread.sleep(luck.nextInt(2500));
    return launch.process().isAlive() && !Files.exists(home.resolve("o/summary.json"));
  }

  private int lastLoss() throws IOException {
    return Math.max(launch.err().lastIndexOf("\nrestart "), launch.err().lastIndexOf("launching "));
  }

  private int count(String text) throws IOException {
    return StringUtils.countMatches(launch.err(), text);
  }

  /** What was frozen or cut off comes back once it is replaced, and must then do no harm. */
  private void inflict(Fault kind, SplittableRandom luck, String[] line) throws Exception {
    List<ProcessHandle> peers = bed.jvms("launched-peer");
    int first = luck.nextInt(Math.max(1, peers.size()));
    int restarts = count("\nrestart ");
    Callable<Boolean> replaced =
        () -> count("\nrestart ") > restarts || !launch.process().isAlive();
    switch (kind) {
      case KILL_PEER -> {
        peers.stream().skip(first).findFirst().ifPresent(ProcessHandle::destroyForcibly);
        Lab.await("the restart", replaced);
      }
      case KILL_LAUNCHER -> {
        launch.jvms("launch").forEach(ProcessHandle::destroyForcibly);
        launch = bed.user(line);
      }
      case FREEZE_PEER -> {
        Child.signal("STOP", peers.get(first));
        Lab.await("the restart", replaced);
        Thread.sleep(luck.nextInt(9000));
        Child.signal("CONT", peers.get(first));
      }
      case CUT_HOST, CUT_TWO_HOSTS_APART -> {
        String host = hostOf(peers.get(first));
        String other = hostOf(peers.get((first + 1) % peers.size()));
        bed.admin(
            kind == Fault.CUT_HOST
                ? new String[] {"cut", host}
                : new String[] {"cut", host, other});
        Lab.await("the restart", replaced);
        bed.admin("heal", host);
      }
    }
  }

  private static String hostOf(ProcessHandle peer) {
    return Stream.of(peer.info().arguments().orElseThrow())
        .filter(word -> word.startsWith("--host="))
        .map(word -> "h" + word.substring(word.length() - 1))
        .findFirst()
        .orElseThrow();
  }

  /** By table, a hash of its text, or of its rows in any order. */
  private Map<String, String> results(String out) throws Exception {
    Map<String, String> hashes = new TreeMap<>();
    for (File file : home.resolve(out).toFile().listFiles()) {
      String name = file.getName();
      if (name.endsWith(".parquet")) {
        String parts = file + (file.isDirectory() ? "/*.parquet" : "");
        hashes.put(
            name, DuckDb.query("select count(*), sum(hash(t)) from '%s' t", parts).toString());
      } else if (name.matches("(series|agents|layer|links|events|histogram).*\\.(csv|asc)")) {
        hashes.put(name, Sha256.of(file.toPath()));
      }
    }
    assertThat(hashes).containsKey("series.csv").hasSizeGreaterThan(1);
    return hashes;
  }
}
