package org.ghostgrid.core.columns;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Arrays;
import java.util.List;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.codec.WordCodec;
import org.ghostgrid.core.work.ArrayGrowth;
import org.ghostgrid.core.work.IntList;

/**
 * Agents of one species, as parallel arrays. The arrays are open because the inner loops of the
 * whole engine index them; they are replaced when they grow.
 */
public final class Columns {
  /** A group of columns, as a bit: the ids and slots. */
  public static final int IDS = 1;

  public static final int TAGS = 2;
  public static final int POSITIONS = 4;
  public static final int STATES = 8;
  public static final int MEMBERS = IDS | TAGS;
  public static final int ALL = MEMBERS | POSITIONS | STATES;

  /** States up to a cache line are quickest to copy a word at a time, and others whole. */
  private static final int NARROW = 8;

  /** Past this, loading all of a state takes longer than one miss for the item that is wanted. */
  private static final int MAX_TOUCHED = 160;

  /** So many entries stay in the cache while their holes are closed. */
  private static final int HOLES_AT_ONCE = 512;

  /** Whether there is a z. A flat world keeps that array empty. */
  public final boolean deep;

  /** Whether there are {@linkplain SlotTable slots}. Other columns keep that array empty. */
  public final boolean slotted;

  public final Packer packer;

  /** How many words a state takes. */
  public final int width;

  public long[] id = new long[0];
  public double[] x = new double[0];
  public double[] y = new double[0];
  public double[] z = new double[0];

  /** The states are in one of these two, as the packer has it. */
  public long[] words = new long[0];

  public Object[] references = new Object[0];

  /** Whose each entry is; see {@link Tags}. */
  public int[] tag = new int[0];

  public int[] slot = new int[0];
  public int size;

  /** Keeps the JIT from dropping the loads of {@link #touch}. */
  @SuppressWarnings({"unused", "UnusedVariable"})
  private long touched;

  public Columns(boolean deep, Packer packer) {
    this(deep, packer, false);
  }

  public Columns(boolean deep, Packer packer, boolean slotted) {
    this.deep = deep;
    this.packer = packer;
    this.slotted = slotted;
    width = packer.width();
  }

  public double zAt(int index) {
    return deep ? z[index] : 0;
  }

  /** One that may be kept; its vectors are copies. */
  public Record stateAt(int index) {
    return packer.readToKeep(words, index * width, references, index);
  }

  public void setState(int index, Record state) {
    packer.write(state, words, index * width, references, index);
  }

  /** Appends an entry whose state is yet to be set, and returns its index. */
  public int add(long agentId, double atX, double atY, double atZ, int agentTag) {
    reserve(size + 1L);
    if (deep) {
      z[size] = atZ;
    }
    id[size] = agentId;
    x[size] = atX;
    y[size] = atY;
    tag[size] = agentTag;
    return size++;
  }

  public void add(long agentId, double atX, double atY, double atZ, Record state, int agentTag) {
    setState(add(agentId, atX, atY, atZ, agentTag), state);
  }

  public void addAll(Columns other) {
    reserve((long) size + other.size);
    other.copy(ALL, 0, this, size, other.size);
    size += other.size;
  }

  /** Sets the size, and lets go of any states past it. New entries are to be overwritten. */
  public void resize(int newSize) {
    reserve(newSize);
    if (newSize < size && packer.usesReferences()) {
      Arrays.fill(references, newSize, size, null);
    }
    size = newSize;
  }

  public void reserve(long capacity) {
    if (capacity > id.length) {
      grow(capacity);
    }
  }

  private void grow(long capacity) {
    int length = ArrayGrowth.grown(id.length, capacity, width, "agents of one species");
    words = Arrays.copyOf(words, length * width);
    references = Arrays.copyOf(references, packer.usesReferences() ? length : 0);
    id = Arrays.copyOf(id, length);
    x = Arrays.copyOf(x, length);
    y = Arrays.copyOf(y, length);
    z = Arrays.copyOf(z, deep ? length : 0);
    tag = Arrays.copyOf(tag, length);
    slot = Arrays.copyOf(slot, slotted ? length : 0);
  }

