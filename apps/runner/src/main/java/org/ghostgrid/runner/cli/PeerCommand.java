package org.ghostgrid.runner.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.net.Listener;
import org.ghostgrid.net.PeerAddress;
import org.ghostgrid.net.Secret;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.ConfigUse;
import org.ghostgrid.runner.run.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "peer",
    description = "Runs one peer. Start each with the same config, in any order.")
final class PeerCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin ConfigOptions input;
  @Mixin OutputOptions output;
  @Mixin ResumeOption resume;

  @Option(
      names = "--id",
      required = true,
      paramLabel = "K",
      description = "Which peer this is, from 0. Peer 0 writes the results.")
  int id;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    Config config = input.read(ConfigUse.onePeer(id), err);
    ProgressPrinter progress = output.progress(config, err);
    Run run =
        new Run(
            config,
            id == 0 ? resume.folder(output, config) : output.logFolder(config, id),
            progress);
    return RunDriver.drive(run, peer -> join(peer, config, progress), progress, spec.commandLine());
  }

  private Outcome join(Run run, Config config, ProgressPrinter progress) {
    List<PeerAddress> hosts = config.layout().hosts();
    Secret secret =
        Secret.fromFile(Path.of(System.getProperty("user.home"), ".ghostgrid", "secret"));
    try (Listener listener = Listener.bind(id, hosts)) {
      PeerAddress own = listener.address();
      boolean isPlain = own.isLoopback() || listener.hosts().equals(List.of(own.host()));
      int others = hosts.size() - 1;
      progress.note(
          "peer %d of %s at %s%s%s"
              .formatted(
                  id,
                  config.model().name(),
                  own,
                  isPlain ? "" : " (" + String.join(" and ", listener.hosts()) + ")",
                  others == 0 ? "" : ", waiting for " + Wording.count(others, "other peer")));
      return run.onePeer(id, listener, hosts, secret);
    }
  }
}
