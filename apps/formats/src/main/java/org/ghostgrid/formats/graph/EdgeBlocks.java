package org.ghostgrid.formats.graph;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Edges in blocks, of which all but the first few wait in a {@link SpillFile}. A block has a word
 * for each edge's ends, and once a weight differs from 1, as many again for the weights.
 */
final class EdgeBlocks {
  static final int SHIFT = 15;
  static final int EDGES = 1 << SHIFT;

  /** A million edges, in 8 or 16 MB. */
  private static final int KEPT = 32;

  private static final long ONE = Double.doubleToRawLongBits(1);

  /** With no words if it is spilled. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Block(long @Nullable [] words, long place, int length) {}

  private final List<Block> full = new ArrayList<>();
  private long[] last = new long[0];
  private int size;
  private @Nullable SpillFile spill;
  private boolean spills = true;

  static int from(long[] block, int e) {
    return (int) (block[e % EDGES] >>> Integer.SIZE);
  }

  static int to(long[] block, int e) {
    return (int) block[e % EDGES];
  }

  static double weight(long[] block, int e) {
    return block.length > EDGES ? Double.longBitsToDouble(block[EDGES + e % EDGES]) : 1;
  }

  int size() {
    return size;
  }

  void add(int source, int target, double weight) {
    int at = size++ % EDGES;
    if (weight != 1 && last.length <= EDGES) {
      last = Arrays.copyOf(last, 2 * EDGES);
      Arrays.fill(last, EDGES, last.length, ONE);
    } else if (at == last.length) {
      last = Arrays.copyOf(last, Math.min(EDGES, 64 + 2 * at));
    }
    last[at] = ends(source, target);
    if (last.length > EDGES) {
      last[EDGES + at] = Double.doubleToRawLongBits(weight);
    }
    if (at == EDGES - 1) {
      full.add(stored(last));
      last = new long[EDGES];
    }
  }

  /** Whether a block may still change as edges are added. */
  boolean isLast(int index) {
    return index == full.size();
  }

  /** Any thread may ask, once all edges are added. */
  long[] block(int index) {
    if (isLast(index)) {
      return last;
    }
    Block block = full.get(index);
    try {
      return block.words != null
          ? block.words
          : Objects.requireNonNull(spill).read(block.place, block.length);
    } catch (IOException e) {
      throw lost(e);
    }
  }

  void renumber(IntUnaryOperator vertexOf) {
    for (int index = 0; index <= full.size(); index++) {
      long[] words = block(index);
      for (int e = Math.min(EDGES, size - index * EDGES) - 1; e >= 0; e--) {
        words[e] = ends(vertexOf.applyAsInt(from(words, e)), vertexOf.applyAsInt(to(words, e)));
      }
      try {
        if (!isLast(index) && full.get(index).words == null) {
          Objects.requireNonNull(spill).write(full.get(index).place, words);
        }
      } catch (IOException e) {
        throw lost(e);
      }
    }
  }

  private static long ends(int source, int target) {
    return (long) source << Integer.SIZE | target;
  }

  private Block stored(long[] words) {
    try {
      if (spills && full.size() >= KEPT) {
        spill = spill == null ? new SpillFile() : spill;
        return new Block(null, spill.append(words), words.length);
      }
    } catch (IOException e) {
      // With no room for temporary files, the heap may yet do.
      spills = false;
    }
    return new Block(words, 0, words.length);
  }

  private static UncheckedIOException lost(IOException e) {
    return new UncheckedIOException(
        "cannot use the temporary file of a graph's edges in "
            + System.getProperty("java.io.tmpdir")
            + ": "
            + Wording.reason(e),
        e);
  }
}
