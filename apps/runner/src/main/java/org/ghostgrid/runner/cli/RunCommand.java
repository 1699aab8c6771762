package org.ghostgrid.runner.cli;

import java.io.PrintWriter;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.Purpose;
import org.ghostgrid.runner.start.Run;
import org.ghostgrid.runner.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "run", description = "Runs all peers on this machine. Hosts are ignored.")
final class RunCommand implements Runnable {
  @Spec CommandSpec spec;
  @Mixin ConfigOptions input;
  @Mixin OutputOptions output;

  @Override
  public void run() {
    PrintWriter err = spec.commandLine().getErr();
    Config config = input.read(Purpose.allPeers(), err);
    Progress progress = output.progress(config, err);
    Run run = new Run(config, output.folder(config), progress);
    Outcome outcome;
    try (progress) {
      progress.note(
          "running "
              + config.model().name()
              + " on "
              + Words.count(config.layout().peers(), "peer"));
      outcome = run.allPeers();
    }
    OutputOptions.printEnding(outcome, progress, spec.commandLine());
  }
}