  /** How many entries of a range are this peer's agents. */
  public int countOwned(int from, int to) {
    int[] tags = tag;
    int count = 0;
    for (int index = from; index < to; index++) {
      count += Tags.countOwned(tags[index]);
    }
    return count;
  }

  /** The first of this peer's agents in a range, or else its end. */
  public int firstOwned(int from, int to) {
    int[] tags = tag;
    int index = from;
    while (index < to && !Tags.isOwned(tags[index])) {
      index++;
    }
    return index;
  }

  /**
   * Loads records that are kept by reference, and short vectors, into the cache. A tight loop
   * overlaps the misses that others would take singly.
   */
  public void touch(int from, int to) {
    for (int agent = from; agent < Math.min(to, references.length); agent++) {
      if (!(references[agent] instanceof Record)) {
        throw new IllegalStateException("agent " + id[agent] + " has no state");
      }
    }
    if (width > NARROW && width <= MAX_TOUCHED && packer.hasViews()) {
      long[] all = words;
      long sum = 0;
      for (int word = from * width; word < to * width; word += NARROW) {
        sum += all[word];
      }
      touched = sum;
    }
  }

  /** Copies some groups of columns. */
  public void copy(int groups, int from, Columns target, int to, int count) {
    if ((groups & TAGS) != 0) {
      System.arraycopy(tag, from, target.tag, to, count);
    }
    if ((groups & IDS) != 0) {
      System.arraycopy(id, from, target.id, to, count);
      if (slotted) {
        System.arraycopy(slot, from, target.slot, to, count);
      }
    }
    if ((groups & POSITIONS) != 0) {
      System.arraycopy(x, from, target.x, to, count);
      System.arraycopy(y, from, target.y, to, count);
      if (deep) {
        System.arraycopy(z, from, target.z, to, count);
      }
    }
    if ((groups & STATES) != 0 && packer.usesReferences()) {
      System.arraycopy(references, from, target.references, to, count);
    } else if ((groups & STATES) != 0) {
      System.arraycopy(words, from * width, target.words, to * width, count * width);
    }
  }

  /** Copies all of one entry but its slot. */
  public void copyRow(int from, Columns target, int to) {
    target.id[to] = id[from];
    target.tag[to] = tag[from];
    target.x[to] = x[from];
    target.y[to] = y[from];
    if (deep) {
      target.z[to] = z[from];
    }
    if (packer.usesReferences()) {
      target.references[to] = references[from];
    }
    for (int word = 0; word < width; word++) {
      target.words[to * width + word] = words[from * width + word];
    }
  }

  /** Copies the states of the first {@code count} entries to the given places. */
  public void scatterStates(Columns target, int[] places, int count) {
    for (int k = 0; k < Math.min(count, references.length); k++) {
      target.references[places[k]] = references[k];
    }
    for (int k = 0; width > NARROW && k < count; k++) {
      System.arraycopy(words, k * width, target.words, places[k] * width, width);
    }
    for (int word = 0; width <= NARROW && word < width; word++) {
      for (int k = 0; k < count; k++) {
        target.words[places[k] * width + word] = words[k * width + word];
      }
    }
  }

  /** Copies the states at the places from {@code first} on to the entries from {@code start} on. */
  public void gatherStates(Columns source, int[] places, int first, int start, int count) {
    for (int k = 0; packer.usesReferences() && k < count; k++) {
      references[start + k] = source.references[places[first + k]];
    }
    for (int k = 0; width > NARROW && k < count; k++) {
      System.arraycopy(source.words, places[first + k] * width, words, (start + k) * width, width);
    }
    for (int word = 0; width <= NARROW && word < width; word++) {
      for (int k = 0; k < count; k++) {
        words[(start + k) * width + word] = source.words[places[first + k] * width + word];
      }
    }
  }

  /**
   * Copies the entries at the places from {@code first} on to the entries from {@code start} on.
   * The source may be this one, if no entry moves up.
   */
  public void gather(Columns source, int[] places, int first, int start, int count) {
    for (int k = 0; k < count; k++) {
      x[start + k] = source.x[places[first + k]];
    }
    gatherAllButX(source, places, first, start, count);
  }

