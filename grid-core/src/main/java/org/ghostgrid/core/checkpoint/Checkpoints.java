package org.ghostgrid.core.checkpoint;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.ghostgrid.core.report.Outcome;

/** Where a run's checkpoints go, and what it resumes from. Peers call its methods together. */
public interface Checkpoints {
  Checkpoints NONE =
      new Checkpoints() {
        @Override
        public Optional<SavedState> open(CheckpointChannel channel) {
          return Optional.empty();
        }

        @Override
        public long every() {
          return 0;
        }

        @Override
        public boolean isAskedToStop() {
          return false;
        }

        @Override
        public void save(CheckpointChannel channel, RunTotals totals, Content part) {
          throw new IllegalStateException("no checkpoint can be due");
        }
      };

  /** One peer's part, yet to be written. */
  @FunctionalInterface
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Comes before all else, and returns how the run ended, if it has been run to its end before. */
  default Optional<Outcome> earlierEnding(CheckpointChannel channel) {
    return Optional.empty();
  }

  /** Comes next, and returns the checkpoint to go on from, if any. */
  Optional<SavedState> open(CheckpointChannel channel);

  /** The steps between checkpoints; 0 for none. */
  long every();

  /** Whether the time has come to save after the next step. Peer 0 alone is asked, in lockstep. */
  default boolean isDueByTime() {
    return false;
  }

  /** Whether this peer wants all to save and stop. Any thread may ask. */
  boolean isAskedToStop();

  /** Returns once the checkpoint counts. Only peer 0's totals are complete. */
  void save(CheckpointChannel channel, RunTotals totals, Content part);

  /** The same for one that was due by time, without which the run can go on. */
  default void trySave(CheckpointChannel channel, RunTotals totals, Content part) {
    save(channel, totals, part);
  }
}
