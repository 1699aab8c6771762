package org.ghostgrid.runner.cli;

import org.ghostgrid.runner.config.Purpose;
import org.ghostgrid.runner.remote.Tether;
import org.ghostgrid.runner.sweep.TrialRunner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = TrialRunner.COMMAND, hidden = true, description = "Runs trials for sweep.")
final class SweepWorkerCommand implements Runnable {
  @Mixin ConfigOptions input;

  @Override
  public void run() {
    Tether tether = Tether.attach();
    tether.serve(
        () -> TrialRunner.serve(tether, values -> input.readTrial(Purpose.allPeers(), values)));
  }
}