  /** The same, for one who has sorted by x. */
  public void gatherAllButX(Columns source, int[] places, int first, int start, int count) {
    for (int k = 0; k < count; k++) {
      int place = places[first + k];
      y[start + k] = source.y[place];
      id[start + k] = source.id[place];
      tag[start + k] = source.tag[place];
    }
    gatherStates(source, places, first, start, count);
    for (int k = 0; slotted && k < count; k++) {
      slot[start + k] = source.slot[places[first + k]];
    }
    for (int k = 0; deep && k < count; k++) {
      z[start + k] = source.z[places[first + k]];
    }
  }

  /** Keeps this peer's agents alone, in their order. */
  public void closeHoles() {
    int[] places = new int[Math.min(size, HOLES_AT_ONCE)];
    int kept = 0;
    for (int from = 0, to; from < size; from = to) {
      to = from + Math.min(places.length, size - from);
      int count = 0;
      for (int entry = from; entry < to; entry++) {
        places[count] = entry;
        count += Tags.countOwned(tag[entry]);
      }
      if (kept + count < to) {
        gather(this, places, 0, kept, count);
      }
      kept += count;
    }
    resize(kept);
  }

  /** Trades all entries with columns of the same kind. */
  public void swap(Columns other) {
    Columns kept = new Columns(deep, packer, slotted);
    kept.adopt(this);
    adopt(other);
    other.adopt(kept);
  }

  private void adopt(Columns other) {
    id = other.id;
    x = other.x;
    y = other.y;
    z = other.z;
    words = other.words;
    references = other.references;
    tag = other.tag;
    slot = other.slot;
    size = other.size;
  }

  /** Whether the other has the same agents, in the same order and places. */
  public boolean hasMembersAndPositionsOf(Columns other) {
    return Arrays.equals(id, 0, size, other.id, 0, other.size)
        && Arrays.equals(x, 0, size, other.x, 0, size)
        && Arrays.equals(y, 0, size, other.y, 0, size)
        && (!deep || Arrays.equals(z, 0, size, other.z, 0, size));
  }

  /**
   * Writes the chosen entries, column by column.
   *
   * <pre>count (varint) | ids | xs | ys | zs, if any | states</pre>
   */
  public void write(Output out, IntList chosen, RecordCodec codec) {
    out.writeVarInt(chosen.size(), true);
    WordCodec.write(out, id, 1, 1, chosen);
    for (double[] coordinate : coordinates()) {
      for (int k = 0; k < chosen.size(); k++) {
        out.writeDouble(coordinate[chosen.get(k)]);
      }
    }
    writeStates(out, chosen, codec);
  }

  /** Packed states go as their words, and others through the codec. */
  public void writeStates(Output out, IntList chosen, RecordCodec codec) {
    WordCodec.write(out, words, width, width, chosen);
    for (int k = 0; packer.usesReferences() && k < chosen.size(); k++) {
      codec.write(out, stateAt(chosen.get(k)));
    }
  }

  /** Appends what {@link #write} wrote, with one tag for all. */
  public void read(Input in, RecordCodec codec, int agentTag) {
    int first = size;
    int count = in.readVarInt(true);
    reserve((long) first + count);
    size += count;
    Arrays.fill(tag, first, size, agentTag);
    WordCodec.read(in, id, 1, 1, first, size - first);
    for (double[] coordinate : coordinates()) {
      for (int index = first; index < size; index++) {
        coordinate[index] = in.readDouble();
      }
    }
    readStates(in, codec, first);
  }

  /** Reads what {@link #writeStates} wrote, for the entries from {@code first} to the last. */
  public void readStates(Input in, RecordCodec codec, int first) {
    WordCodec.read(in, words, width, width, first, size - first);
    for (int index = first; packer.usesReferences() && index < size; index++) {
      references[index] = codec.read(in);
    }
  }

  private List<double[]> coordinates() {
    return deep ? List.of(x, y, z) : List.of(x, y);
  }
}
