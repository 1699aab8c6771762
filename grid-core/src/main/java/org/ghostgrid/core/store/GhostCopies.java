package org.ghostgrid.core.store;

import com.esotericsoftware.kryo.io.Input;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.SlotTable;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.sort.RowIndex;
import org.jspecify.annotations.Nullable;

/** The ghosts of one species, as each other peer last sent them. */
public final class GhostCopies {
  private static final class Copy {
    final Columns entries;

    /** Where each is in the store's columns; null if that is yet to be found out. */
    int @Nullable [] places;

    boolean restated;

    Copy(Columns entries) {
      this.entries = entries;
    }
  }

  private final RecordCodec codec;

  /** Null unless links lead to the species. */
  private final @Nullable SlotTable slots;

  /** The most recently replaced come last. */
  private final Map<Integer, Copy> byOwner = new LinkedHashMap<>(16, 0.75f, true);

  private Columns spare;
  private boolean misplaced;

  GhostCopies(RecordCodec codec, Columns live, @Nullable SlotTable slots) {
    this.codec = codec;
    this.slots = slots;
    spare = emptyLike(live);
  }

  private static Columns emptyLike(Columns other) {
    return new Columns(other.deep, other.packer, other.slotted);
  }

  /** Replaces the ghosts that came from one peer by those that {@link Columns#write} wrote. */
  public void replace(int owner, Input in) {
    Columns fresh = spare;
    fresh.resize(0);
    fresh.read(in, codec, Tags.ghostOf(owner));
    for (int k = 0; fresh.slotted && k < fresh.size; k++) {
      fresh.slot[k] = slots == null ? SlotTable.NONE : slots.intern(fresh.id[k]);
    }
    Copy copy = new Copy(fresh);
    Copy old = byOwner.put(owner, copy);
    spare = old == null ? emptyLike(fresh) : old.entries;
    // Or two peers whose agents stand still would make each other sort for ever.
    if (old != null && fresh.hasMembersAndPositionsOf(spare)) {
      copy.places = old.places;
      copy.restated = true;
    } else {
      misplaced = true;
    }
  }

  /** Lets a reader give new states to those of one peer. */
  public void restate(int owner, Consumer<Columns> reader) {
    Copy copy = Objects.requireNonNull(byOwner.get(owner));
    reader.accept(copy.entries);
    copy.restated = true;
  }

  /** Has them all put in the columns afresh, which undoes whatever was done to them there. */
  public void markMisplaced() {
    misplaced = true;
  }

  public int count() {
    return byOwner.values().stream().mapToInt(copy -> copy.entries.size).sum();
  }

  /** Whether the columns must drop their ghosts and take these. */
  boolean areMisplaced() {
    return misplaced;
  }

  /**
   * Appends them all.
   *
   * @param staying whether they stay there, and are not about to be sorted
   */
  void appendTo(Columns live, boolean staying) {
    live.reserve((long) live.size + count());
    for (Copy copy : byOwner.values()) {
      int first = live.size;
      live.addAll(copy.entries);
      copy.places = staying ? IntStream.range(first, live.size).toArray() : null;
      copy.restated = false;
    }
    misplaced = false;
  }

  /**
   * Copies new states into the columns, and returns whether there were any.
   *
   * @param index null if the columns are not in order
   */
  boolean restateIn(Columns live, @Nullable RowIndex index) {
    boolean any = false;
    for (Copy copy : byOwner.values()) {
      if (copy.restated && !misplaced) {
        if (copy.places == null && index != null) {
          copy.places = find(copy.entries, live, index);
        }
        if (copy.places == null) {
          misplaced = true;
        } else {
          copy.entries.scatterStates(live, copy.places, copy.entries.size);
        }
        copy.restated = false;
        any = true;
      }
    }
    return any;
  }

  /** Null if one is missing, as it is where a loose clock has shown an agent twice. */
  private static int @Nullable [] find(Columns ghosts, Columns live, RowIndex index) {
    int[] places = new int[ghosts.size];
    for (int k = 0; k < places.length; k++) {
      places[k] = index.find(ghosts.id[k], ghosts.x[k], ghosts.y[k], ghosts.zAt(k));
      if (places[k] < 0 || live.tag[places[k]] != ghosts.tag[k]) {
        return null;
      }
    }
    return places;
  }

  void markSlots(BitSet used) {
    for (Copy copy : byOwner.values()) {
      for (int k = 0; slots != null && k < copy.entries.size; k++) {
        used.set(copy.entries.slot[k]);
      }
    }
  }
}
