package org.ghostgrid.runner.output;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A table that gains rows step by step, each with its step first. */
interface GrowingTable extends Closeable {
  void add(long step, @Nullable Object[] row) throws IOException;

  /** Called after a step's rows. */
  void endStep() throws IOException;

  /** Puts all rows so far on the disk, for a checkpoint. */
  void sync() throws IOException;
}
