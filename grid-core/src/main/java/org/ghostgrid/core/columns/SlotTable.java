package org.ghostgrid.core.columns;

import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.work.ArrayGrowth;
import org.ghostgrid.core.work.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Gives each agent of a species that this peer knows by id a small number, its <em>slot</em>, which
 * no sort changes. Links point at slots.
 *
 * <p>Initial agents have consecutive ids, and where a peer has a fair part of a range of them, the
 * slot is the place in that range. Only the others need a hash table.
 */
public final class SlotTable {
  /** No slot, no index, or no known owner. */
  public static final int NONE = -1;

  private static final int MAX_SLOTS_PER_AGENT = 6;
  private static final int MIN_SWEEP = 256;

  private long firstDenseId;
  private int denseSlots;
  private final LongIntHashMap sparse = new LongIntHashMap();
  private final IntList free = new IntList();
  private final BitSet pinned = new BitSet();
  private int sparseAfterSweep;

  /** The range of the ids of the initial agents, on all peers. */
  private long leastInitial = Long.MAX_VALUE;

  private long mostInitial = -1;

  /** Of the slots past the dense ones. */
  private long[] ids = new long[0];

  /** A bit for each slot of an own living agent. Unlike the rest, they all fit the cache. */
  private long[] own = new long[0];

  private int[] indices = new int[0];
  private int[] owners = new int[0];
  private int size;
  private long handovers;

  /** By id, how often it has come less how often it has gone; null while nobody wants to know. */
  private @Nullable LongIntHashMap movements;

  /** One more than the highest slot. */
  public int size() {
    return size;
  }

  public long id(int slot) {
    return slot < denseSlots ? firstDenseId + slot : ids[slot - denseSlots];
  }

  /** Where the agent or its ghost was last put in the columns. */
  public int index(int slot) {
    return indices[slot];
  }

  /** The slot of an id, or {@link #NONE}. Workers may call it. */
  public int find(long id) {
    long place = id - firstDenseId;
    return place >= 0 && place < denseSlots ? (int) place : sparse.getOrDefault(id, NONE);
  }

  /** The slot of an id if it is a living agent of this peer, and else {@link #NONE}. */
  public int findOwn(long id) {
    int slot = find(id);
    return slot != NONE && isOwn(slot) ? slot : NONE;
  }

  /** The index of a living agent of this peer. For another slot, or none, it is {@link #NONE}. */
  public int indexOfOwn(int slot) {
    if (slot == NONE) {
      return NONE;
    }
    // With no branch, which the processor could only guess at, and no cache miss for another's.
    int mask = -(int) ((own[slot >> 6] >>> slot) & 1);
    return indices[slot & mask] | ~mask;
  }

  /** The slot of an id, which is made if there is none. */
  public int intern(long id) {
    int slot = find(id);
    if (slot == NONE) {
      slot = free.size() > 0 ? free.removeLast() : extend(1);
      ids[slot - denseSlots] = id;
      indices[slot] = NONE;
      owners[slot] = NONE;
      sparse.put(id, slot);
    }
    return slot;
  }

  public boolean isOwn(int slot) {
    return (own[slot >> 6] & 1L << slot) != 0;
  }

  /** The peer that has the agent, as far as this one was told, or {@link #NONE}. */
  public int owner(int slot, int self) {
    return isOwn(slot) ? self : owners[slot];
  }

  /** Notes where an agent is said to be. Of its own agents, a peer knows better. */
  public void setOwner(int slot, int peer) {
    handovers +=
        !isOwn(slot) && owners[slot] != NONE && peer != NONE && owners[slot] != peer ? 1 : 0;
    owners[slot] = peer;
  }

  /** Notes that an own agent has gone to a peer, or, with {@link #NONE}, has died. */
  public void release(int slot, int peer) {
    if (movements != null && isOwn(slot)) {
      movements.addTo(id(slot), -1);
    }
    own[slot >> 6] &= ~(1L << slot);
    owners[slot] = peer;
    handovers += peer == NONE ? 0 : 1;
  }

  /** It grows whenever an agent whose owner was known gets another. */
  public long handovers() {
    return handovers;
  }

