package org.ghostgrid.core.checkpoint;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;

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

  /** Comes before all else, and returns the checkpoint to go on from, if any. */
  Optional<SavedState> open(CheckpointChannel channel);

  /** The steps between checkpoints; 0 for none. */
  long every();

  /** Whether this peer wants all to save and stop. Any thread may ask. */
  boolean isAskedToStop();

  /** Returns once the checkpoint counts. Only peer 0's totals are complete. */
  void save(CheckpointChannel channel, RunTotals totals, Content part);
}
