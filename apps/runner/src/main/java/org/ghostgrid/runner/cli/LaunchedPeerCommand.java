package org.ghostgrid.runner.cli;

import java.io.PrintWriter;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.net.PeerAddress;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.Purpose;
import org.ghostgrid.runner.launch.LaunchedPeer;
import org.ghostgrid.runner.output.Summary;
import org.ghostgrid.runner.remote.Tether;
import org.ghostgrid.runner.start.Run;
import org.ghostgrid.runner.start.StopSignal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = LaunchedPeer.COMMAND, hidden = true, description = "Runs one peer for launch.")
final class LaunchedPeerCommand implements Runnable {
  @Spec CommandSpec spec;
  @Mixin ConfigOptions input;
  @Mixin OutputOptions output;
  @Mixin ResumeOption resume;

  @Option(names = "--id", required = true)
  int id;

  @Option(names = "--host", required = true)
  String host = "";

  @Option(names = "--port", required = true)
  int port;

  @Override
  public void run() {
    Tether tether = Tether.attach();
    tether.serve(() -> LaunchedPeer.report(tether, runPeer(tether)));
  }

  private Outcome runPeer(Tether tether) {
    PrintWriter err = spec.commandLine().getErr();
    StopSignal signal = StopSignal.install(err);
    Config config = input.readQuietly(Purpose.onePeer(id), input.peers);
    output.quiet |= id != 0;
    Outcome outcome;
    try (Progress progress = output.progress(config, err)) {
      Run run =
          new Run(
                  config,
                  id == 0 ? resume.folder(output, config) : output.logFolder(config, id),
                  progress)
              .stoppedBy(() -> signal.getAsBoolean() || tether.isAskedToStop())
              .tellingTo(err::println);
      outcome = LaunchedPeer.run(tether, run, id, new PeerAddress(host, port));
    }
    if (id == 0) {
      Summary.looseEffects(outcome).ifPresent(effects -> err.println("warning: " + effects));
    }
    return outcome;
  }
}