  /** Keeps a slot, or ceases to, although no agent or link of this peer needs it. */
  public void pin(int slot, boolean kept) {
    pinned.set(slot, kept);
  }

  /** Starts to note which agents come and go. Those here in the chosen slots count as just come. */
  public void trackMovements(IntPredicate chosen) {
    LongIntHashMap come = new LongIntHashMap();
    for (int slot = 0; slot < size; slot++) {
      if (isOwn(slot) && chosen.test(slot)) {
        come.put(id(slot), 1);
      }
    }
    movements = come;
  }

  /** By id, 1 for an agent that has come since the last call and -1 for one that has gone. */
  public LongIntHashMap takeMovements() {
    LongIntHashMap taken = Objects.requireNonNull(movements);
    movements = new LongIntHashMap();
    return taken;
  }

  /** Notes that some peer starts with the agents of a range of ids, both ends included. */
  public void expect(long first, long last) {
    if (first <= last && last < HashKeys.FIRST_BORN_ID) {
      leastInitial = Math.min(leastInitial, first);
      mostInitial = Math.max(mostInitial, last);
    }
  }

  /** Gives slots to the new own agents, which are the entries from {@code first} on. */
  public void admit(Columns live, int first) {
    if (size == 0) {
      chooseDenseRange(live);
    }
    for (int agent = first; agent < live.size; agent++) {
      int slot = intern(live.id[agent]);
      if (movements != null && !isOwn(slot)) {
        movements.addTo(live.id[agent], 1);
      }
      live.slot[agent] = slot;
      indices[slot] = agent;
      own[slot >> 6] |= 1L << slot;
      handovers += owners[slot] == NONE ? 0 : 1;
    }
  }

  private void chooseDenseRange(Columns live) {
    long least = Long.MAX_VALUE;
    long most = -1;
    long count = 0;
    for (int agent = 0; agent < live.size; agent++) {
      if (live.id[agent] < HashKeys.FIRST_BORN_ID) {
        least = Math.min(least, live.id[agent]);
        most = Math.max(most, live.id[agent]);
        count++;
      }
    }
    long room = Math.min(MAX_SLOTS_PER_AGENT * count, 1 << 30);
    if (mostInitial >= 0 && mostInitial - leastInitial < room) {
      least = leastInitial;
      most = mostInitial;
    }
    if (count > 0 && most - least < room) {
      firstDenseId = least;
      denseSlots = (int) (most - least + 1);
      extend(denseSlots);

      Arrays.fill(indices, NONE);
      Arrays.fill(owners, NONE);
    }
  }

  private int extend(int more) {
    if ((long) size + more > indices.length) {
      int length = ArrayGrowth.grown(size, (long) size + more, 2, "linked or addressed agents");
      ids = Arrays.copyOf(ids, length - denseSlots);
      own = Arrays.copyOf(own, 1 + (length >> 6));
      indices = Arrays.copyOf(indices, length);
      owners = Arrays.copyOf(owners, length);
    }
    size += more;
    return size - more;
  }

  /** Notes where a range of entries now is. Workers may call it. */
  public void locate(Columns entries, int from, int to) {
    for (int index = from; index < to; index++) {
      int slot = entries.slot[index];
      // The ghost of an agent that has just come stays until its last owner says otherwise.
      if (Tags.isOwned(entries.tag[index]) || (slot != NONE && !isOwn(slot))) {
        indices[slot] = index;
      }
    }
  }

  /** Whether enough slots were made since the last sweep to repay one that reads so many links. */
  public boolean needsSweep(long links) {
    return sparse.size() - sparseAfterSweep > MIN_SWEEP + sparseAfterSweep + (size + links) / 8;
  }

  /** Frees all slots but the given ones, the pinned ones and those of own agents. */
  public void sweep(BitSet used) {
    sparse.removeAll(
        (id, slot) -> {
          boolean unused = !used.get(slot) && !pinned.get(slot) && !isOwn(slot);
          if (unused) {
            free.add(slot);
          }
          return unused;
        });
    sparseAfterSweep = sparse.size();
  }
}
