package org.ghostgrid.core.live;

import com.carrotsearch.hppc.DoubleArrayList;
import java.util.Arrays;
import java.util.Objects;
import org.ghostgrid.core.ask.Ask;
import org.ghostgrid.core.ask.AskTable;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.math.KeyedDice;
import org.ghostgrid.core.plan.EventsPlan;
import org.ghostgrid.core.plan.Interaction;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.plan.Sum;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.turn.WorkerOutput;
import org.ghostgrid.core.work.ArrayGrowth;
import org.ghostgrid.core.work.KeySorter;
import org.ghostgrid.model.Tally;
import org.jspecify.annotations.Nullable;

/** The turn that one worker is running: whose it is, where it began, and what it has used up. */
public final class CurrentTurn {
  /**
   * Past this many ints, earlier groups are left their array, so that a long turn takes no more
   * memory.
   */
  private static final int MAX_FOUND = 1 << 20;

  /** A state of so many words is quicker to compare than to tell the watchers of. */
  public static final int FEW_WORDS = 4;

  public final LiveWorld world;

  /** Of the state that is being replaced. */
  public final long[] oldWords = new long[FEW_WORDS];

  private final KeyedDice dice = new KeyedDice(0);
  final int worker;
  final WorkerOutput output;
  final KeySorter sorter;

  /** What the watchers read before the changes that are under way. */
  final DoubleArrayList readings = new DoubleArrayList();

  private final Space space;
  private final Reach reach;
  private final boolean isBounded;

  /** What the quick checks allow: a distance in a flat world, and steps on the model's cells. */
  private final double nearDistance;

  private final int nearSteps;
  private final ReachInCells cellReach;

  /** It differs from turn to turn, so that what a model has kept can tell. */
  public int stamp;

  // The one whose turn it is.
  @Nullable LiveTable table;
  long member;
  long id;
  boolean isOwn;
  public double x;
  public double y;
  public double z;

  private double startX;
  private double startY;
  private double startZ;
  private int startColumn;
  private int startRow;

  /** In a stage that runs by time, how many turns came before this one; else -1. */
  private long number = -1;

  private long key;
  boolean hasDrawn;
  int births;
  int links;

  /** By time, an agent may have several turns, and this runs on through the stage. */
  private int messages;

  /** The rows of this turn's groups, one group after another. */
  public int[] found = new int[256];

  public int used;

  long[] sorting = new long[64];

  /** How many searches for agents this worker has made, in all its turns. */
  public long searches;

  CurrentTurn(LiveWorld world, int worker, WorkerOutput output) {
    this.world = world;
    this.worker = worker;
    this.output = output;
    space = world.space;
    reach = world.reach;
    isBounded = world.turns.isBounded();
    cellReach = world.cellReach;
    nearDistance = space.isDeep() ? -1 : world.turns.reach();
    nearSteps = Math.min(cellReach.across, cellReach.up);
    sorter = new KeySorter();
    key = world.momentKey;
  }

  /** Numbers the next turn of a stage that runs by time. */
  void advance() {
    key = HashKeys.with(world.momentKey, ++number);
  }

  void begin(LiveTable its, long whose, long itsId, boolean own) {
    stamp++;
    // Storing a reference costs the collector's barrier.
    if (table != its) {
      table = its;
    }
    member = whose;
    id = itsId;
    isOwn = own;

    hasDrawn = false;
    births = 0;
    links = 0;
    messages = number < 0 ? 0 : messages;
    used = 0;
  }

  /** Comes after {@link #begin}, unless the model has no use for places. */
  void beginAt(double atX, double atY, double atZ) {
    x = atX;
    y = atY;
    z = atZ;
    startX = atX;
    startY = atY;
    startZ = atZ;
    if (isBounded) {
      startColumn = cellReach.columns.cellOf(atX);
      startRow = cellReach.rows.cellOf(atY);
    }
  }

  /** Many turns draw nothing, so they are keyed at the first use. */
  public KeyedDice dice() {
    if (!hasDrawn) {
      hasDrawn = true;
      dice.rekey(HashKeys.dice(key, id));
    }
    return dice;
  }

  /** Ends the use of all that the last turn was given. */
  void end() {
    stamp++;
    table = null;
    readings.clear();
  }

  /** Its place in the stage's order, as an unsigned number. */
  public long order() {
    return number < 0 ? world.orderOf(id) : number;
  }

  /** When and for whom code is running. */
  public String describe() {
    LiveTable its = table;
    String when = "in step %s, stage %s".formatted(world.moment.step(), world.turns.stage().name());
    if (its == null) {
      return when;
    }
    String who = "%s, for %s %s".formatted(when, its.species().name(), id);
    return world.hasPlaces ? "%s at (%s, %s)".formatted(who, startX, startY) : who;
  }

