package org.ghostgrid.core.store;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Arrays;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.work.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Agents of one species, as parallel arrays. The arrays are open because the inner loops of the
 * whole engine index them; they are replaced when they grow.
 */
public final class Columns {
  private static final int MAX_SIZE = Integer.MAX_VALUE - 16;

  /** Whether there is a z. A flat world keeps that array empty. */
  public final boolean deep;

  /** Whether there are ties. Other columns keep that array empty. */
  public final boolean linked;

  public long[] id = new long[0];
  public double[] x = new double[0];
  public double[] y = new double[0];
  public double[] z = new double[0];
  public Object[] state = new Object[0];

  /** Whose each entry is; see {@link Tags}. */
  public int[] tag = new int[0];

  /** Each own agent's {@link Ties}; null for a ghost, and for a child that is yet to be settled. */
  public long[] @Nullable [] ties = new long[0][];

  public int size;

  public Columns(boolean deep) {
    this(deep, false);
  }

  public Columns(boolean deep, boolean linked) {
    this.deep = deep;
    this.linked = linked;
  }

  public long[] tiesAt(int index) {
    long[] own = linked ? ties[index] : null;
    return own == null ? Ties.NONE : own;
  }

  public double zAt(int index) {
    return deep ? z[index] : 0;
  }

  public Record stateAt(int index) {
    return (Record) state[index];
  }

  public void add(
      long agentId, double atX, double atY, double atZ, Record agentState, int agentTag) {
    reserve(size + 1L);
    if (deep) {
      z[size] = atZ;
    }
    id[size] = agentId;
    x[size] = atX;
    y[size] = atY;
    state[size] = agentState;
    tag[size] = agentTag;
    size++;
  }

  public void addAll(Columns other) {
    reserve((long) size + other.size);
    other.copy(0, this, size, other.size);
    size += other.size;
  }

  /** Sets the size, and lets go of any states past it. New entries are to be overwritten. */
  public void resize(int newSize) {
    reserve(newSize);
    if (newSize < size) {
      Arrays.fill(state, newSize, size, null);
      if (linked) {
        Arrays.fill(ties, newSize, size, null);
      }
    }
    size = newSize;
  }

  public void reserve(long capacity) {
    if (capacity > id.length) {
      grow(capacity);
    }
  }

  private void grow(long capacity) {
    if (capacity > MAX_SIZE) {
      throw new OutOfMemoryError("more than " + MAX_SIZE + " agents of one species on one peer");
    }
    // A small margin, since these arrays are most of the heap in a large run.
    int length = (int) Math.min(MAX_SIZE, capacity + capacity / 8 + 64);
    id = Arrays.copyOf(id, length);
    x = Arrays.copyOf(x, length);
    y = Arrays.copyOf(y, length);
    z = Arrays.copyOf(z, deep ? length : 0);
    state = Arrays.copyOf(state, length);
    tag = Arrays.copyOf(tag, length);
    ties = Arrays.copyOf(ties, linked ? length : 0);
  }

  /**
   * Loads records into the cache. A tight loop overlaps the misses that others would take singly.
   */
  void touch(int from, int to) {
    for (int agent = from; agent < to; agent++) {
      if (!(state[agent] instanceof Record)) {
        throw new IllegalStateException("agent " + id[agent] + " has no state");
      }
    }
  }

  void copy(int from, Columns target, int to, int count) {
    System.arraycopy(id, from, target.id, to, count);
    System.arraycopy(x, from, target.x, to, count);
    System.arraycopy(y, from, target.y, to, count);
    if (deep) {
      System.arraycopy(z, from, target.z, to, count);
    }
    System.arraycopy(state, from, target.state, to, count);
    System.arraycopy(tag, from, target.tag, to, count);
    if (linked && target.linked) {
      System.arraycopy(ties, from, target.ties, to, count);
    }
  }

  /**
   * Writes the chosen entries, column by column.
   *
   * <pre>count (varint) | ids (8 bytes each) | xs | ys | zs, if any | states</pre>
   */
  public void write(Output out, IntList chosen, RecordCodec codec) {
    int count = chosen.size();
    out.writeVarInt(count, true);
    for (int i = 0; i < count; i++) {
      out.writeLong(id[chosen.get(i)]);
    }
    for (int i = 0; i < count; i++) {
      out.writeDouble(x[chosen.get(i)]);
    }
    for (int i = 0; i < count; i++) {
      out.writeDouble(y[chosen.get(i)]);
    }
    for (int i = 0; deep && i < count; i++) {
      out.writeDouble(z[chosen.get(i)]);
    }
    for (int i = 0; i < count; i++) {
      codec.write(out, stateAt(chosen.get(i)));
    }
  }

  /** Writes the ties of the chosen entries, if these columns have any. */
  public void writeTies(Output out, IntList chosen) {
    for (int i = 0; linked && i < chosen.size(); i++) {
      Ties.write(out, tiesAt(chosen.get(i)));
    }
  }

  /** Reads those, for the entries from {@code first} to the last. */
  public void readTies(Input in, int first) {
    for (int i = first; linked && i < size; i++) {
      ties[i] = Ties.read(in);
    }
  }

  /** Appends what {@link #write} wrote, with one tag for all. */
  public void read(Input in, RecordCodec codec, int agentTag) {
    int count = in.readVarInt(true);
    reserve((long) size + count);
    int end = size + count;
    for (int i = size; i < end; i++) {
      id[i] = in.readLong();
    }
    for (int i = size; i < end; i++) {
      x[i] = in.readDouble();
    }
    for (int i = size; i < end; i++) {
      y[i] = in.readDouble();
    }
    for (int i = size; deep && i < end; i++) {
      z[i] = in.readDouble();
    }
    for (int i = size; i < end; i++) {
      state[i] = codec.read(in);
    }
    Arrays.fill(tag, size, end, agentTag);
    size = end;
  }
}
