package org.ghostgrid.core.store;

import java.util.Arrays;
import org.ghostgrid.core.math.Keys;

/**
 * Finds the entries of a species by id, as links must. It is an open table of indices, and leaves
 * the ids in their column, which takes a third of the memory that a map would.
 */
public final class IdIndex {
  public static final int ABSENT = -1;

  private static final int MAX_SLOTS = 1 << 30;

  /** Each an index plus one, or 0. */
  private int[] slots = new int[16];

  private int covered;

  /** Forgets all, since the entries have been sorted anew. */
  void clear() {
    if (covered > 0) {
      Arrays.fill(slots, 0);
      covered = 0;
    }
  }

  /** Takes in the entries that were appended. Of two with one id, the later counts. */
  void cover(Columns entries) {
    if (covered == entries.size) {
      return;
    }
    if (entries.size >= MAX_SLOTS) {
      throw new OutOfMemoryError("a billion linked agents of one species on one peer");
    }
    if (slots.length < Math.min(MAX_SLOTS, entries.size * 3L / 2)) {
      slots = new int[(int) Math.min(MAX_SLOTS, 2 * Long.highestOneBit(entries.size * 3L / 2))];
      covered = 0;
    }
    for (; covered < entries.size; covered++) {
      slots[slotOf(entries, entries.id[covered])] = covered + 1;
    }
  }

  /** The index of an id in columns that are covered, or {@link #ABSENT}. */
  int find(Columns entries, long id) {
    return slots[slotOf(entries, id)] - 1;
  }

  private int slotOf(Columns entries, long id) {
    int mask = slots.length - 1;
    // Initial agents have consecutive ids and are mostly met in order, so 16 share a cache line.
    int slot = (int) (Keys.mix(id >>> 4) + (id & 15)) & mask;
    for (int stride = 1; slots[slot] != 0 && entries.id[slots[slot] - 1] != id; stride++) {
      slot = (slot + 17 * stride) & mask;
    }
    return slot;
  }
}
