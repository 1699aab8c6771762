package org.ghostgrid.runner.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.StringUtils;
import org.ghostgrid.cluster.hosts.HostSet;
import org.ghostgrid.cluster.launch.LaunchJob;
import org.ghostgrid.cluster.launch.Launcher;
import org.ghostgrid.cluster.launch.PeerProbe;
import org.ghostgrid.cluster.process.JvmCommand;
import org.ghostgrid.cluster.process.Timeouts;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.ConfigUse;
import org.ghostgrid.runner.run.Run;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Tries some hosts as a launch would use them, in a folder that it takes away again. */
final class ReservationTrial {
  private static final Timeouts TIMEOUTS =
      new Timeouts(Duration.ofSeconds(20), Duration.ofSeconds(10), Duration.ofSeconds(20));
  private static final long STEPS = 5;

  /** A config that needs more is too slow to start, or too large for one peer here. */
  private static final double SMALL_BYTES = 64e6;

  private static final long SLOW_ROUND_TRIP_NS = 2_000_000;
  private static final long SLOW_BYTES_PER_SECOND = 50_000_000;
  private static final int MAX_ROWS = 32;
  private static final String STAND_IN =
      """
      model = prey-predator
      world = 0 0 200 100
      population.wolf = 75
      population.sheep = 1000
      population.grass = 7500
      """;

  private final HostSet hostSet;
  private final int peers;
  private final String network;
  private final PrintWriter out;
  private final PrintWriter err;

  ReservationTrial(HostSet hostSet, int peers, String network, CommandLine terminal) {
    this.hostSet = hostSet;
    this.peers = peers;
    this.network = network;
    out = terminal.getOut();
    err = terminal.getErr();
  }

  /**
   * Throws a {@link RunFailure} that says what to change, if a launch would fail.
   *
   * @param input the user's config, if there is one
   * @param results where a launch would put them
   */
  void run(@Nullable ConfigOverrides input, Path results) {
    Path parent = results.toAbsolutePath();
    while (!Files.isDirectory(parent) && parent.getParent() != null) {
      parent = parent.getParent();
    }
    Path folder = parent.resolve(".ghostgrid-check-" + UUID.randomUUID());
    try {
      Files.createDirectory(folder);
      ConfigOverrides standIn = new ConfigOverrides();
      standIn.classpath = new ClasspathOption();
      standIn.file = Files.writeString(folder.resolve("prey-predator.properties"), STAND_IN);
      ConfigOverrides given = input == null ? standIn : input;
      Config config = given.readQuietly(HostOptions.ELSEWHERE, Integer.toString(peers));
      List<PeerProbe.Report> reports = probe(config, given.pathsOf(config), folder);
      print(reports);
      advise(reports, config);
      boolean isFit =
          config.memory().totalBytes() <= SMALL_BYTES
              && config.settings().modes().isExact()
              && config.ghostDepth().isEmpty();
      compare(
          isFit ? given : standIn,
          Math.min(STEPS, config.settings().steps()),
          folder.resolve("run"));
    } catch (IOException e) {
      throw RunFailure.input(
          "cannot use "
              + folder
              + ": "
              + Wording.reason(e)
              + "; give --out a place that all hosts share");
    } finally {
      FileUtils.deleteQuietly(folder.toFile());
    }
  }

  private List<PeerProbe.Report> probe(Config config, List<Path> shared, Path folder)
      throws IOException {
    launch(PeerProbe.class, List.of("--tls=" + config.settings().tls().name()), shared, folder);
    List<PeerProbe.Report> reports = new ArrayList<>();
    while (reports.size() < peers) {
      reports.add(PeerProbe.Report.read(folder, reports.size()));
    }
    return reports;
  }

  private Launcher.LaunchResult launch(
      Class<?> main, List<String> arguments, List<Path> shared, Path folder) {
    LaunchJob job =
        new LaunchJob(arguments, OptionalInt.empty(), folder, shared, network, OptionalLong::empty);
    JvmCommand jvm = new JvmCommand(main, TIMEOUTS, System.getenv());
    try {
      return new Launcher(job, hostSet, peers, jvm, () -> false, err::println, line -> {})
          .run(false, 0, Optional::empty);
    } catch (RunFailure failure) {
      String why = StringUtils.substringBefore(failure.getMessage(), "\n" + Launcher.GAVE_UP);
      String advice =
          why.contains("never came")
              ? "\nThe hosts must reach one another's TCP ports. Name another interface with --network, or open a port on each and give it as peer.K.host = HOST:PORT."
              : failure.blame() == RunFailure.Blame.PEER && why.startsWith("cannot use")
                  ? "\nEach host must let you in with no question. Mend those, or leave them out with --hosts."
                  : "";
      throw new RunFailure(failure.blame(), why + advice);
    }
  }

