package org.ghostgrid.runner.cli;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.ConfigUse;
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
    Config config = input.read(ConfigUse.allPeers(), err);
    return RunDriver.allPeers(config, resume.folder(output, config), output, spec.commandLine());
  }
}
