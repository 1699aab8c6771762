package org.ghostgrid.core.link.store;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.LongStream;
import org.ghostgrid.core.columns.SlotTable;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.work.ArrayGrowth;

/**
 * The ends of links that one peer's agents have in one {@linkplain NetworkPlan lane}, as compressed
 * rows. An agent's row is found by its slot, and is sorted by the other end's id, then by weight
 * and key. A row that grows moves to the end of the arrays, which are compacted when they are full.
 *
 * <p>A link's <em>key</em> is the same at both ends, and only tells apart links that are otherwise
 * alike, so no result depends on it. Its <em>heat</em> counts recent asks along it.
 */
public final class Adjacency {
  private static final int MAX_HEAT = 255;
  private static final char UNKNOWN = 0;
  private static final char NO_PEER = 1;

  private final int lane;
  private final int oppositeLane;
  private final SlotTable own;
  private final SlotTable others;

  /** By slot, where the row starts and ends. */
  private int[] bounds = new int[0];

  /** By link. Each target is a slot of the species at the other end, between rows too. */
  int[] targets = new int[0];

  double[] weights = new double[0];
  int[] keys = new int[0];
  byte[] heats = new byte[0];

  /** By slot, the one other peer that its links lead to, plus two; or one of the marks above. */
  private char[] otherPeers = new char[0];

  /** The count of the other ends' changes of owner at which those hold. */
  private long handovers;

  private int used;
  private int links;

  public Adjacency(int lane, int oppositeLane, SlotTable own, SlotTable others) {
    this.lane = lane;
    this.oppositeLane = oppositeLane;
    this.own = own;
    this.others = others;
  }

  /** A weight as it is stored. Adding zero gives -0.0 and 0.0 one digest. */
  public static double checked(double weight) {
    if (!Double.isFinite(weight)) {
      throw new IllegalArgumentException("a link's weight must be a finite number, not " + weight);
    }
    return weight + 0.0;
  }

  public int lane() {
    return lane;
  }

  /** The lane in which the other ends keep the same links; this one, if they have no direction. */
  public int oppositeLane() {
    return oppositeLane;
  }

  public boolean isDirected() {
    return lane != oppositeLane;
  }

  /** Whether a link between two ids has a second end. An undirected link to oneself has not. */
  public boolean hasFarEnd(long id, long otherId) {
    return isDirected() || id != otherId;
  }

  /**
   * Whether an end stands for its link, where each must count once: the end that the link goes
   * from, or with no direction, that of the lower id.
   */
  public boolean isFirstEnd(long id, long otherId) {
    return isDirected() ? NetworkPlan.isOutgoing(lane) : id <= otherId;
  }

  /** The slots of the agents that have the rows. */
  public SlotTable own() {
    return own;
  }

  /** The slots of the other ends. */
  public SlotTable others() {
    return others;
  }

  public int start(int slot) {
    return slot >= 0 && 2 * slot < bounds.length ? bounds[2 * slot] : 0;
  }

  public int end(int slot) {
    return slot >= 0 && 2 * slot < bounds.length ? bounds[2 * slot + 1] : 0;
  }

  public int[] targets() {
    return targets;
  }

  public double[] weights() {
    return weights;
  }

  public long otherId(int link) {
    return others.id(targets[link]);
  }

  public int otherOwner(int link, int self) {
    return others.owner(targets[link], self);
  }

  /** Call it before the next method, if agents may have changed peers since the last call. */
  public void noteHandovers() {
    if (handovers != others.handovers()) {
      handovers = others.handovers();
      Arrays.fill(otherPeers, UNKNOWN);
    }
  }

  /**
   * Yields each other peer that has an end of a row, perhaps more than once. Workers may call it.
   */
  public void forEachOtherPeer(int slot, int self, IntConsumer peer) {
    int known = slot < otherPeers.length ? otherPeers[slot] : NO_PEER;
    if (known == UNKNOWN) {
      otherPeers[slot] = findOtherPeers(slot, self, peer);
    } else if (known != NO_PEER) {
      peer.accept(known - 2);
    }
  }

  private char findOtherPeers(int slot, int self, IntConsumer peer) {
    int mark = NO_PEER;
    for (int link = start(slot), end = end(slot); link < end; link++) {
      int owner = otherOwner(link, self);
      if (owner == SlotTable.NONE) {
        mark = UNKNOWN;
      } else if (owner != self) {
        mark = mark == NO_PEER || mark == owner + 2 ? owner + 2 : UNKNOWN;
        peer.accept(owner);
      }
    }
    return (char) mark;
  }

  public int key(int link) {
    return keys[link];
  }

  public int heat(int link) {
    return Byte.toUnsignedInt(heats[link]);
  }

  /** Counts an ask along a link. */
  public void warm(int link) {
    heats[link] = (byte) Math.min(MAX_HEAT, heat(link) + 1);
  }

  /** Halves all heats, so that old traffic fades. */
  public void cool() {
    for (int link = 0; link < used; link++) {
      heats[link] = (byte) (heat(link) / 2);
    }
  }

