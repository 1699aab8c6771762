package org.ghostgrid.core.columns;

import org.ghostgrid.core.work.ArrayGrowth;
import org.ghostgrid.core.work.Workers;

/**
 * The states of one species as a stage found them, by {@linkplain SlotTable slot}. Reading the
 * other end of a link is then one access, wherever sorting has put that agent.
 */
public final class SlotStates {
  private static final int GRAIN = 16_384;

  public long[] words = new long[0];
  public Object[] references = new Object[0];

  private int capacity;

  public boolean hasRoomFor(SlotTable slots) {
    return capacity >= slots.size();
  }

  public void copyFrom(Columns entries, SlotTable slots, Workers workers) {
    if (!hasRoomFor(slots)) {
      capacity = ArrayGrowth.grown(capacity, slots.size(), entries.width, "linked agents");
      words = new long[capacity * entries.width];
      references = new Object[entries.packer.usesReferences() ? capacity : 0];
    }
    workers.forChunks(entries.size, GRAIN, (worker, from, to) -> copy(entries, slots, from, to));
  }

  private void copy(Columns entries, SlotTable slots, int from, int to) {
    int width = entries.width;
    for (int index = from; index < to; index++) {
      int slot = entries.slot[index];
      if (slot == SlotTable.NONE || slots.index(slot) != index) {
        continue;
      }
      if (width == 1) {
        words[slot] = entries.words[index];
      } else if (entries.packer.usesReferences()) {
        references[slot] = entries.references[index];
      } else {
        System.arraycopy(entries.words, index * width, words, slot * width, width);
      }
    }
  }
}
