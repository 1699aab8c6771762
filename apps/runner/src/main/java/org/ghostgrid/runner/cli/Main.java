package org.ghostgrid.runner.cli;

import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.RunFailure.Blame;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.run.ExitGuard;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code ghostgrid} command. */
@Command(
    name = "ghostgrid",
    description = "Runs agent-based models on one machine or many, with the same result.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      NewCommand.class,
      RunCommand.class,
      PeerCommand.class,
      LaunchCommand.class,
      ResumeCommand.class,
      SweepCommand.class,
      CheckCommand.class,
      VerifyCommand.class,
      ModelsCommand.class,
      PartitionCommand.class,
      ReportCommand.class,
      LaunchedPeerCommand.class,
      SweepWorkerCommand.class
    },
    footer = {
      "",
      "Try: ghostgrid run config/flocking.properties",
      "Exit status: 0 done, 1 the model threw or is not repeatable, 2 bad input,",
      "3 a peer failed, 99 stopped early with a checkpoint."
    })
public final class Main {
  /** The exit status of work that was stopped, and can be carried on. */
  static final int STOPPED = 99;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Shows this help.")
  boolean help;

  @Option(names = "--version", versionHelp = true, description = "Shows the version.")
  boolean version;

  private Main() {}

  public static void main(String[] args) {
    Charset charset = Charset.defaultCharset();
    PrintWriter err = new PrintWriter(System.err, true, charset);
    Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> report(thrown, err));
    ExitGuard.install(err);
    System.exit(execute(new PrintWriter(System.out, true, charset), err, args));
  }

  /** Runs a command line, and returns its exit status. */
  static int execute(PrintWriter out, PrintWriter err, String... args) {
    CommandLine line =
        new CommandLine(new Main())
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setParameterExceptionHandler((e, given) -> report(misuse(e), err))
            .setExecutionExceptionHandler((e, command, parsed) -> report(e, err));
    // Only the packaged jar has a manifest.
    String release = Main.class.getPackage().getImplementationVersion();
    line.getCommandSpec().version("ghostgrid " + (release == null ? "(unpackaged)" : release));
    if (args.length == 0) {
      line.usage(err);
      return Blame.INPUT.exitStatus();
    }
    try {
      return line.execute(args);
    } catch (Error e) {
      return report(e, err);
    }
  }

  private static RunFailure misuse(ParameterException e) {
    CommandLine command = e.getCommandLine();
    String message = e.getMessage();
    if (e instanceof UnmatchedArgumentException unmatched && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().get(0);
      if (word.startsWith("-")) {
        List<String> options =
            command.getCommandSpec().options().stream().map(OptionSpec::longestName).toList();
        message = Wording.unknown("option", word, options);
      } else if (command.getParent() == null) {
        message = Wording.unknown("command", word, command.getHelp().subcommands().keySet());
      } else {
        message = "did not expect " + Wording.quote(word);
      }
    }
    return RunFailure.input(
        message + "\nSee: " + command.getCommandSpec().qualifiedName() + " --help");
  }

  private static int report(Throwable thrown, PrintWriter err) {
    RunFailure failure = RunFailure.of(thrown);
    err.println("ghostgrid: " + failure.getMessage());
    return failure.blame().exitStatus();
  }

  /** Reads a number that an option gives. */
  static long whole(String option, String text, long min, long max) {
    try {
      return Numbers.whole(text, min, max);
    } catch (BadInput e) {
      throw RunFailure.input(option + ": " + e.getMessage());
    }
  }
}
