package org.ghostgrid.core.live;

import com.carrotsearch.hppc.LongArrayList;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ghostgrid.core.columns.SlotTable;
import org.ghostgrid.core.link.store.Adjacency;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.turn.WorkerOutput;
import org.ghostgrid.core.work.ArrayGrowth;
import org.ghostgrid.core.work.IntList;
import org.jspecify.annotations.Nullable;

/**
 * The links of one {@linkplain NetworkPlan lane} during turns. An agent's are read from the store
 * until they change, and from then on from a list of its own. The changes reach the store when the
 * stage settles, as those of any stage do.
 */
public final class LiveLinks {
  /** The ints that a link takes in a group: the other end's row, the key, and the weight in two. */
  public static final int INTS = 4;

  /**
   * In place of a weight, which is never a NaN. The key is then the link's place in the store,
   * which spares two cache misses where no rule asks for either.
   */
  private static final long STORED = -1;

  /** The words that it takes in a list: the other end's id, the weight and the key. */
  private static final int WORDS = 3;

  /** A link as a model holds it. */
  public interface End {
    void cut();
  }

  /** A link, from the end that its network's links go from. */
  private record Edge(int from, int to, double weight, int key) {}

  public final LiveAgents own;
  public final LiveAgents others;
  private final Adjacency stored;
  private LiveLinks opposite = this;

  /** By row; null where the store's links still hold. */
  private @Nullable LongArrayList[] lists = new LongArrayList[0];

  /**
   * Of an outgoing lane, true for each link that was made in this stage and false for each that was
   * cut.
   */
  private final Map<Edge, Boolean> changes = new LinkedHashMap<>();

  private long dropped;

  LiveLinks(LiveAgents own, LiveAgents others, int lane) {
    this.own = own;
    this.others = others;
    stored = own.store.lane(lane);
  }

  void face(LiveLinks other) {
    opposite = other;
  }

  /** Lists an agent's links to the living, and returns where they start. */
  public int list(CurrentTurn turn, int agent) {
    int start = turn.beginGroup();
    if (!own.isAlive(agent)) {
      return start;
    }
    LongArrayList list = agent < lists.length ? lists[agent] : null;
    if (list != null) {
      for (int at = 0; at < list.size(); at += WORDS) {
        append(turn, others.find(list.buffer[at]), list.buffer[at + 1], (int) list.buffer[at + 2]);
      }
    } else if (agent < own.stored) {
      int slot = own.live.slot[agent];
      int[] targets = stored.targets();
      for (int link = stored.start(slot), end = stored.end(slot); link < end; link++) {
        long other =
            own.world.isAlone && !others.hasDeaths
                ? stored.others().index(targets[link])
                : others.find(stored.otherId(link));
        append(turn, other, STORED, link);
      }
    }
    return start;
  }

  private static void append(CurrentTurn turn, long other, long weight, int key) {
    if (other != LiveTable.NOBODY) {
      int[] found = turn.room(INTS);
      found[turn.used] = (int) other;
      found[turn.used + 1] = key;
      found[turn.used + 2] = (int) (weight >> Integer.SIZE);
      found[turn.used + 3] = (int) weight;
      turn.used += INTS;
    }
  }

  /** Of the link at a place in a group. */
  public double weightAt(int[] found, int at) {
    long bits = (long) found[at + 2] << Integer.SIZE | Integer.toUnsignedLong(found[at + 3]);
    return bits == STORED ? stored.weights()[found[at + 1]] : Double.longBitsToDouble(bits);
  }

  public int keyAt(int[] found, int at) {
    return found[at + 2] == STORED ? stored.key(found[at + 1]) : found[at + 1];
  }

  private LongArrayList listOf(int agent) {
    if (agent >= lists.length) {
      lists =
          Arrays.copyOf(lists, ArrayGrowth.grown(lists.length, own.live.size, 1, "linked agents"));
    }
    LongArrayList list = lists[agent];
    if (list == null) {
      list = new LongArrayList(WORDS);
      int slot = agent < own.stored ? own.live.slot[agent] : SlotTable.NONE;
      for (int link = stored.start(slot); link < stored.end(slot); link++) {
        list.add(
            stored.otherId(link),
            Double.doubleToRawLongBits(stored.weights()[link]),
            stored.key(link));
      }
      lists[agent] = list;
    }
    return list;
  }

