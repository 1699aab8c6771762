package org.ghostgrid.runner.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.net.PeerAddress;
import org.ghostgrid.runner.config.Purpose;
import org.ghostgrid.runner.hosts.Site;
import org.ghostgrid.runner.hosts.Via;
import org.ghostgrid.runner.text.BadValue;
import org.ghostgrid.runner.text.Numbers;
import org.ghostgrid.runner.text.Words;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which hosts to use, and how to reach them. */
final class SiteOptions {
  /** For a config whose peers will be in other JVMs, which check their own heaps. */
  static final Purpose ELSEWHERE = new Purpose(Purpose.Kind.CHECK, 0, Long.MAX_VALUE);

  @Option(
      names = "--via",
      paramLabel = "WAY",
      description =
          "local, ssh, oar or slurm. The default is the job's scheduler, else ssh if there are hosts.")
  @Nullable String via;

  @Option(
      names = "--hosts",
      paramLabel = "FILE",
      description = "The hosts to use, one on each line.")
  @Nullable Path hosts;

  @Option(names = "--dry-run", description = "Prints what would be done, and does none of it.")
  boolean dryRun;

  Site find(List<PeerAddress> configured) {
    return Site.find(via == null ? null : way(via), hosts, configured, System.getenv());
  }

  /** Reads a count that an option gives. */
  static int count(String option, String text, int min, int max) {
    try {
      return (int) Numbers.whole(text, min, max);
    } catch (BadValue e) {
      throw new RunFailure(RunFailure.Blame.INPUT, option + ": " + e.getMessage());
    }
  }

  private static Via way(String name) {
    List<String> names = Stream.of(Via.values()).map(Via::toString).toList();
    if (!names.contains(Words.lower(name))) {
      throw new RunFailure(RunFailure.Blame.INPUT, "--via: " + Words.unknown("way", name, names));
    }
    return Via.valueOf(name.toUpperCase(Locale.ROOT));
  }
}
