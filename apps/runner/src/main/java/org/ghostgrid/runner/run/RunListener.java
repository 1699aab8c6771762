package org.ghostgrid.runner.run;

import java.nio.file.Path;
import java.util.Optional;
import org.ghostgrid.core.report.Recorder;

/** Follows a run beside the output folder. It is told of steps only where peer 0 is. */
public interface RunListener extends Recorder {
  /** All peers have joined; the folder is the one that this process writes, if any. */
  default void started(Optional<Path> folder) {}

  /** In place of that on peer 0, if the folder already holds the end of this run. */
  default void foundFinished(Path folder, long lastStep) {}

  /** This process has begun a log, and will write nothing else. */
  default void logging(Path file) {}

  /** Something that the user must see even in a quiet run. Any thread may call it. */
  default void tell(String line) {}

  /** Whether it is to be offered the final agents, which then go to it and to the folder. */
  default boolean wantsFinalAgents() {
    return false;
  }

  /** The same for the final layers. */
  default boolean wantsFinalLayers() {
    return false;
  }
}
