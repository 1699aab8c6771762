package org.ghostgrid.core.live;

import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.ObjIntConsumer;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.SlotTable;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.IndexSort;
import org.ghostgrid.model.Actor;
import org.ghostgrid.model.Group;
import org.ghostgrid.model.Partner;
import org.jspecify.annotations.Nullable;

/**
 * The agents of one species during turns. They are the store's live columns, changed in place. The
 * newborn and other peers' agents are appended, and are taken off again when the stage ends.
 */
public abstract class LiveAgents extends LiveTable {
  /** A worker takes so many rows at a time for the newborn. */
  private static final int BLOCK = 64;

  /** Keeps the workers' counters on cache lines of their own. */
  private static final int PADDING = 32;

  /** The tag of a ghost that was born on this peer, in a ghost's turn. */
  private static final int BORN_GHOST = Tags.ghostOf(0);

  public final Columns live;
  public final AgentSearch search;
  public final AgentMoves moves;

  /**
   * The rows below this were in the store. Its own ghosts among them are stale, and do not count.
   */
  int stored;

  /** The rows below this stay for the rest of the stage. */
  private int kept;

  /** Of the rows that are not kept yet, the own ones that have died. */
  private final BitSet deadNewborn = new BitSet();

  /** By worker, its next free row, and the end of its block. */
  private final int[] free;

  // Workers may race to set these, which does no harm.

  boolean hasDeaths;
  private boolean hasBirths;

  /** The rows of those that the store's slots do not know; null until one is looked for. */
  private @Nullable LongIntHashMap byId;

  protected LiveAgents(LiveWorld world, SpeciesStore store) {
    super(world, store);
    live = store.live();
    search = new AgentSearch(this);
    moves = new AgentMoves(this);
    free = new int[PADDING * world.workers.count()];
  }

  /** The agents that a search has just listed, from a place on. */
  public abstract Group<Actor<Record>> group(CurrentTurn turn, int start);

  /** The links that have just been listed, which lead from an agent to this species. */
  public abstract Group<Partner<Record>> partners(
      CurrentTurn turn, int start, LiveLinks lane, int from);

  public abstract void write(int agent, Record state);

  @Override
  final void open() {
    super.open();
    stored = live.size;
    kept = stored;
    moves.hasAny = false;
    hasDeaths = false;
    hasBirths = false;
    byId = null;
    Arrays.fill(free, 0);
  }

  /** How many rows were in the store. */
  public final int stored() {
    return stored;
  }

  public final boolean isPresent(int agent) {
    return agent < stored ? Tags.isOwned(live.tag[agent]) : live.tag[agent] != Tags.GONE;
  }

  @Override
  public final boolean begin(CurrentTurn turn, long member) {
    int agent = (int) member;
    // Each column that is spared here is a cache miss less.
    int tag = isWhole() ? Tags.OWNED : live.tag[agent];
    if (tag == Tags.GONE) {
      return false;
    }
    turn.begin(this, member, live.id[agent], Tags.isOwned(tag));
    if (world.hasPlaces) {
      turn.beginAt(live.x[agent], live.y[agent], live.zAt(agent));
    }
    return true;
  }

  /** Whether all that have been found, or given a turn, are this peer's and still alive. */
  final boolean isWhole() {
    return world.isAlone && !hasDeaths;
  }

  /** Loads what an agent's turn reads first, as {@link #runTouches} does. */
  public final long touch(long member) {
    int agent = (int) member;
    long sum = live.id[agent] + (isWhole() ? 0 : live.tag[agent]);
    return sum
        + (live.width > 0 ? live.words[agent * live.width] : 0)
        + (moves.hasAny ? search.touch(agent) : 0);
  }

  @Override
  public final long runTouches(double[] xs, double[] ys, int count) {
    long sum = 0;
    for (GridIndex index : search.indexes) {
      for (int k = 0; k < count; k++) {
        sum += index.first(index.columnOf(xs[k]), index.rowOf(ys[k]));
      }
    }
    return sum;
  }

  @Override
  public final long idOf(long member) {
    return live.id[(int) member];
  }

  @Override
  public final boolean isAlive(long member) {
    // Sparing the tag is a cache miss less.
    return !hasDeaths || live.tag[(int) member] != Tags.GONE;
  }

  /** A dead agent has lost its tag, so it is told by its row. */
  @Override
  public final boolean isOwn(long member) {
    int agent = (int) member;
    return agent < kept
        || (live.tag[agent] == Tags.GONE ? isOwnDead(agent) : Tags.isOwned(live.tag[agent]));
  }

  private synchronized boolean isOwnDead(int agent) {
    return world.isAlone || deadNewborn.get(agent);
  }

  private synchronized void noteDeadNewborn(int agent) {
    deadNewborn.set(agent);
  }

  @Override
  final void forEachInOrder(ObjIntConsumer<long[]> action) {
    int[] rows = new int[live.size];
    int count = 0;
    boolean isSorted = true;
    for (int agent = 0; agent < live.size; agent++) {
      if (isPresent(agent)) {
        isSorted &= count == 0 || live.id[rows[count - 1]] < live.id[agent];
        rows[count++] = agent;
      }
    }
    if (!isSorted) {
      IndexSort.sortByKey(rows, count, live.id);
    }
    long[] members = new long[BATCH];
    for (int first = 0, size; first < count; first += size) {
      size = Math.min(BATCH, count - first);
      for (int k = 0; k < size; k++) {
        members[k] = rows[first + k];
      }
      action.accept(members, size);
    }
  }

  @Override
  final boolean isNumberedInOrder() {
    for (int agent = 0; agent < live.size; agent++) {
      if (!isPresent(agent) || (agent > 0 && live.id[agent - 1] > live.id[agent])) {
        return false;
      }
    }
    return true;
  }

