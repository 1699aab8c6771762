package org.ghostgrid.core.store;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ObjIntConsumer;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.SlotStates;
import org.ghostgrid.core.columns.SlotTable;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.layer.store.TileIndex;
import org.ghostgrid.core.link.store.Adjacency;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.sort.RoughSorter;
import org.ghostgrid.core.sort.RowIndex;
import org.ghostgrid.core.sort.SpatialSorter;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * One species on one peer, held twice.
 *
 * <p>The {@link #view} is the world as the stage found it, and is never written while model code
 * runs. The {@link #live} columns hold the same agents at the same indices and take every change,
 * with newcomers appended. Only the groups of columns that changed are copied from one to the
 * other, and only a species that a sight is about to look at is sorted.
 */
public final class SpeciesStore {
  /** Beside the groups of {@link Columns}, a kind of change: links, or the owners of their ends. */
  public static final int LINKS = 16;

  /** Another: own agents have new indices. */
  public static final int INDICES = 32;

  private static final int SHAPE = Columns.MEMBERS | Columns.POSITIONS;
  private static final int GRAIN = 16_384;

  private final SpeciesPlan<?> species;
  private final Workers workers;
  private final Columns view;
  private final Columns live;
  private final RowIndex index;
  private final SpatialSorter sorter;
  private final RoughSorter roughSorter;
  private final GhostCopies ghosts;
  private final SlotTable slots = new SlotTable();
  private final SlotStates slotStates = new SlotStates();
  private final List<Adjacency> lanes = new ArrayList<>();
  private final @Nullable TileIndex tiles;

  /** The groups in which the view lags behind. */
  private int stale = Columns.ALL;

  /** The changes that other peers have yet to hear of. */
  private int unshared = Columns.ALL;

  private boolean unsorted = true;
  private long viewVersion;

  /** How many own agents there are, or -1 if they are to be counted again. */
  private int owned = -1;

  private boolean slotStatesAreStale = true;

  /** How many ghosts the latest margin of turns held. They are gone once their stage ends. */
  public int marginGhosts;

  // What open() is to copy in this stage.
  private int toLive;
  private int toView;

  private SpeciesStore(SpeciesPlan<?> species, Plan plan, Workers workers) {
    this.species = species;
    this.workers = workers;
    boolean deep = plan.space().isDeep();
    boolean slotted = plan.isLinked(species) || plan.getsMessages(species);
    boolean sorted = plan.sorts(species);
    boolean walkedTo = plan.stages().stream().anyMatch(stage -> stage.walksTo(species));
    live = new Columns(deep, species.codec().packer(), slotted);
    view = new Columns(deep, sorted ? live.packer : Packer.none(), slotted);
    ghosts = new GhostCopies(species.codec(), live, walkedTo ? slots : null);
    tiles = species instanceof LayerPlan<?> layer ? new TileIndex(layer, view, live) : null;
    index = new RowIndex(plan.rows(species), view);
    sorter = new SpatialSorter(index, workers);
    roughSorter = new RoughSorter(workers);
  }

  /** One for each of {@link Plan#stored}. */
  public static List<SpeciesStore> allOf(Plan plan, Workers workers) {
    List<SpeciesStore> stores =
        plan.stored().stream().map(species -> new SpeciesStore(species, plan, workers)).toList();
    for (NetworkPlan<?, ?> network : plan.networks()) {
      SpeciesStore from = stores.get(network.from().index());
      SpeciesStore to = stores.get(network.to().index());
      from.lanes.add(new Adjacency(network.outLane(), network.inLane(), from.slots, to.slots));
      if (network.isDirected()) {
        to.lanes.add(new Adjacency(network.inLane(), network.outLane(), to.slots, from.slots));
      }
    }
    return stores;
  }

  public SpeciesPlan<?> species() {
    return species;
  }

  public Columns view() {
    return view;
  }

  public Columns live() {
    return live;
  }

  /** It differs between any two stages with a sight on the species. */
  public long viewVersion() {
    return viewVersion;
  }

  /** It holds in a stage that has a sight on the species. */
  public RowIndex index() {
    return index;
  }

  public GhostCopies ghosts() {
    return ghosts;
  }

  /** Empty unless the species has links or gets messages. */
  public SlotTable slots() {
    return slots;
  }

  /** They hold in a stage that walks to the species. */
  public SlotStates slotStates() {
    return slotStates;
  }

  /** The links of own agents, in the order of their lanes. */
  public List<Adjacency> lanes() {
    return lanes;
  }

  public Adjacency lane(int lane) {
    for (Adjacency rows : lanes) {
      if (rows.lane() == lane) {
        return rows;
      }
    }
    throw new IllegalArgumentException(species.name() + " has no lane " + lane);
  }

  /** Of a layer. */
  public TileIndex tiles() {
    return Objects.requireNonNull(tiles);
  }

  /** Notes some kinds of change to own agents. Workers may call it. */
  public synchronized void markChanged(int changes) {
    stale |= changes & Columns.ALL;
    unshared |= changes;
    owned = (changes & Columns.MEMBERS) == 0 ? owned : -1;
    unsorted |= (changes & SHAPE) != 0;
    slotStatesAreStale |= (changes & (Columns.MEMBERS | Columns.STATES)) != 0;
  }

  /** How many of the entries are own agents. */
  public int countOwned() {
    if (owned < 0) {
      LongAdder count = new LongAdder();
      workers.forChunks(
          live.size, GRAIN, (worker, from, to) -> count.add(live.countOwned(from, to)));
      owned = count.intValue();
    }
    return owned;
  }

  /** The kinds of change since this was last called. */
  public int takeUnshared() {
    int changes = unshared;
    unshared = 0;
    return changes;
  }

  /** Takes in the own agents that were appended to the live columns, from {@code first} on. */
  public void admit(int first) {
    if (live.slotted) {
      slots.admit(live, first);
    }
    if (tiles != null) {
      tiles.admit(first);
    }
    markChanged(Columns.ALL);
  }

  /** Gives up an own agent, with its ends of links, to a peer or to {@link SlotTable#NONE}. */
  public void release(int agent, int peer) {
    live.tag[agent] = Tags.GONE;
    if (live.slotted) {
      slots.release(live.slot[agent], peer);
      lanes.forEach(rows -> rows.truncate(live.slot[agent], 0));
    }
  }

  /** Changes an own agent's tag, between two jobs of the workers. */
  public void retag(int agent, int tag) {
    view.tag[agent] = tag;
    live.tag[agent] = tag;
  }

  /** Now and then frees the slots that nothing needs. No change of links may be pending. */
  public void sweepSlots(List<SpeciesStore> stores) {
    List<Adjacency> incoming = new ArrayList<>();
    for (Adjacency rows : lanes) {
      stores.stream()
          .flatMap(store -> store.lanes.stream())
          .filter(other -> other.lane() == rows.oppositeLane())
          .forEach(incoming::add);
    }
    if (slots.needsSweep(incoming.stream().mapToLong(Adjacency::links).sum())) {
      BitSet used = new BitSet(slots.size());
      incoming.forEach(rows -> rows.markTargets(used));
      ghosts.markSlots(used);
      slots.sweep(used);
    }
  }

  /**
   * Brings the view up to date for a stage with a sight on the species. After any way of
   * refreshing, the caller must {@link #open} every entry.
   *
   * @param busy where nearly all agents are; ghosts from across a wrap lie far outside it
   * @param screen gets the columns and the index of their first fresh ghost, just before the sort
   */
  public void refreshSorted(Rect busy, ObjIntConsumer<Columns> screen) {
    viewVersion++;
    if (!unsorted) {
      restateGhosts();
    }
    if (!unsorted && !ghosts.areMisplaced()) {
      copyToView(stale);
      return;
    }
    int firstGhost = live.size;
    ghosts.appendTo(live, false);
    slotStatesAreStale = true;
    screen.accept(live, firstGhost);
    sorter.sort(live, firstGhost, view, busy);
    live.resize(view.size);
    locate(view);
    unsorted = false;
    stale = 0;
    toLive = Columns.ALL;
    toView = 0;
  }

  /** For a stage that sees the species along links alone, in any order. */
  public void refreshUnsorted(ObjIntConsumer<Columns> screen) {
    restateGhosts();
    if (ghosts.areMisplaced() || isSparse()) {
      dropGhosts();
      int firstGhost = live.size;
      ghosts.appendTo(live, true);
      slotStatesAreStale = true;
      screen.accept(live, firstGhost);
      slots.locate(live, firstGhost, live.size);
    }
    copyToView(stale & SHAPE);
  }

  private void restateGhosts() {
    if (ghosts.restateIn(live, unsorted ? null : index)) {
      stale |= Columns.STATES;
      slotStatesAreStale = true;
    }
  }

  /** After either of those, for a stage that walks to the species. */
  public void refreshSlotStates() {
    if (slotStatesAreStale || !slotStates.hasRoomFor(slots)) {
      slotStates.copyFrom(toLive == 0 ? live : view, slots, workers);
      slotStatesAreStale = false;
    }
  }

  /**
   * For a stage in which nobody looks at the species, so that its states change in place. The view
   * then has only tags and positions.
   */
  public void refreshUnseen() {
    if (isSparse()) {
      dropGhosts();
      ghosts.markMisplaced();
    }
    view.resize(live.size);
    toLive = 0;
    toView = stale & (Columns.TAGS | Columns.POSITIONS);
    stale &= ~toView;
  }

  /** Puts agents that are near each other side by side, before {@link #refreshUnseen}. */
  public void sortRoughly(Rect busy) {
    roughSorter.sort(live, view, busy);
    live.swap(view);
    locate(live);
    ghosts.markMisplaced();
    stale = Columns.ALL;
    unsorted = true;
  }

  /** Readies a range for changes. Done just before its turns, it loads the cache for them. */
  public void open(int from, int to) {
    view.copy(toLive, from, live, from, to - from);
    live.copy(toView, from, view, from, to - from);
  }

  /** Opens every entry now, for one that reads the live columns before the turns. */
  public void openAll() {
    workers.forChunks(
        toLive == 0 && toView == 0 ? 0 : view.size, GRAIN, (worker, from, to) -> open(from, to));
    toLive = 0;
    toView = 0;
  }

  private void copyToView(int groups) {
    view.resize(live.size);
    workers.forChunks(
        groups == 0 ? 0 : live.size,
        GRAIN,
        (worker, from, to) -> live.copy(groups, from, view, from, to - from));
    stale &= ~groups;
    toLive = 0;
    toView = 0;
  }

  /** Whether so many entries are holes that it pays to close them. */
  public boolean isSparse() {
    return (stale & Columns.TAGS) != 0 && live.size - countOwned() - ghosts.count() > live.size / 8;
  }

  private void dropGhosts() {
    int end = live.size;
    while (end > 0 && !Tags.isOwned(live.tag[end - 1])) {
      end--;
    }
    live.resize(end);
    if (end - countOwned() > end / 8) {
      live.closeHoles();
      locate(live);
    } else {
      for (int entry = 0; entry < end; entry++) {
        live.tag[entry] = Tags.isOwned(live.tag[entry]) ? live.tag[entry] : Tags.GONE;
      }
    }
    stale = Columns.ALL;
    unsorted = true;
  }

  /** Notes where the entries are, now that they have new indices. */
  private void locate(Columns entries) {
    unshared |= INDICES;
    if (tiles != null) {
      tiles.locate(entries);
    }
    workers.forChunks(
        entries.slotted ? entries.size : 0,
        GRAIN,
        (worker, from, to) -> slots.locate(entries, from, to));
  }
}
