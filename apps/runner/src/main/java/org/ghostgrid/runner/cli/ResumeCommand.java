package org.ghostgrid.runner.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.Purpose;
import org.ghostgrid.runner.hosts.Shell;
import org.ghostgrid.runner.output.FolderState;
import org.ghostgrid.runner.output.OutputFolder;
import org.ghostgrid.runner.output.Results;
import org.ghostgrid.runner.output.Summary;
import org.ghostgrid.runner.report.Reports;
import org.ghostgrid.runner.start.Run;
import org.ghostgrid.runner.text.Words;
import org.jspecify.annotations.Nullable;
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

  @Option(names = "--steps", paramLabel = "N", description = "The step to run to, counted from 0.")
  @Nullable String steps;

  @Option(
      names = "--peers",
      paramLabel = "N",
      description = "Replaces the slices by N automatic ones.")
  @Nullable String peers;

  @Option(names = "--threads", paramLabel = "N", description = "Threads per peer.")
  @Nullable String threads;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Sets a mode or an output, such as distribution. Repeatable.")
  List<String> settings = new ArrayList<>();

  @Option(names = "--view", description = "Serves a live page, and prints its address.")
  boolean view;

  @Option(names = "--quiet", description = "Shows no progress.")
  boolean quiet;

  @Mixin ClasspathOption classpath;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    FolderState state = FolderState.of(folder);
    if (state == FolderState.EMPTY || state == FolderState.FOREIGN) {
      throw refusal(
          Files.exists(folder) ? "it is not the output folder of a run" : "no such folder");
    }
    Optional<Summary.Ending> ending = Summary.read(folder);
    if (ending.isPresent() && steps == null && settings.isEmpty()) {
      return repeat(ending.get());
    }
    Path file = folder.resolve(Results.CONFIG);
    if (state == FolderState.UNSAVED) {
      throw refusal(
          "it has no complete checkpoint; to start again there: ghostgrid run %s --out %s --resume"
              .formatted(Shell.quote(file.toString()), Shell.quote(folder.toString())));
    }
    Config config = input(file).read(Purpose.allPeers(), err);
    if (ending.isPresent()
        && settings.isEmpty()
        && ending.get().steps() == config.settings().steps()) {
      return repeat(ending.get());
    }
    OutputOptions output = new OutputOptions();
    output.quiet = quiet;
    Progress progress = output.progress(config, err);
    progress.note(
        "running " + config.model().name() + " on " + Words.count(config.layout().peers(), "peer"));
    Run run = new Run(config, OutputFolder.toContinue(folder), progress);
    return Driver.drive(run, Run::allPeers, progress, spec.commandLine());
  }

  private ConfigOptions input(Path file) {
    ConfigOptions input = new ConfigOptions();
    input.file = file;
    input.steps = steps;
    input.peers = peers;
    input.threads = threads;
    input.settings = settings;
    input.view = view;
    input.classpath = classpath;
    return input;
  }

  private int repeat(Summary.Ending ending) {
    // A run may be killed between its summary and its report.
    if (modifiedMs("report.html") < modifiedMs("summary.json")) {
      Reports.write(folder);
    }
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

  /** 0 for a file that is absent. */
  private long modifiedMs(String name) {
    return folder.resolve(name).toFile().lastModified();
  }

  private RunFailure refusal(String why) {
    return new RunFailure(RunFailure.Blame.INPUT, "cannot resume " + folder + ": " + why);
  }
}
