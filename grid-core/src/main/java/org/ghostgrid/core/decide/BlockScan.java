package org.ghostgrid.core.decide;

import java.util.Arrays;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.work.Specialiser;
import org.ghostgrid.core.work.Workers;

/**
 * Applies one function of the model to a <em>block</em>: a run of agents, or the cells of a tile.
 * An agent's <em>unit</em> is its index, and a cell's is its tile's index above its place; so block
 * b holds the units from {@code SIZE * b} on.
 *
 * <p>Scans are chained through one array, in which a NaN marks a unit that is left out.
 */
public final class BlockScan {
  public static final int SIZE = Tile.CELLS;

  /** How many blocks make one task. */
  public static final int GRAIN = 16;

  /** The loop of one function; see {@link ScanTemplate}. */
  public interface Loop {
    void run(Object function, SpeciesStore store, int block, double[] values);

    /** Returns the bits that pass a test, of some among the 64 units from one on. */
    long runTest(Object test, SpeciesStore store, int block, int first, long units);
  }

  private final SpeciesStore store;
  private final Object function;
  private final Loop loop;

  /**
   * Takes a {@link Predicate}, a {@link ToDoubleFunction}, a {@link ToIntFunction} or a {@link
   * Grouping} of states.
   */
  public BlockScan(SpeciesStore store, Object function, Class<?> kind) {
    this.store = store;
    this.function = function;
    loop =
        Specialiser.copy(
            Loop.class,
            ScanTemplate.class,
            function.getClass(),
            Packer.of(store.species().stateType()),
            kind);
  }

  public static int blocks(SpeciesStore store) {
    int size = store.live().size;
    return store.species() instanceof LayerPlan ? size : (int) ((size + SIZE - 1L) / SIZE);
  }

  /** Shares out the blocks of a species among the workers, where the balancer can time them. */
  public static void forBlocks(
      AgentExecutor executor, SpeciesStore store, int grain, Workers.Chunk scan) {
    long size = store.species() instanceof LayerPlan ? 1 : SIZE;
    executor
        .workers()
        .forChunks(
            blocks(store),
            grain,
            (worker, from, to) ->
                executor.scan(
                    () -> scan.run(worker, from, to),
                    store,
                    (int) (from * size),
                    (int) Math.min(store.live().size, to * size)));
  }

  /** The id of the agent or cell that a unit is. */
  public static long idOf(SpeciesStore store, long unit) {
    return store.species() instanceof LayerPlan<?> layer
        ? layer.cellIdIn(
            LayerPlan.tileWithId(store.live().id[Tile.tileOf(unit)]), Tile.placeOf(unit))
        : store.live().id[(int) unit];
  }

  /**
   * A bit for each own unit among the 64 of a block from one on.
   *
   * @param withDead whether to include the agents that have died in this stage
   */
  public static long ownUnits(SpeciesStore store, int block, int first, boolean withDead) {
    Columns live = store.live();
    long own = 0;
    if (store.species() instanceof LayerPlan<?> layer) {
      int tile = LayerPlan.tileWithId(live.id[block]);
      int end = Tags.isOwned(live.tag[block]) ? layer.rowsIn(tile) * Tile.SIDE : 0;
      for (int bit = 0; bit < Math.min(Long.SIZE, end - first); bit += Tile.SIDE) {
        own |= ((1L << layer.columnsIn(tile)) - 1) << bit;
      }
      return own;
    }
    int start = block * SIZE + first;
    int[] tags = (withDead ? store.view() : live).tag;
    for (int bit = 0, count = Math.min(Long.SIZE, live.size - start); bit < count; bit++) {
      own |= (Tags.isOwned(tags[start + bit]) ? 1L : 0L) << bit;
    }
    return own;
  }

  /** Of some such bits, those that pass the test. */
  public long passing(int block, int first, long units, long step) {
    try {
      return loop.runTest(function, store, block, first, units);
    } catch (Throwable e) {
      throw fault(e, step);
    }
  }

  private RunFailure fault(Throwable thrown, long step) {
    return ModelFault.of(
        thrown, "in step " + step + ", testing or measuring " + store.species().name());
  }

  /** Starts a chain with 0 for each own unit of a block, and returns false if there are none. */
  public static boolean begin(SpeciesStore store, int block, double[] values) {
    Columns live = store.live();
    if (store.species() instanceof LayerPlan<?> layer) {
      int tile = LayerPlan.tileWithId(live.id[block]);
      int columns = layer.columnsIn(tile);
      int end = layer.rowsIn(tile) * Tile.SIDE;
      Arrays.fill(values, 0);
      for (int place = 0; (columns < Tile.SIDE || end < SIZE) && place < SIZE; place++) {
        values[place] = place < end && (place & (Tile.SIDE - 1)) < columns ? 0 : Double.NaN;
      }
      return Tags.isOwned(live.tag[block]);
    }
    int first = block * SIZE;
    int count = Math.min(SIZE, live.size - first);
    for (int k = 0; k < count; k++) {
      values[k] = Tags.isOwned(live.tag[first + k]) ? 0 : Double.NaN;
    }
    Arrays.fill(values, count, SIZE, Double.NaN);
    return live.firstOwned(first, first + count) < first + count;
  }

  /**
   * Gives each unit that is not left out the function's result. One that fails a test is left out.
   */
  public void run(int block, double[] values, long step) {
    try {
      loop.run(function, store, block, values);
    } catch (Throwable e) {
      throw fault(e, step);
    }
  }
}
