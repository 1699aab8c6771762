package org.ghostgrid.core.live;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.model.Actor;

/**
 * The agents of one species, or the cells of one layer, during turns. A <em>member</em> is an
 * agent's row, or a cell's row above its column.
 */
public abstract class LiveTable {
  /** No member. */
  public static final long NOBODY = -1;

  static final int BATCH = 256;

  /** Gives a member its turn, unless it is dead. */
  public interface Taker {
    void run(Consumer<Actor<Record>> rule, LiveTable table, CurrentTurn turn, long member);

    void runAll(
        Consumer<Actor<Record>> rule,
        LiveTable table,
        CurrentTurn turn,
        long[] members,
        int from,
        int to);
  }

  /** Makes the tables of one record type. */
  public interface Factory {
    LiveTable create(LiveWorld world, SpeciesStore store);
  }

  private static final Watcher[] NO_WATCHERS = {};

  public final LiveWorld world;
  public final SpeciesStore store;
  protected final Space space;

  Watcher[] watchers = NO_WATCHERS;

  /** Those of them that follow states. */
  private Watcher[] readers = NO_WATCHERS;

  /** Workers may race to set it, which does no harm. */
  private boolean restated;

  protected LiveTable(LiveWorld world, SpeciesStore store) {
    this.world = world;
    this.store = store;
    space = world.space;
  }

  public final SpeciesPlan<?> species() {
    return store.species();
  }

  public abstract Record stateOf(long member);

  public abstract Actor<Record> actor(CurrentTurn turn, long member);

  /** Makes the turn a member's, or returns false if that is dead. */
  public abstract boolean begin(CurrentTurn turn, long member);

  public abstract long idOf(long member);

  /**
   * Loads what turns at some points may read of this table into the cache, as long as the result is
   * used.
   */
  public abstract long runTouches(double[] xs, double[] ys, int count);

  /** The living member with an id, or {@link #NOBODY}. */
  public abstract long find(long id);

  public abstract boolean isAlive(long member);

  /** Whether this peer answers for it, and does not just hold a copy. */
  public abstract boolean isOwn(long member);

  /**
   * Gives all that are alive, in an order that no layout changes: agents by id, and cells row by
   * row. They come as the first so many of one array, of at most {@link #BATCH}.
   */
  abstract void forEachInOrder(ObjIntConsumer<long[]> action);

  /** Whether that order is of all {@linkplain #numbers numbers}, from 0 up. */
  abstract boolean isNumberedInOrder();

  /** A small number for a member, to index arrays by. */
  abstract int numberOf(long member);

  abstract long memberWith(int number);

  /** One more than the highest such number, for now. */
  abstract int numbers();

  /** Takes up the store's own agents or tiles, as a stage begins. */
  void open() {
    watchers = NO_WATCHERS;
    readers = NO_WATCHERS;
    restated = false;
  }

  /** Takes up the copies of other peers' that have just come, from one on. */
  public abstract void enlist(int first);

  /** Drops the copies of other peers'. */
  abstract void dropGhosts();

  /** Hands the changes back to the store. */
  void close() {
    store.markChanged(restated ? Columns.STATES : 0);
  }

  final void watch(Watcher watcher) {
    watchers = Arrays.copyOf(watchers, watchers.length + 1);
    watchers[watchers.length - 1] = watcher;
    readers = Stream.of(watchers).filter(Watcher::followsStates).toArray(Watcher[]::new);
  }

  /**
   * Notes a change of state, and returns whether {@link #runReads} must come before it and {@link
   * #runUpdates} after.
   */
  public final boolean beginChange(long member) {
    if (!restated) {
      restated = true;
    }
    return isFollowed(member);
  }

  final boolean isFollowed(long member) {
    return readers.length > 0 && isAlive(member);
  }

  /** Whether the model has changed any state in this stage. */
  final boolean isRestated() {
    return restated;
  }

  public final void runReads(CurrentTurn turn, long member) {
    for (int k = readers.length - 1; k >= 0; k--) {
      turn.readings.add(readers[k].read(member));
    }
  }

  public final void runUpdates(CurrentTurn turn, long member) {
    for (Watcher watcher : readers) {
      watcher.changed(turn, member, turn.readings.removeLast());
    }
  }
}
