package org.ghostgrid.runner.start;

import java.nio.file.Path;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.policy.Node;
import org.ghostgrid.core.policy.Onlooker;
import org.ghostgrid.core.report.Recorder;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.viewer.watch.Remote;
import org.ghostgrid.viewer.watch.Sitter;
import org.ghostgrid.viewer.watch.Studio;
import org.jspecify.annotations.Nullable;

/** Joins a run's peers in this process to the live view and the report. */
final class Viewing {
  /** What peer 0 keeps open beside an output folder. It is closed however the run ends. */
  interface Session extends Recorder, AutoCloseable {
    @Override
    void close();
  }

  private final Config config;
  private final Watcher watcher;
  private volatile @Nullable Studio studio;
  private volatile BooleanSupplier stop = () -> false;

  Viewing(Config config, Watcher watcher) {
    this.config = config;
    this.watcher = watcher;
  }

  Onlooker onlooker(Node node, Distribution distribution) {
    // With no folder there is no session, and nothing to draw for.
    Studio opened =
        Objects.requireNonNullElseGet(
            studio, () -> new Studio(config.plan(), new Remote(false, System::nanoTime), null));
    return new Sitter(node, distribution, opened, stop);
  }

  /** Lifts any pause, on all peers and for good, once this process is to stop. */
  void releaseWhen(BooleanSupplier wish) {
    stop = wish;
  }

  /** On peer 0, before its onlooker is made. */
  Session open(Path folder) {
    ViewSession session = new ViewSession(config, folder, watcher);
    studio = session.studio();
    return session;
  }
}
