package org.ghostgrid.runner.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.ghostgrid.formats.text.Wording;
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

    int others = config.layout().peers() - 1;
    progress.note(
        "peer %d of %s at %s%s"
            .formatted(
                id,
                config.model().name(),
                config.layout().hosts().get(id),
                others == 0 ? "" : ", waiting for " + Wording.count(others, "other peer")));
    Path secret = Path.of(System.getProperty("user.home"), ".ghostgrid", "secret");
    return RunDriver.drive(run, peer -> peer.onePeer(id, secret), progress, spec.commandLine());
  }
}