  private void print(List<PeerProbe.Report> reports) {
    AlignedTable table = new AlignedTable();
    table.add(
        "peer", "host", "address", "Java", "cores", "heap", "to the next: round trip", "bandwidth");
    for (int peer = 0; peer < Math.min(peers, MAX_ROWS); peer++) {
      PeerProbe.Report report = reports.get(peer);
      table.add(
          Integer.toString(peer),
          hostOf(peer),
          report.address(),
          report.java(),
          Integer.toString(report.cores()),
          Wording.size((double) report.heapBytes()),
          Wording.format("%.2f ms", (double) report.roundTripNs() / 1e6),
          Wording.size((double) report.bytesPerSecond()) + "/s");
    }
    table.print(out, "");
    out.println(peers > MAX_ROWS ? "and " + (peers - MAX_ROWS) + " more\n" : "");
    out.flush();
  }

  private void advise(List<PeerProbe.Report> reports, Config config) {
    String faster = "; if the hosts have a faster network, name its interface with --network";
    warn(
        reports,
        one -> one.roundTripNs() > SLOW_ROUND_TRIP_NS,
        "a round trip takes over 2 ms, and each step needs several" + faster);
    warn(
        reports,
        one -> one.bytesPerSecond() < SLOW_BYTES_PER_SECOND,
        "the mesh carries under 50 MB/s" + faster);
    int most = reports.stream().mapToInt(PeerProbe.Report::cores).max().orElseThrow();
    warn(
        reports,
        one -> 2 * one.cores() <= most,
        "a peer has at most half the cores of another, and will hold all up; reserve like hosts, or leave these out with --hosts");
    for (int peer = 0; peer < peers; peer++) {
      double bytes = config.memory().peers().get(peer).bytes();
      if (bytes > (double) reports.get(peer).heapBytes()) {
        throw RunFailure.input(
            "peer %d on %s needs about %s, more than its heap; reserve more memory or more hosts"
                .formatted(peer, hostOf(peer), Wording.size(bytes)));
      }
    }
  }

  private void warn(
      List<PeerProbe.Report> reports, Predicate<PeerProbe.Report> isPoor, String advice) {
    List<String> hosts =
        IntStream.range(0, peers)
            .filter(peer -> isPoor.test(reports.get(peer)))
            .mapToObj(this::hostOf)
            .distinct()
            .toList();
    if (!hosts.isEmpty()) {
      err.println(
          "warning: on " + StringUtils.abbreviate(String.join(", ", hosts), 80) + ", " + advice);
    }
  }

  private String hostOf(int peer) {
    return hostSet.deal(peers).get(peer).login();
  }

  private void compare(ConfigOverrides input, long steps, Path folder) throws IOException {
    input.steps = Long.toString(steps);
    input.view = false;
    input.settings =
        Stream.concat(
                input.settings.stream()
                    .filter(
                        setting ->
                            !setting.matches("(?is)\\s*(steps|view|checkpoint\\.every)\\s*=.*")),
                Stream.of("view=false", "checkpoint.every=" + STEPS))
            .toList();
    Config alone = input.readQuietly(ConfigUse.allPeers(), "1");
    List<String> arguments = new ArrayList<>(input.arguments());
    arguments.add("--quiet");
    String there =
        launch(Main.class, arguments, input.pathsOf(alone), Files.createDirectory(folder)).digest();
    String here = new Run(alone, null, report -> {}).allPeers().digest();
    String what =
        Wording.count(steps, "step")
            + " of "
            + alone.model().name()
            + " on "
            + Wording.count(peers, "peer");
    if (!there.equals(here)) {
      throw new RunFailure(
          RunFailure.Blame.MODEL,
          "%s gave the digest %s, and on one peer here %s; `ghostgrid verify` finds where a model's results depend on the layout"
              .formatted(what, there, here));
    }
    out.println(what + " gave the digest of one peer, " + here);
    out.println(
        Wording.count(hostSet.nodes().size(), "host")
            + " via "
            + hostSet.via()
            + ": ready to launch");
  }
}
