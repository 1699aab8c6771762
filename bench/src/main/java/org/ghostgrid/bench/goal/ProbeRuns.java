package org.ghostgrid.bench.goal;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ghostgrid.bench.probe.ColdLoop;
import org.ghostgrid.bench.probe.Workload;

/** The probes through the script, against their plain loops. */
record ProbeRuns(Script script, int longer) {
  List<String> measure(List<Workload> probes) throws IOException, InterruptedException {
    List<String> lines = new ArrayList<>();
    for (Workload probe : probes) {
      lines.addAll(measure(probe, probe.side()));
    }
    return lines;
  }

  List<String> measure(Workload probe, int side) throws IOException, InterruptedException {
    // A plain loop's steps are short, and all count, so it takes more to outweigh its warming up.
    int plainSteps = 3 * probe.steps();
    double alone = FreshJvm.run(1, ColdLoop.class, probe, side, plainSteps).stepSeconds();
    double together = FreshJvm.run(2, ColdLoop.class, probe, side, plainSteps).stepSeconds();
    Script.Timing one = run(probe, side, "run --peers 1 --threads 1");
    Script.Timing threads = run(probe, side, "run --peers 1 --threads 2");
    Script.Timing peers = run(probe, side, "run --peers 2 --threads 1");
    one.requireDigestOf(threads);
    one.requireDigestOf(peers);
    double size = (double) side * side;
    double oneNs = one.medianStepNs() / size;
    return List.of(
        Goals.ratio(
            probe.name().toLowerCase(Locale.ROOT) + ", one thread / plain loop",
            oneNs,
            1e9 * alone / plainSteps / size,
            "ns"),
        Goals.ratio("  one thread / two threads", oneNs, threads.medianStepNs() / size, "ns"),
        Goals.ratio("  one peer / two peers", oneNs, peers.medianStepNs() / size, "ns"),
        Goals.ratio("  two plain loops, in turn / side by side", 2 * alone, together, "s"),
        Goals.line(
            "  outside the steps: %.1f s, %.1f s with two threads, %.1f s with two peers",
            one.otherSeconds(), threads.otherSeconds(), peers.otherSeconds()),
        "  digest " + one.digest());
  }

  private Script.Timing run(Workload probe, int side, String command)
      throws IOException, InterruptedException {
    return script.run(
        probe.config(side),
        "",
        command + " --steps " + longer * probe.steps(),
        "--classpath",
        classes());
  }

  /** The probes alone, so that the script runs them on its own checkout's engine. */
  static String classes() throws IOException {
    try {
      return Path.of(Workload.class.getProtectionDomain().getCodeSource().getLocation().toURI())
          .toString();
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
  }
}
