package org.ghostgrid.runner.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.ghostgrid.cluster.hosts.Shell;
import org.ghostgrid.cluster.launch.Launcher.LaunchResult;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.ConfigUse;
import org.ghostgrid.runner.output.FolderState;
import org.ghostgrid.runner.output.OutputFolder;
import org.ghostgrid.runner.output.StoredConfig;
import org.ghostgrid.runner.output.Summary;
import org.ghostgrid.runner.report.ReportWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "resume",
    description = "Continues a run from its newest checkpoint, with all peers on this machine.")
final class ResumeCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(paramLabel = "DIR", description = "The run's output folder.")
  Path folder;

  @Mixin ConfigOverrides input;

  @Option(names = "--quiet", description = "Shows no progress.")
  boolean quiet;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    FolderState state = FolderState.of(folder);
    if (state == FolderState.EMPTY || state == FolderState.FOREIGN) {
      throw refusal(
          Files.exists(folder) ? "it is not the output folder of a run" : "no such folder");
    }
    Optional<LaunchResult> ending = Summary.read(folder);
    if (ending.isPresent() && input.steps == null && input.settings.isEmpty()) {
      return repeat(ending.get());
    }
    Path file = StoredConfig.restoredIn(folder, err::println);
    if (state == FolderState.UNSAVED) {
      throw refusal(
          "it has no complete checkpoint; to start again there: ghostgrid run %s --out %s --resume"
              .formatted(Shell.quote(file.toString()), Shell.quote(folder.toString())));
    }
    input.file = file;
    Config config = input.read(ConfigUse.allPeers(), err);
    OutputOptions output = new OutputOptions();
    output.quiet = quiet;
    return RunDriver.allPeers(config, OutputFolder.toContinue(folder), output, spec.commandLine());
  }

  private int repeat(LaunchResult ending) {
    ReportWriter.catchUp(folder);
    if (!quiet) {
      spec.commandLine()
          .getErr()
          .println(
              "this run has finished, at step "
                  + ending.steps()
                  + "; a larger --steps takes it further");
    }
    spec.commandLine().getOut().println("digest " + ending.digest());
    spec.commandLine().getOut().println("results in " + folder);
    return 0;
  }

  private RunFailure refusal(String why) {
    return RunFailure.input("cannot resume " + folder + ": " + why);
  }
}
