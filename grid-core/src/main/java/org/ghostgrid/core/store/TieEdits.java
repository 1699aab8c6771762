package org.ghostgrid.core.store;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;
import org.ghostgrid.core.work.IntList;
import org.ghostgrid.core.work.Workers;

/**
 * Changes to the ties of one species' own agents. They are made together, so that a hub's array is
 * rebuilt once however many links it gains and loses.
 */
public final class TieEdits {
  private static final int GRAIN = 4096;

  /** Ties, each with the index of the agent that it is for. */
  private record Batch(IntArrayList agents, LongArrayList words) {
    Batch() {
      this(new IntArrayList(), new LongArrayList());
    }

    void add(int agent, long other, double weight, long mark) {
      agents.add(agent);
      words.add(other, Double.doubleToRawLongBits(weight));
      words.add(mark);
    }
  }

  private final SpeciesStore store;
  private Batch added = new Batch();
  private Batch cut = new Batch();

  public TieEdits(SpeciesStore store) {
    this.store = store;
  }

  public void add(int agent, long other, double weight, long mark) {
    added.add(agent, other, weight, mark);
  }

  /** It does nothing if the tie is gone by then, as when both ends cut one link. */
  public void cut(int agent, long other, double weight, long mark) {
    cut.add(agent, other, weight, mark);
  }

  /** Adds first, since a link may be cut before this end has heard of it. */
  public void apply(Workers workers) {
    if (!added.agents.isEmpty()) {
      addAll(workers);
      added = new Batch();
      store.markRelinked();
    }
    if (!cut.agents.isEmpty()) {
      cutAll();
      cut = new Batch();
      store.markRelinked();
    }
  }

  private void addAll(Workers workers) {
    long[] keys = new long[added.agents.size()];
    Arrays.setAll(keys, tie -> (long) added.agents.get(tie) << 32 | tie);
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    Arrays.setAll(order, position -> (int) keys[position]);
    IntList starts =
        workers.select(keys.length, at -> at == 0 || keys[at] >>> 32 != keys[at - 1] >>> 32);
    starts.add(keys.length);
    Columns live = store.live();
    workers.forChunks(
        starts.size() - 1,
        GRAIN,
        (worker, from, to) -> {
          for (int run = from; run < to; run++) {
            int agent = (int) (keys[starts.get(run)] >>> 32);
            live.ties[agent] =
                Ties.with(
                    live.tiesAt(agent),
                    added.words.buffer,
                    order,
                    starts.get(run),
                    starts.get(run + 1));
          }
        });
  }

  private void cutAll() {
    Columns live = store.live();
    long[] pool = cut.words.buffer;
    IntList touched = new IntList();
    for (int k = 0; k < cut.agents.size(); k++) {
      int agent = cut.agents.get(k);
      long[] ties = live.tiesAt(agent);
      int tie = Ties.find(ties, Ties.other(pool, k), Ties.weight(pool, k), Ties.markOf(pool, k));
      if (tie != Ties.ABSENT) {
        Ties.cut(ties, tie);
        touched.add(agent);
      }
    }
    for (int agent : touched.sortedDistinct()) {
      live.ties[agent] = Ties.compacted(live.tiesAt(agent));
    }
  }
}
