package org.ghostgrid.runner.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.ghostgrid.cluster.hosts.HostSet;
import org.ghostgrid.cluster.hosts.LaunchMethod;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.net.PeerAddress;
import org.ghostgrid.runner.config.ConfigUse;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Which hosts to use, and how to reach them. */
final class HostOptions {
  /** For a config whose peers will be in other JVMs, which check their own heaps. */
  static final ConfigUse ELSEWHERE = new ConfigUse(ConfigUse.Kind.CHECK, 0, Long.MAX_VALUE);

  @Option(
      names = "--via",
      paramLabel = "WAY",
      description =
          "local, ssh, oar, slurm, pbs, lsf or sge. The default is the job's scheduler, else ssh if there are hosts.")
  @Nullable String via;

  @Option(
      names = "--hosts",
      paramLabel = "FILE",
      description = "The hosts to use, one on each line.")
  @Nullable Path hosts;

  HostSet find(List<PeerAddress> configured) {
    return HostSet.find(via == null ? null : way(via), hosts, configured, System.getenv());
  }

  private static LaunchMethod way(String name) {
    List<String> names = Stream.of(LaunchMethod.values()).map(LaunchMethod::toString).toList();
    if (!names.contains(Wording.lower(name))) {
      throw RunFailure.input("--via: " + Wording.unknown("way", name, names));
    }
    return LaunchMethod.valueOf(name.toUpperCase(Locale.ROOT));
  }
}
