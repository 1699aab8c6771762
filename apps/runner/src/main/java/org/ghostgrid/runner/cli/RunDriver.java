package org.ghostgrid.runner.cli;

import java.io.PrintWriter;
import java.util.function.Function;
import org.ghostgrid.cluster.hosts.Shell;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.output.OutputFolder;
import org.ghostgrid.runner.output.Summary;
import org.ghostgrid.runner.run.Run;
import org.ghostgrid.runner.run.StopSignal;
import picocli.CommandLine;

/** What the commands that run peers have in common: signals, notes and the last words. */
final class RunDriver {
  private RunDriver() {}

  static int allPeers(Config config, OutputFolder folder, OutputOptions output, CommandLine line) {
    ProgressPrinter progress = output.progress(config, line.getErr());
    Run run = new Run(config, folder, progress);
    progress.note(
        "running "
            + config.model().name()
            + " on "
            + Wording.count(config.layout().peers(), "peer"));
    return drive(run, Run::allPeers, progress, line);
  }

  /** Returns the exit status. */
  static int drive(
      Run run, Function<Run, Outcome> peers, ProgressPrinter progress, CommandLine line) {
    PrintWriter err = line.getErr();
    Outcome outcome;
    try (StopSignal signal = StopSignal.install(err)) {
      try (progress) {
        outcome = peers.apply(run.stoppedBy(signal).tellingTo(err::println));
      }
      if (outcome.stoppedEarly()) {
        String advice =
            run.resultsFolder()
                .map(folder -> "; to go on: ghostgrid resume " + Shell.quote(folder.toString()))
                .orElse("");
        err.println("stopped with a checkpoint of step " + outcome.steps() + advice);
      } else {
        Summary.warnings(outcome).forEach(warning -> err.println("warning: " + warning));
        progress.printEnding(outcome, line.getOut());
      }
    }
    return outcome.exitStatus();
  }
}
