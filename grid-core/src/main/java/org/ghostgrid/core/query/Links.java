package org.ghostgrid.core.query;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.store.Adjacency;
import org.ghostgrid.core.store.Columns;
import org.ghostgrid.core.store.SlotTable;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.store.Tags;
import org.ghostgrid.core.work.Specialiser;
import org.ghostgrid.model.Link;
import org.ghostgrid.model.Origin;

/** One agent's links in one lane. A worker points one list at agent after agent. */
public abstract class Links<T extends Record> extends AbstractList<Link<T>>
    implements RandomAccess {
  /** Makes the lists of one record type. */
  public interface Factory {
    <T extends Record> Links<T> create(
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

  protected Links(Origin walker, Adjacency rows, SpeciesStore seen, Space space) {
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
  }

  public static Factory factory(SpeciesPlan<?> seen) {
    return Specialiser.copy(
        Factory.class, LinksTemplate.Maker.class, seen.stateType(), seen.codec().packer());
  }

  /** Points at the row of the walker with a slot. */
  public final Links<T> of(int slot) {
    start = rows.start(slot);
    end = rows.end(slot);
    return this;
  }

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
    return end - start;
  }
}
