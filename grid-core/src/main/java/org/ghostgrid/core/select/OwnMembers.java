package org.ghostgrid.core.select;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.decide.BlockScan;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.PoolPlan;
import org.ghostgrid.core.store.SpeciesStore;
import org.jspecify.annotations.Nullable;

/**
 * Which of this peer's agents or cells are in a pool, as a bit for each {@linkplain BlockScan
 * unit}.
 */
final class OwnMembers {
  private static final int WORDS = BlockScan.SIZE / Long.SIZE;

  private final SpeciesStore store;
  private final AgentExecutor executor;
  private final int self;
  private final boolean ofTiles;

  /** Null if all are members. */
  private final @Nullable BlockScan test;

  private final @Nullable OwnWeights weights;

  // Those that passed when the stage began, those that pass now, and those that were last told of.
  private long[] first = new long[0];
  private long[] now = first;
  private long[] told = first;

  // Those that their registrars have a row for, and the ids of all entries as they were then.
  private long[] registered = first;
  private long[] registeredIds = first;

  /** By block, whether code has run for it since it was tested. */
  private boolean[] touched = new boolean[0];

  OwnMembers(SpeciesStore store, @Nullable PoolPlan<?> pool, AgentExecutor executor, int self) {
    this.store = store;
    this.executor = executor;
    this.self = self;
    test = pool == null ? null : new BlockScan(store, pool.test(), Predicate.class);
    weights = pool == null || pool.weight() == null ? null : new OwnWeights(store, pool.weight());
    ofTiles = store.species() instanceof LayerPlan;
  }

  /** Tests all, for a new stage. */
  void begin(long step) {
    int blocks = BlockScan.blocks(store);
    first = new long[WORDS * blocks];
    Arrays.fill(first, -1);
    now = new long[first.length];

    touched = new boolean[blocks];
    if (weights != null) {
      weights.resize(blocks);
    }
    touchAll();
    retest(step);
    first = now.clone();
  }

  /**
   * Whether the rows of an earlier stage still serve, as they do while nobody has changed places.
   */
  boolean isRegistered() {
    Columns live = store.live();
    return Arrays.equals(live.id, 0, live.size, registeredIds, 0, registeredIds.length)
        && IntStream.range(0, first.length)
            .allMatch(word -> (first[word] & ~registered[word]) == 0);
  }

  void touchAll() {
    Arrays.fill(touched, true);
  }

  /** Notes that code runs for the agent or tile at an index. */
  void touch(int index) {
    touched[ofTiles ? index : index / BlockScan.SIZE] = true;
  }

  private void retest(long step) {
    BlockScan.forBlocks(
        executor,
        store,
        4 * BlockScan.GRAIN,
        (worker, from, to) -> {
          for (int block = from; block < to; block++) {
            if (touched[block]) {
              touched[block] = false;
              runBlock(block, step);
            }
          }
        });
  }

  private void runBlock(int block, long step) {
    for (int word = 0; word < WORDS; word++) {
      long units =
          first[WORDS * block + word]
              & BlockScan.ownUnits(store, block, Long.SIZE * word, test == null);
      now[WORDS * block + word] =
          test == null ? units : test.passing(block, Long.SIZE * word, units, step);
    }
    if (weights != null) {
      weights.weigh(block, now, step);
    }
  }

  /**
   * Appends a row for each agent or tile that has changed since the last call.
   *
   * @param anew whether to tell of all that may be members, to registrars that have forgotten the
   *     rest
   */
  void takeChanges(boolean anew, long step, MemberRows rows) {
    retest(step);
    long[] changed = new long[now.length];
    Arrays.setAll(changed, word -> anew ? first[word] : now[word] ^ told[word]);
    if (weights != null) {
      weights.takeChanged(now, changed);
    }
    if (ofTiles) {
      listTiles(changed, rows);
    } else {
      listAgents(changed, rows);
    }
    told = now.clone();
    if (anew) {
      registeredIds = Arrays.copyOf(store.live().id, store.live().size);
      registered = new long[first.length];
      Arrays.setAll(
          registered, word -> ofTiles && isAnySet(first, word / WORDS) ? -1 : first[word]);
    }
  }

  private static boolean isAnySet(long[] bits, int block) {
    int at = WORDS * block;
    return (bits[at] | bits[at + 1] | bits[at + 2] | bits[at + 3]) != 0;
  }

  private void listTiles(long[] changed, MemberRows rows) {
    for (int tile = 0, at = 0; tile < touched.length; tile++, at += WORDS) {
      if (isAnySet(changed, tile)) {
        int row = rows.extend(1);
        rows.set(row, store.live().id[tile], MemberDirectory.address(self, Tile.unit(tile, 0)));
        for (int word = 0; word < WORDS; word++) {
          rows.setMask(row, word, now[at + word]);
        }
        if (weights != null) {
          weights.fill(rows, row, tile * BlockScan.SIZE);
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
        if (weights != null) {
          weights.fill(rows, row, agent);
        }
        rows.setMask(row++, 0, now[word] >>> agent & 1);
      }
    }
  }
}