  long nextChildId() {
    return HashKeys.childId(key, world.moment.lineage(), id, births++);
  }

  int nextLinkKey() {
    return (int) HashKeys.with(HashKeys.dice(key, id), links++);
  }

  /** Starts a group, and returns its place among those {@link #found}. */
  public int beginGroup() {
    if (used > MAX_FOUND) {
      found = new int[found.length];
      used = 0;
    }
    return used;
  }

  /** Lists up to so many of the places below a size, at random, and returns where they start. */
  public int drawPlaces(int count, int size) {
    if (count < 0) {
      throw new IllegalArgumentException("any() needs a count of 0 or more, not " + count);
    }
    int start = beginGroup();
    int[] places = room(size);
    for (int place = 0; place < size; place++) {
      places[used++] = place;
    }
    for (int k = start; k < start + Math.min(count, size); k++) {
      int other = k + dice().below(used - k);
      int drawn = places[other];
      places[other] = places[k];
      places[k] = drawn;
    }
    return start;
  }

  /** Makes room for so many more. */
  public int[] room(int more) {
    if (found.length - used < more) {
      grow(more);
    }
    return found;
  }

  private void grow(int more) {
    found =
        Arrays.copyOf(
            found, ArrayGrowth.grown(used, 2L * used + more, 1, "agents found in one turn"));
  }

  /** Refuses a square about a point, if that goes past the reach. */
  void checkSquare(double atX, double atY, double atZ, double radius, String what) {
    double spare = nearDistance - radius;
    if (isBounded && !(Math.abs(atX - startX) <= spare && Math.abs(atY - startY) <= spare)) {
      runSquareCheck(atX, atY, atZ, radius, what);
    }
  }

  private void runSquareCheck(double atX, double atY, double atZ, double radius, String what) {
    double across = Math.abs(space.horizontal().offset(startX, atX));
    double up = Math.abs(space.vertical().offset(startY, atY));
    double deep = Math.abs(space.inDepth().offset(startZ, atZ));
    double needed = Math.max(across, Math.max(up, deep)) + radius;
    if (!reach.allows(needed)) {
      throw reach.exceeded(what, needed);
    }
  }

  /** Refuses the cells up to some steps from one, if they go past the reach. */
  @SuppressWarnings("ReferenceEquality")
  void checkCells(ReachInCells grid, int column, int row, int steps, String what) {
    int away = Math.max(Math.abs(column - startColumn), Math.abs(row - startRow));
    if (isBounded && (grid != cellReach || steps > nearSteps - away)) {
      runCellCheck(grid, column, row, steps, what);
    }
  }

  private void runCellCheck(ReachInCells grid, int column, int row, int steps, String what) {
    long across = (long) steps + apart(grid.columns, grid.columns.cellOf(startX), column);
    long up = (long) steps + apart(grid.rows, grid.rows.cellOf(startY), row);
    if (across > grid.across || up > grid.up) {
      grid.check(reach, across, up, what);
    }
  }

  private static int apart(CellGrid.Side side, int from, int to) {
    int direct = Math.abs(to - from);
    return side.axis().wraps() ? Math.min(direct, side.cells() - direct) : direct;
  }

  /** Refuses what could reach anywhere, in a stage with a reach. */
  public void checkUnbounded(String what) {
    if (isBounded) {
      throw new IllegalStateException(
          what + " can reach anywhere, so it needs turns with no within()");
    }
  }

  /** Refuses an id that none of a species ever had. */
  public void checkId(SpeciesPlan<?> species, long other, String what) {
    if (!world.ids().isPlain(species, other)) {
      world.ids().check(species, other, what, thrown -> ModelFault.of(thrown, describe()));
    }
  }

  public void add(Tally tally, double amount) {
    if (isOwn) {
      output.sum(((Sum.OfTally) tally).slot()).add(amount);
    }
  }

  /**
   * The peer of the one that it is about logs it, since that peer runs every turn that touches it.
   */
  public void log(EventsPlan<?> events, LiveTable about, long whom, Record event) {
    Objects.requireNonNull(event, "an event cannot be null");
    if (about.isOwn(whom)) {
      output.events(events).add(world.moment, about.idOf(whom), order(), event);
    }
  }

  public void send(Interaction kind, long addressee, Record content) {
    Objects.requireNonNull(content, "a message's content cannot be null");
    checkId(kind.target(), addressee, "a message");
    if (messages == Integer.MAX_VALUE) {
      throw new IllegalStateException("more than two billion messages were sent in one stage");
    }
    long sequence = (long) world.turns.stage().index() << Ask.STAGE_SHIFT | messages++;
    if (isOwn) {
      AskTable table = output.asks(kind.stage());
      long tieBreaker = HashKeys.priority(world.moment.step(), 0, id, addressee);
      table.setPayload(table.add(kind.index(), id, addressee, tieBreaker, sequence), content);
    }
  }
}
