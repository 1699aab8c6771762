package org.ghostgrid.runner.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.output.OutputFolder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a run's results and progress go. */
final class OutputOptions {
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "An absent or empty folder for the results. The default is a new one under out/.")
  @Nullable Path out;

  @Option(names = "--quiet", description = "Shows no progress.")
  boolean quiet;

  OutputFolder folder(Config config) {
    return out == null
        ? OutputFolder.under(Path.of("out"), config.model().name())
        : OutputFolder.at(out);
  }

  /** For a peer other than 0, whose default folder must not take the name of peer 0's. */
  OutputFolder logFolder(Config config, int peer) {
    return out == null
        ? OutputFolder.under(Path.of("out"), config.model().name() + "-peer-" + peer)
        : OutputFolder.forLog(out);
  }

  ProgressPrinter progress(Config config, PrintWriter err) {
    PrintWriter shown = quiet ? new PrintWriter(Writer.nullWriter()) : err;
    return new ProgressPrinter(
        shown, err, config.settings().steps(), Terminal.isStandardError(), System::nanoTime);
  }
}
