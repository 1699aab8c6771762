package org.ghostgrid.core.checkpoint;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/**
 * A checkpoint to resume from.
 *
 * @param parts one for each peer that saved it
 * @param keepsOwners whether each peer is to take back its own part, wherever those agents are
 */
public record SavedState(RunTotals totals, List<Part> parts, boolean keepsOwners) {
  /** What one peer wrote. */
  @FunctionalInterface
  public interface Part {
    /** Offers the bytes, and turns a failure to read them into the run's. */
    void read(Reader reader);
  }

  /** Reads a part of a known size. */
  @FunctionalInterface
  public interface Reader {
    void read(InputStream in, long sizeBytes) throws IOException;
  }
}
