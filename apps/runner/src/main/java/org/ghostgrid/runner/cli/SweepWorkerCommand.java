package org.ghostgrid.runner.cli;

import org.ghostgrid.cluster.process.LauncherConnection;
import org.ghostgrid.runner.config.ConfigUse;
import org.ghostgrid.runner.sweep.TrialRunner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = TrialRunner.COMMAND, hidden = true, description = "Runs trials for sweep.")
final class SweepWorkerCommand implements Runnable {
  @Mixin ConfigOptions input;

  @Override
  public void run() {
    LauncherConnection launcher = LauncherConnection.attach();
    launcher.serve(
        () -> TrialRunner.serve(launcher, values -> input.readTrial(ConfigUse.allPeers(), values)));
  }
}
