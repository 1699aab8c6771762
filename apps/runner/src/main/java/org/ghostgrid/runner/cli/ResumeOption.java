package org.ghostgrid.runner.cli;

import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.output.OutputFolder;
import picocli.CommandLine.Option;

/** Lets one command line serve for the first try and for all that follow. */
final class ResumeOption {
  @Option(
      names = "--resume",
      description =
          "Carries on in the --out folder: from its newest checkpoint, or from step 0 if it has none.")
  boolean resume;

  /** The folder for peer 0. */
  OutputFolder folder(OutputOptions output, Config config) {
    if (!resume) {
      return output.folder(config);
    }
    if (output.out == null) {
      throw RunFailure.input("--resume needs --out, to say which folder");
    }
    return OutputFolder.toContinue(output.out);
  }
}
