package org.ghostgrid.runner.cli;

import java.nio.file.Path;
import org.ghostgrid.runner.report.ReportWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "report", description = "Writes report.html again, for a run or a sweep.")
final class ReportCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "DIR",
      description = "The output folder. The run need not have finished.")
  Path folder;

  @Override
  public void run() {
    spec.commandLine().getOut().println("report in " + ReportWriter.write(folder));
  }
}
