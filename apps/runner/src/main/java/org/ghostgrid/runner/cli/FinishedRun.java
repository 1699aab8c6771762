package org.ghostgrid.runner.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.ghostgrid.cluster.launch.Launcher.LaunchResult;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.output.EarlierRun;
import org.ghostgrid.runner.run.RunTerms;

/** Tells a launcher whether a folder already holds the end of its run. */
public final class FinishedRun {
  private FinishedRun() {}

  /** Empty if it holds no ending, or that of another config or count of steps. */
  public static Optional<LaunchResult> in(Path folder, Config config) {
    return EarlierRun.ending(folder, config, RunTerms.of(config))
        .map(outcome -> new LaunchResult(outcome.digest(), outcome.steps()));
  }
}
