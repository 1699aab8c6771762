package org.ghostgrid.runner.cli;

import java.io.PrintWriter;
import java.util.function.Function;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.runner.hosts.Shell;
import org.ghostgrid.runner.start.Run;
import org.ghostgrid.runner.start.StopSignal;
import picocli.CommandLine;

/** What the commands that run peers have in common: signals, notes and the last words. */
final class Driver {
  private Driver() {}

  /** Returns the exit status. */
  static int drive(Run run, Function<Run, Outcome> peers, Progress progress, CommandLine line) {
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
        OutputOptions.printEnding(outcome, progress, line);
      }
    }
    return outcome.exitStatus();
  }
}