  /** Where a link is or would go, in the store's order; the complement if it is not there. */
  private static int search(LongArrayList list, long id, double weight, int key) {
    int low = 0;
    int high = list.size() / WORDS - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int at = WORDS * middle;
      int order = Long.compare(list.buffer[at], id);
      order =
          order != 0 ? order : Double.compare(Double.longBitsToDouble(list.buffer[at + 1]), weight);
      order = order != 0 ? order : Integer.compare((int) list.buffer[at + 2], key);
      if (order == 0) {
        return at;
      }
      low = order < 0 ? middle + 1 : low;
      high = order < 0 ? high : middle - 1;
    }
    return ~(WORDS * low);
  }

  private void insert(int agent, int other, double weight, int key) {
    LongArrayList list = listOf(agent);
    int found = search(list, others.live.id[other], weight, key);
    int at = found < 0 ? ~found : found;
    list.add(0, 0, 0);
    System.arraycopy(list.buffer, at, list.buffer, at + WORDS, list.size() - WORDS - at);
    list.buffer[at] = others.live.id[other];
    list.buffer[at + 1] = Double.doubleToRawLongBits(weight);
    list.buffer[at + 2] = key;
  }

  private boolean remove(int agent, int other, double weight, int key) {
    LongArrayList list = listOf(agent);
    int at = search(list, others.live.id[other], weight, key);
    if (at >= 0) {
      list.removeRange(at, at + WORDS);
    }
    return at >= 0;
  }

  /** Links an agent to the one with an id, if both are alive. */
  public void link(CurrentTurn turn, int agent, long id, double given) {
    turn.checkId(others.species(), id, "a link");
    double weight = Adjacency.checked(given);
    int key = turn.nextLinkKey();
    long other = others.find(id);
    if (!own.isAlive(agent)) {
      return;
    }
    if (other == LiveTable.NOBODY) {
      dropped += turn.isOwn ? 1 : 0;
      return;
    }
    insert(agent, (int) other, weight, key);
    if (stored.hasFarEnd(own.live.id[agent], id)) {
      opposite.insert((int) other, agent, weight, key);
    }
    note(agent, (int) other, weight, key, true);
  }

  /** Cuts a link at both ends, unless it is gone. */
  public void unlink(int agent, int other, double weight, int key) {
    if (remove(agent, other, weight, key)) {
      opposite.remove(other, agent, weight, key);
      note(agent, other, weight, key, false);
    }
  }

  private void note(int agent, int other, double weight, int key, boolean isMade) {
    boolean isFirst = stored.isFirstEnd(own.live.id[agent], others.live.id[other]);
    Edge edge = isFirst ? new Edge(agent, other, weight, key) : new Edge(other, agent, weight, key);
    Map<Edge, Boolean> all = (isFirst ? this : opposite).changes;
    if (all.remove(edge) == null) {
      all.put(edge, isMade);
    }
  }

  /** Writes the links of some own agents, for the peer that gets their ghosts. */
  public void write(Output out, IntList agents) {
    agents.forEach(
        agent -> {
          LongArrayList list = listOf(agent);
          out.writeVarInt(list.size(), true);
          out.writeLongs(list.buffer, 0, list.size());
          lists[agent] = null;
        });
  }

  /** Reads those, for a run of rows. */
  public void read(Input in, int from, int to) {
    for (int agent = from; agent < to; agent++) {
      listOf(agent).add(in.readLongs(in.readVarInt(true)));
    }
  }

  /**
   * Leaves the changes of this peer's agents for the stage to settle, and returns how many links
   * went to the dead.
   */
  long close() {
    List<WorkerOutput.LinkChange> settled =
        own.world.executor.outputs().get(0).of(own.species()).linkChanges();
    changes.forEach(
        (edge, isMade) -> {
          if (own.isAlive(edge.from) && others.isAlive(edge.to) && own.isOwn(edge.from)) {
            settled.add(
                new WorkerOutput.LinkChange(
                    !isMade,
                    own.live.id[edge.from],
                    stored.lane(),
                    others.live.id[edge.to],
                    edge.weight,
                    edge.key));
          }
        });
    return dropped;
  }
}