  /** How many links there are in all rows. */
  public int links() {
    return links;
  }

  /** Keeps only so many links at the start of a row. */
  public void truncate(int slot, int length) {
    int dropped = length(slot) - length;
    if (dropped > 0) {
      links -= dropped;
      otherPeers[slot] = UNKNOWN;
      bounds[2 * slot + 1] -= dropped;
    }
  }

  private void reserve(long more) {
    if (bounds.length < 2 * own.size()) {
      bounds = Arrays.copyOf(bounds, 2 * ArrayGrowth.grown(bounds.length, own.size(), 2, "agents"));
      otherPeers = Arrays.copyOf(otherPeers, bounds.length / 2);
    }
    if (used + more > targets.length) {
      compact(ArrayGrowth.grown(links, links + more + links / 8, 1, "links of one network"));
    }
  }

  /**
   * Sets aside stretches of some lengths, to which rows may {@link #move}, and returns their
   * starts.
   *
   * @param gained how many links those rows are to gain in all
   */
  int[] allot(long[] lengths, long gained) {
    reserve(LongStream.of(lengths).sum());
    int[] starts = new int[lengths.length];
    for (int k = 0; k < starts.length; k++) {
      starts[k] = used;
      used += (int) lengths[k];
    }
    links += (int) gained;
    return starts;
  }

  /**
   * Moves and lengthens a row, and returns the first of its new links, which are yet to be set.
   * Workers may call it.
   */
  int move(int slot, int to, int more) {
    int length = length(slot);
    if (length > 0) {
      copy(start(slot), this, to, length);
    }
    otherPeers[slot] = UNKNOWN;
    bounds[2 * slot] = to;
    bounds[2 * slot + 1] = to + length + more;
    return to + length;
  }

  int length(int slot) {
    return end(slot) - start(slot);
  }

  void set(int link, int target, double weight, int key) {
    targets[link] = target;
    weights[link] = weight;
    keys[link] = key;
  }

  void copy(int from, Adjacency into, int to, int count) {
    System.arraycopy(targets, from, into.targets, to, count);
    System.arraycopy(weights, from, into.weights, to, count);
    System.arraycopy(keys, from, into.keys, to, count);
    System.arraycopy(heats, from, into.heats, to, count);
  }

  /** Arrays with no rows, to copy links through. */
  Adjacency scratch(int capacity) {
    Adjacency scratch = new Adjacency(lane, oppositeLane, own, others);
    scratch.targets = new int[capacity];
    scratch.weights = new double[capacity];
    scratch.keys = new int[capacity];
    scratch.heats = new byte[capacity];
    return scratch;
  }

  private void compact(int capacity) {
    Adjacency fresh = scratch(capacity);
    // Rows that follow one another are copied as one run.
    int runStart = 0;
    int runLength = 0;
    used = 0;
    for (int slot = 0; slot < own.size(); slot++) {
      int length = length(slot);
      if (length > 0 && start(slot) != runStart + runLength) {
        copy(runStart, fresh, used - runLength, runLength);
        runStart = start(slot);
        runLength = 0;
      }
      runLength += length;
      bounds[2 * slot] = used;
      used += length;
      bounds[2 * slot + 1] = used;
    }
    copy(runStart, fresh, used - runLength, runLength);
    targets = fresh.targets;
    weights = fresh.weights;
    keys = fresh.keys;
    heats = fresh.heats;
  }

  /** Adds the slots that links lead to. */
  public void markTargets(BitSet slots) {
    for (int slot = 0; slot < own.size(); slot++) {
      for (int link = start(slot); link < end(slot); link++) {
        slots.set(targets[link]);
      }
    }
  }

  /**
   * Writes a row.
   *
   * <pre>count (varint) | for each link: other id | its owner (varint) | weight | key | heat</pre>
   */
  public void write(Output out, int slot, int self) {
    out.writeVarInt(length(slot), true);
    for (int link = start(slot); link < end(slot); link++) {
      out.writeLong(otherId(link));
      out.writeVarInt(otherOwner(link, self), true);
      out.writeDouble(weights[link]);
      out.writeInt(keys[link]);
      out.writeByte(heats[link]);
    }
  }

  /** Reads that, as the row of an agent that has none. */
  public void read(Input in, int slot) {
    int count = in.readVarInt(true);
    int start = allot(new long[] {count}, count)[0];
    for (int link = move(slot, start, count); link < end(slot); link++) {
      int target = others.intern(in.readLong());
      others.setOwner(target, in.readVarInt(true));
      set(link, target, in.readDouble(), in.readInt());
      heats[link] = in.readByte();
    }
  }

  /**
   * Writes the links of which an agent is the first end: their count, then each other id and
   * weight.
   */
  public void writeIds(Output out, int slot) {
    int first = start(slot);
    while (first < end(slot) && !isFirstEnd(own.id(slot), otherId(first))) {
      first++;
    }
    out.writeVarInt(end(slot) - first, true);
    for (int link = first; link < end(slot); link++) {
      out.writeLong(otherId(link));
      out.writeDouble(weights()[link]);
    }
  }
}
