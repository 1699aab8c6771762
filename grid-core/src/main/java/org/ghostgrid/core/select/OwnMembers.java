package org.ghostgrid.core.select;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.ghostgrid.core.decide.BlockScan;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Which of this peer's agents or cells are in a pool, as a bit for each {@linkplain BlockScan
 * unit}.
 */
final class OwnMembers {
  private static final int WORDS = BlockScan.SIZE / Long.SIZE;

  private final SpeciesStore store;
  private final Workers workers;
  private final int self;
  private final boolean ofTiles;

  /** Null if all are members. */
  private final @Nullable BlockScan test;

  // Those that passed when the stage began, those that pass now, and those that were last told of.
  private long[] first = new long[0];
  private long[] now = first;
  private long[] told = first;

  /** By block, whether code has run for it since it was tested. */
  private boolean[] touched = new boolean[0];

  OwnMembers(SpeciesStore store, @Nullable Predicate<?> test, Workers workers, int self) {
    this.store = store;
    this.workers = workers;
    this.self = self;
    this.test = test == null ? null : new BlockScan(store, test, Predicate.class);
    ofTiles = store.species() instanceof LayerPlan;
  }

  /** Tests all, for a new stage. None has been told of. */
  void begin(long step) {
    int blocks = BlockScan.blocks(store);
    first = new long[WORDS * blocks];
    Arrays.fill(first, -1);
    now = new long[first.length];
    told = new long[first.length];
    touched = new boolean[blocks];
    touchAll();
    retest(step);
    first = now.clone();
  }

  void touchAll() {
    Arrays.fill(touched, true);
  }

  /** Notes that code runs for the agent or tile at an index. */
  void touch(int index) {
    touched[ofTiles ? index : index / BlockScan.SIZE] = true;
  }

  private void retest(long step) {
    workers.forChunks(
        touched.length,
        4 * BlockScan.GRAIN,
        (worker, from, to) -> {
          double[] verdicts = new double[BlockScan.SIZE];
          for (int block = from; block < to; block++) {
            if (touched[block]) {
              touched[block] = false;
              runBlock(block, verdicts, step);
            }
          }
        });
  }

  private void runBlock(int block, double[] verdicts, long step) {
    boolean any = BlockScan.begin(store, block, verdicts);
    if (any && test != null) {
      test.run(block, verdicts, step);
    }
    for (int word = 0; word < WORDS; word++) {
      long failed = 0;
      for (int bit = 0; bit < Long.SIZE; bit++) {
        // Of a NaN and 0, only the NaN has the top bit of its exponent set.
        failed |= (Double.doubleToRawLongBits(verdicts[Long.SIZE * word + bit]) >>> 62 & 1) << bit;
      }
      now[WORDS * block + word] = any ? ~failed & first[WORDS * block + word] : 0;
    }
  }

  /**
   * Appends a row for each agent or tile that has changed since the last call.
   *
   * @param anew whether this is the stage's first call, which tells of all that may be members
   */
  void takeChanges(boolean anew, long step, MemberRows rows) {
    retest(step);
    long[] changed = new long[now.length];
    Arrays.setAll(changed, word -> anew ? first[word] : now[word] ^ told[word]);
    if (ofTiles) {
      listTiles(changed, rows);
    } else {
      listAgents(changed, rows);
    }
    System.arraycopy(now, 0, told, 0, now.length);
  }

  private void listTiles(long[] changed, MemberRows rows) {
    for (int tile = 0, at = 0; tile < touched.length; tile++, at += WORDS) {
      if ((changed[at] | changed[at + 1] | changed[at + 2] | changed[at + 3]) != 0) {
        int row = rows.extend(1);
        rows.set(row, store.live().id[tile], MemberDirectory.address(self, Tile.unit(tile, 0)));
        for (int word = 0; word < WORDS; word++) {
          rows.setMask(row, word, now[at + word]);
        }
      }
    }
  }

  private void listAgents(long[] changed, MemberRows rows) {
    int row = rows.extend(LongStream.of(changed).mapToInt(Long::bitCount).sum());
    for (int word = 0; word < changed.length; word++) {
      for (long left = changed[word]; left != 0; left &= left - 1) {
        int agent = Long.SIZE * word + Long.numberOfTrailingZeros(left);
        rows.set(row, store.live().id[agent], MemberDirectory.address(self, agent));
        rows.setMask(row++, 0, now[word] >>> agent & 1);
      }
    }
  }
}
