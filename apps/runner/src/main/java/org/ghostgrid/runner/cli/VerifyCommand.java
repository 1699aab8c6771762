package org.ghostgrid.runner.cli;

import java.io.PrintWriter;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.ConfigUse;
import org.ghostgrid.runner.verify.Verifier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "verify",
    description =
        "Runs a config on two unlike layouts, and says where they first differ, if they do.")
final class VerifyCommand implements Runnable {
  @Spec CommandSpec spec;
  @Mixin ConfigOptions input;

  @Override
  public void run() {
    PrintWriter err = spec.commandLine().getErr();
    input.requireFile();
    Config config = input.read(ConfigUse.check(), err);
    Verifier verifier = new Verifier(input.sources(null), config);
    verifier.note().ifPresent(note -> err.println("note: " + note));
    err.println("running " + config.model().name() + " on 1 peer and on 3, in two JVMs");
    String digest = verifier.run();
    spec.commandLine().getOut().println("the runs agree after every stage");
    spec.commandLine().getOut().println("digest " + digest);
  }
}
