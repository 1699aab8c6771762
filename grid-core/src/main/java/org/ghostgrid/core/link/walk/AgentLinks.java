package org.ghostgrid.core.link.walk;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.SlotTable;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.link.store.Adjacency;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.Specialiser;
import org.ghostgrid.model.Link;
import org.ghostgrid.model.Origin;

/** One agent's links in one lane. A worker points one list at agent after agent. */
public abstract class AgentLinks<T extends Record> extends AbstractList<Link<T>>
    implements RandomAccess {
  /** For so many links at a time, the states at their ends are loaded ahead. */
  private static final int BATCH = 1024;

  /** Fewer words than this stay in the cache anyway. */
  private static final int CACHED_WORDS = 1 << 16;

  /** Makes the lists of one record type. */
  public interface Factory {
    <T extends Record> AgentLinks<T> create(
        Origin walker, Adjacency rows, SpeciesStore seen, Space space);
  }

  public final Origin walker;
  public final Adjacency rows;
  public final SpeciesStore seen;
  protected final Space space;
  protected final Columns view;
  protected final int[] targets;
  protected final double[] weights;
  protected final SlotTable slots;
  protected final long[] words;
  protected final Object[] references;
  protected int start;
  protected int end;

  /** How many states were read since the last batch began. */
  protected int reads;

  private int batchEnd;

  /** Only so that the JIT keeps the loads. */
  @SuppressWarnings("unused")
  private long touched;

  protected AgentLinks(Origin walker, Adjacency rows, SpeciesStore seen, Space space) {
    this.walker = walker;
    this.rows = rows;
    this.seen = seen;
    this.space = space;
    view = seen.view();
    targets = rows.targets();
    weights = rows.weights();
    slots = seen.slots();
    words = seen.slotStates().words;
    references = seen.slotStates().references;
    batchEnd = words.length < CACHED_WORDS ? Integer.MAX_VALUE : 0;
  }

  public static Factory factory(SpeciesPlan<?> seen) {
    return Specialiser.copy(
        Factory.class, LinksTemplate.Maker.class, seen.stateType(), seen.codec().packer());
  }

  /** Points at the row of the walker with a slot. */
  public final AgentLinks<T> of(int slot) {
    start = rows.start(slot);
    end = rows.end(slot);
    if (end > batchEnd) {
      runAhead();
    }
    return this;
  }

  /** Returns a link's place, if it is one of the agent's that the list now shows. */
  public final int checkShown(int link) {
    if (link < start || link >= end) {
      throw ModelFault.keptPastTurn("a Link");
    }
    return link;
  }

  /** Ends its use, at the end of a task. */
  public final void close() {
    end = -1;
  }

  /** While rows are read in order, a tight loop overlaps far more cache misses than a rule can. */
  private void runAhead() {
    int next = start + Math.min(BATCH, targets.length - start);
    if (start <= batchEnd && reads >= BATCH / 4) {
      touched = touch(start, next);
    }
    batchEnd = Math.max(end, next);
    reads = 0;
  }

  /** Loads the states at the ends of a range of links, as long as the result is used. */
  protected abstract long touch(int from, int to);

  /**
   * Those whose other end is at hand. Under a loose clock, a ghost may come later than its link.
   */
  public final List<Link<T>> withoutGaps() {
    List<Link<T>> present = new ArrayList<>(size());
    for (int link = start; link < end; link++) {
      int index = slots.index(targets[link]);
      if (index >= 0
          && index < view.size
          && view.slot[index] == targets[link]
          && view.tag[index] != Tags.GONE) {
        present.add(get(link - start));
      }
    }
    return present;
  }

  @Override
  public final int size() {
    if (end < 0) {
      throw ModelFault.keptPastTurn("a list of links");
    }
    return end - start;
  }
}
