package org.ghostgrid.runner.start;

import java.nio.file.Path;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.policy.Node;
import org.ghostgrid.core.policy.Onlooker;
import org.ghostgrid.core.report.Recorder;
import org.ghostgrid.core.report.StepReport;
import org.ghostgrid.runner.config.Config;

/** Joins a run's peers in this process to the live view and the report. */
final class Viewing {
  /** What peer 0 keeps open beside an output folder. It is closed however the run ends. */
  interface Session extends Recorder, AutoCloseable {
    @Override
    void close();
  }

  Viewing(Config config, Watcher watcher) {}

  Onlooker onlooker(Node node, Distribution distribution) {
    return Onlooker.NONE;
  }

  /** On peer 0, before its onlooker is made. */
  Session open(Path folder) {
    return new Session() {
      @Override
      public void step(StepReport report) {}

      @Override
      public void close() {}
    };
  }
}
