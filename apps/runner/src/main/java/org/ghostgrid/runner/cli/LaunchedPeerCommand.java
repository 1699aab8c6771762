package org.ghostgrid.runner.cli;

import java.io.PrintWriter;
import org.ghostgrid.cluster.launch.LaunchedPeer;
import org.ghostgrid.cluster.process.LauncherConnection;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.net.Listener;
import org.ghostgrid.net.PeerAddress;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.ConfigUse;
import org.ghostgrid.runner.output.Summary;
import org.ghostgrid.runner.run.Run;
import org.ghostgrid.runner.run.StopSignal;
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
    LauncherConnection launcher = LauncherConnection.attach();
    launcher.serve(() -> runPeer(launcher));
  }

  private void runPeer(LauncherConnection launcher) {
    PrintWriter err = spec.commandLine().getErr();
    StopSignal signal = StopSignal.install(err);
    Config config = input.readQuietly(ConfigUse.onePeer(id), input.peers);
    output.quiet |= id != 0;
    Outcome outcome;
    try (ProgressPrinter progress = output.progress(config, err)) {
      Run run =
          new Run(
                  config,
                  id == 0 ? resume.folder(output, config) : output.logFolder(config, id),
                  progress)
              .stoppedBy(() -> signal.getAsBoolean() || launcher.isAskedToStop())
              .tellingTo(err::println);
      try (Listener listener = Listener.bind(new PeerAddress(host, port))) {
        LaunchedPeer.Members members = LaunchedPeer.meet(launcher, listener.address().port());
        outcome = run.onePeer(id, listener, members.addresses(), members.secret());
      }
    }
    if (id == 0) {
      Summary.warnings(outcome).forEach(warning -> err.println("warning: " + warning));
    }
    LaunchedPeer.report(launcher, outcome.digest(), outcome.steps());
  }
}
