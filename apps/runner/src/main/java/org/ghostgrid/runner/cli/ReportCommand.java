package org.ghostgrid.runner.cli;

import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.runner.text.Words;
import picocli.CommandLine.Command;

@Command(name = "report", description = "Writes the report of an output folder.")
final class ReportCommand implements Runnable {
  @Override
  public void run() {
    throw new RunFailure(RunFailure.Blame.INPUT, "report is " + Words.NOT_YET);
  }
}
