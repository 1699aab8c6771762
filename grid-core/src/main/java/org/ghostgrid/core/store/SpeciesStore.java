package org.ghostgrid.core.store;

import com.esotericsoftware.kryo.io.Input;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.work.Workers;

/**
 * One species on one peer, held twice.
 *
 * <p>The {@link #view} is the world as the stage found it: sorted, with ghosts interleaved, and
 * never written while model code runs. The {@link #live} columns hold the same agents at the same
 * indices and take every change, with newcomers appended, until the next sort.
 */
public final class SpeciesStore {
  private final SpeciesPlan<?> species;
  private final Columns view;
  private final Columns live;

  /** For a layer, by tile number, where in the view the tile was last sorted to. */
  private final int[] tiles;

  /** The most recently replaced come last. */
  private final Map<Integer, Columns> ghostsByOwner = new LinkedHashMap<>(16, 0.75f, true);

  private Columns spareGhosts;
  private final RowIndex index;
  private final Sorter sorter;
  private final IdIndex ids = new IdIndex();

  // Workers set these without a lock: they only ever write true, and a job's end publishes it.
  private boolean reshaped = true;
  private boolean restated;
  private boolean unshared = true;

  private boolean unsorted;
  private boolean liveIsStale;
  private boolean viewIsStale;

  public SpeciesStore(SpeciesPlan<?> species, Plan plan, Workers workers) {
    this.species = species;
    view = new Columns(plan.space().isDeep(), plan.isLinked(species));
    live = new Columns(view.deep, view.linked);
    spareGhosts = new Columns(view.deep);
    tiles = new int[species instanceof LayerPlan<?> layer ? (int) layer.tiles() : 0];
    index = new RowIndex(plan.rows(species), view);
    sorter = new Sorter(index, workers);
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

  public RowIndex index() {
    return index;
  }

  /** The index in the view of a tile of this layer, or -1. */
  int findTile(LayerPlan<?> layer, int tile) {
    int found = tiles[tile];
    return found < view.size && view.id[found] == layer.tileId(tile) ? found : -1;
  }

  /** Readies {@link #findSeen}, once the view is fresh. */
  public void indexIds() {
    ids.cover(view);
  }

  /** The index in the view of an agent or ghost, or {@link IdIndex#ABSENT}. Workers may call it. */
  public int findSeen(long id) {
    return ids.find(view, id);
  }

  /** Between stages, the live index of a living agent of this peer, or {@link IdIndex#ABSENT}. */
  public int findOwn(long id) {
    ids.cover(live);
    int found = ids.find(live, id);
    return found != IdIndex.ABSENT && Tags.isOwned(live.tag[found]) ? found : IdIndex.ABSENT;
  }

  /** Notes that ties changed, and with them perhaps who needs which ghosts. */
  public void markRelinked() {
    unshared = true;
  }

  /** Notes that an agent moved, came or went. */
  public void markReshaped() {
    // Reading first keeps the cache line shared among the workers.
    if (!(reshaped && unshared)) {
      reshaped = true;
      unshared = true;
    }
  }

  /** Notes that an agent's state changed, which needs no sort. */
  public void markRestated() {
    if (!(restated && unshared)) {
      restated = true;
      unshared = true;
    }
  }

  /**
   * Whether the agents changed since this was last called, so that their ghosts are out of date.
   */
  public boolean takeUnshared() {
    boolean was = unshared;
    unshared = false;
    return was;
  }

  /** Replaces the ghosts that came from one peer by those that {@link Columns#write} wrote. */
  public void replaceGhosts(int owner, Input in) {
    Columns fresh = spareGhosts;
    fresh.resize(0);
    fresh.read(in, species.codec(), Tags.ghostOf(owner));
    Columns old = ghostsByOwner.put(owner, fresh);
    spareGhosts = old == null ? new Columns(view.deep) : old;
    reshaped = reshaped || unsorted || spareGhosts.size != fresh.size || !restate(fresh);
    restated = true;
  }

  /** Spares a sort where agents stand still. Returns false unless each is where it was. */
  private boolean restate(Columns ghosts) {
    for (int k = 0; k < ghosts.size; k++) {
      int found = index.find(ghosts.id[k], ghosts.x[k], ghosts.y[k], ghosts.zAt(k));
      if (found < 0
          || live.tag[found] != ghosts.tag[k]
          || view.y[found] != ghosts.y[k]
          || view.zAt(found) != ghosts.zAt(k)) {
        return false;
      }
      live.state[found] = ghosts.state[k];
    }
    return true;
  }

  public int ghostCount() {
    return ghostsByOwner.values().stream().mapToInt(ghosts -> ghosts.size).sum();
  }

  /**
   * Brings the view up to date. The caller must then {@link #open} every entry.
   *
   * @param busy where nearly all agents are; ghosts from across a wrap lie far outside it
   * @param screen gets the columns and the index of their first fresh ghost, just before the sort
   */
  public void refreshView(Rect busy, ObjIntConsumer<Columns> screen) {
    boolean sorts = reshaped || unsorted;
    if (sorts) {
      int firstGhost = live.size;
      ghostsByOwner.values().forEach(live::addAll);
      screen.accept(live, firstGhost);
      sorter.sort(live, firstGhost, view, busy);
      live.resize(view.size);
      ids.clear();
      for (int tile = 0; tiles.length > 0 && tile < view.size; tile++) {
        tiles[LayerPlan.tileWithId(view.id[tile])] = tile;
      }
    } else if (restated) {
      System.arraycopy(live.state, 0, view.state, 0, view.size);
    }
    unsorted = false;
    begin(sorts, false);
  }

  /** The same for a stage in which nobody looks at the species, so that it needs no sort. */
  public void refreshUnseen() {
    view.resize(live.size);
    unsorted |= reshaped;
    begin(false, reshaped || restated);
  }

  private void begin(boolean staleLive, boolean staleView) {
    liveIsStale = staleLive;
    viewIsStale = staleView;
    reshaped = false;
    restated = false;
  }

  /** Changes an own agent's tag, between two jobs of the workers. */
  public void retag(int agent, int tag) {
    view.tag[agent] = tag;
    live.tag[agent] = tag;
  }

  /** Readies a range for changes. Done just before its turns, it loads the cache for them. */
  public void open(int from, int to) {
    if (liveIsStale) {
      view.copy(from, live, from, to - from);
    } else if (viewIsStale) {
      live.copy(from, view, from, to - from);
    }
    live.touch(from, to);
  }
}
