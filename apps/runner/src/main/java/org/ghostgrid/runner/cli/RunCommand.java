package org.ghostgrid.runner.cli;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.Purpose;
import org.ghostgrid.runner.start.Run;
import org.ghostgrid.runner.text.Words;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "run", description = "Runs all peers on this machine. Hosts are ignored.")
final class RunCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin ConfigOptions input;
  @Mixin OutputOptions output;
  @Mixin ResumeOption resume;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    Config config = input.read(Purpose.allPeers(), err);
    Progress progress = output.progress(config, err);
    Run run = new Run(config, resume.folder(output, config), progress);

    progress.note(
        "running " + config.model().name() + " on " + Words.count(config.layout().peers(), "peer"));
    return Driver.drive(run, Run::allPeers, progress, spec.commandLine());
  }
}