  @Override
  final int numberOf(long member) {
    return (int) member;
  }

  @Override
  final long memberWith(int number) {
    return number;
  }

  @Override
  final int numbers() {
    return live.size;
  }

  @Override
  public final long find(long id) {
    int agent = live.slotted ? store.slots().indexOfOwn(store.slots().find(id)) : SlotTable.NONE;
    if (agent == SlotTable.NONE) {
      agent = rowsById().getOrDefault(id, SlotTable.NONE);
    }
    return agent == SlotTable.NONE || live.tag[agent] == Tags.GONE ? NOBODY : agent;
  }

  private LongIntHashMap rowsById() {
    if (byId == null) {
      int first = live.slotted ? stored : 0;
      byId = new LongIntHashMap(live.size - first);
      for (int agent = first; agent < live.size; agent++) {
        if (isPresent(agent)) {
          byId.put(live.id[agent], agent);
        }
      }
    }
    return byId;
  }

  public final void kill(CurrentTurn turn, int agent) {
    int tag = live.tag[agent];
    if (tag == Tags.GONE) {
      return;
    }
    live.tag[agent] = Tags.GONE;
    if (!hasDeaths) {
      hasDeaths = true;
    }
    for (GridIndex index : search.indexes) {
      index.remove(agent);
    }
    for (Watcher watcher : watchers) {
      watcher.died(turn, agent);
    }
    if (agent < stored && live.slotted) {
      turn.output.of(species()).deaths().add(agent);
    } else if (agent >= kept && !world.isAlone && Tags.isOwned(tag)) {
      noteDeadNewborn(agent);
    }
  }

  /**
   * Returns the row of a child at an offset from a point. It needs a state, and then {@link
   * #admit}.
   */
  public final int bear(
      CurrentTurn turn, double x, double y, double z, double dx, double dy, double dz) {
    double atX = x;
    double atY = y;
    double atZ = z;
    if (space.obstacles() != null && !space.isClear(x, y, 0, 0)) {
      throw new IllegalStateException(
          "a cell in an obstacle cannot give birth; ask World.isClear() first");
    }
    if (dx != 0 || dy != 0 || (live.deep && dz != 0)) {
      space.checkFinite("a birth", x + dx, y + dy, z + dz);
      double toX = space.horizontal().confine(x + dx);
      double toY = space.vertical().confine(y + dy);
      double toZ = live.deep ? space.inDepth().confine(z + dz) : 0;
      turn.checkSquare(toX, toY, toZ, 0, "this birth");
      if (!space.blocks(x, y, x + dx, y + dy)) {
        atX = toX + 0.0;
        atY = toY + 0.0;
        atZ = toZ + 0.0;
      }
    }
    int at = PADDING * turn.worker;
    if (free[at] == free[at + 1]) {
      grow(at);
    }
    int child = free[at]++;
    live.id[child] = turn.nextChildId();
    live.x[child] = atX;
    live.y[child] = atY;
    if (live.deep) {
      live.z[child] = atZ;
    }
    return child;
  }

  public final long admit(CurrentTurn turn, int child) {
    live.tag[child] = turn.isOwn ? Tags.OWNED : BORN_GHOST;
    for (GridIndex index : search.indexes) {
      index.add(child);
    }
    if (byId != null) {
      byId.put(live.id[child], child);
    }
    for (Watcher watcher : watchers) {
      watcher.born(turn, child);
    }
    return live.id[child];
  }

  /**
   * Gives a worker a block of rows. The arrays are replaced only while no other worker is in a
   * turn.
   */
  private void grow(int at) {
    while (!takeBlock(at)) {
      world.exclusively(() -> reserve(live.size + (long) BLOCK * world.workers.count()));
    }
  }

  private synchronized boolean takeBlock(int at) {
    if (live.id.length - live.size < BLOCK) {
      return false;
    }
    if (!hasBirths) {
      hasBirths = true;
      world.ids().noteBirth(species());
    }
    Arrays.fill(live.tag, live.size, live.size + BLOCK, Tags.GONE);
    free[at] = live.size;
    free[at + 1] = live.size + BLOCK;
    live.size += BLOCK;
    return true;
  }

  private void reserve(long rows) {
    live.reserve(rows);
    for (GridIndex index : search.indexes) {
      index.reserve();
    }
  }

  /** Keeps the own newborn that live, right after the store's rows. */
  @Override
  final void dropGhosts() {
    int end = kept;
    for (int agent = kept; agent < live.size; agent++) {
      if (live.tag[agent] != Tags.GONE) {
        for (GridIndex index : search.indexes) {
          index.remove(agent);
        }
      }
      if (Tags.isOwned(live.tag[agent])) {
        live.copyRow(agent, live, end++);
      }
    }
    live.resize(end);
    enlist(kept);
    kept = end;
    deadNewborn.clear();
    Arrays.fill(free, 0);
  }

  @Override
  public final void enlist(int first) {
    for (GridIndex index : search.indexes) {
      index.reserve();
      for (int agent = first; agent < live.size; agent++) {
        index.add(agent);
      }
    }
  }

  /** The newborn go the way of those of any other stage. */
  @Override
  final void close() {
    super.close();
    search.close();
    Columns births = world.executor.outputs().get(0).of(species()).births();
    births.reserve((long) births.size + live.size - stored);
    for (int agent = stored; agent < live.size; agent++) {
      if (Tags.isOwned(live.tag[agent])) {
        live.copyRow(agent, births, births.size++);
      }
    }
    live.resize(stored);
    deadNewborn.clear();
    byId = null;
    store.markChanged((hasDeaths ? Columns.MEMBERS : 0) | (moves.hasAny ? Columns.POSITIONS : 0));
  }
}
