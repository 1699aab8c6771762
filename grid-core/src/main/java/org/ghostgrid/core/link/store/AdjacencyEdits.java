package org.ghostgrid.core.link.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.columns.SlotTable;
import org.ghostgrid.core.work.IndexSort;
import org.ghostgrid.core.work.IntList;
import org.ghostgrid.core.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Changes to the rows of one lane. They are made together, so that a hub's row is rebuilt once
 * however many links it gains and loses.
 */
public final class AdjacencyEdits {
  /** New links are kept by groups of 2 to this power slots, whose rows fit the cache together. */
  private static final int GROUP_SHIFT = 12;

  private static final int GROUP = 1 << GROUP_SHIFT;

  /** Past this length, sorting a row by insertion could take too long. */
  private static final int SHORT_ROW = 32;

  private record Cut(int slot, long otherId, double weight, int key) {}

  private final Adjacency rows;
  private final List<Cut> cuts = new ArrayList<>();

  /** By group. */
  private @Nullable PendingLinks[] added = new PendingLinks[0];

  public AdjacencyEdits(Adjacency rows) {
    this.rows = rows;
  }

  public void add(int slot, int target, double weight, int key) {
    int group = slot >> GROUP_SHIFT;
    PendingLinks links = group < added.length ? added[group] : null;
    (links == null ? begin(group) : links).add(slot, target, weight, key);
  }

  private PendingLinks begin(int group) {
    if (group >= added.length) {
      added = Arrays.copyOf(added, 1 + (rows.own().size() >> GROUP_SHIFT));
    }
    PendingLinks links = new PendingLinks();
    added[group] = links;
    return links;
  }

  /** It does nothing if the link is gone by then, as when both ends cut it. */
  public void cut(int slot, long otherId, double weight, int key) {
    cuts.add(new Cut(slot, otherId, weight, key));
  }

  /** Returns whether there was anything to do. */
  public boolean apply(Workers workers) {
    boolean any = added.length > 0 || !cuts.isEmpty();
    // Adding comes first, since a link may be cut before this end has heard of it.
    if (added.length > 0) {
      addAll(workers, Stream.of(added).filter(Objects::nonNull).toList());
      added = new PendingLinks[0];
    }
    if (!cuts.isEmpty()) {
      cutAll();
      cuts.clear();
    }
    return any;
  }

  private void addAll(Workers workers, List<PendingLinks> groups) {
    int[][] byWorker = new int[workers.count()][GROUP];
    IntList[] gains = new IntList[groups.size()];
    long[] rooms = new long[groups.size()];
    workers.run(
        groups.size(),
        (worker, group) -> {
          gains[group] = countGains(groups.get(group), byWorker[worker]);
          for (int k = 0; k < gains[group].size(); k += 2) {
            rooms[group] += rows.length(gains[group].get(k)) + gains[group].get(k + 1);
          }
        });
    int[] starts = rows.allot(rooms, Stream.of(gains).mapToLong(AdjacencyEdits::total).sum());
    workers.run(
        groups.size(),
        (worker, group) ->
            addGroup(groups.get(group), gains[group], starts[group], byWorker[worker]));
  }

  private static long total(IntList gains) {
    long links = 0;
    for (int k = 1; k < gains.size(); k += 2) {
      links += gains.get(k);
    }
    return links;
  }

  /** Returns each slot that gains, in order, and then how many links. The counts stay zero. */
  private static IntList countGains(PendingLinks links, int[] counts) {
    BitSet gaining = new BitSet(GROUP);
    int first = 0;
    for (PendingLinks.Block block : links.blocks()) {
      for (int at = 0; at < block.size(); at++) {
        int place = block.slot(at) & (GROUP - 1);
        if (counts[place]++ == 0) {
          gaining.set(place);
          first = block.slot(at) - place;
        }
      }
    }
    IntList gains = new IntList();
    for (int place = gaining.nextSetBit(0); place >= 0; place = gaining.nextSetBit(place + 1)) {
      gains.add(first + place);
      gains.add(counts[place]);
      counts[place] = 0;
    }
    return gains;
  }

  private void addGroup(PendingLinks links, IntList gains, int start, int[] next) {
    for (int k = 0, free = start; k < gains.size(); k += 2) {
      int slot = gains.get(k);
      next[slot & (GROUP - 1)] = rows.move(slot, free, gains.get(k + 1));
      free = rows.end(slot);
    }
    for (PendingLinks.Block block : links.blocks()) {
      for (int at = 0; at < block.size(); at++) {
        block.copy(at, rows, next[block.slot(at) & (GROUP - 1)]++);
      }
    }
    long[] ids = new long[SHORT_ROW];
    for (int k = 0; k < gains.size(); k += 2) {
      sort(rows.start(gains.get(k)), rows.end(gains.get(k)), ids);
    }
  }

  private void sort(int start, int end, long[] scratch) {
    int length = end - start;
    long[] ids = length <= scratch.length ? scratch : new long[length];
    for (int k = 0; k < length; k++) {
      ids[k] = rows.otherId(start + k);
    }
    if (length <= SHORT_ROW) {
      sortByInsertion(start, length, ids);
      return;
    }
    int[] order = IntStream.range(0, length).toArray();
    IndexSort.sort(
        order,
        0,
        length,
        (a, b) ->
            compare(ids[a], start + a, ids[b], rows.weights[start + b], rows.keys[start + b]));
    Adjacency old = rows.scratch(length);
    rows.copy(start, old, 0, length);
    for (int k = 0; k < length; k++) {
      move(old, order[k], start + k);
    }
  }

  private void sortByInsertion(int start, int length, long[] ids) {
    for (int k = 1; k < length; k++) {
      long id = ids[k];
      if (ids[k - 1] < id) {
        continue;
      }
      int target = rows.targets[start + k];
      double weight = rows.weights[start + k];
      int key = rows.keys[start + k];
      byte heat = rows.heats[start + k];
      int hole = k;
      for (; hole > 0 && compare(ids[hole - 1], start + hole - 1, id, weight, key) > 0; hole--) {
        ids[hole] = ids[hole - 1];
        move(rows, start + hole - 1, start + hole);
      }
      ids[hole] = id;
      rows.set(start + hole, target, weight, key);
      rows.heats[start + hole] = heat;
    }
  }

  private void move(Adjacency source, int from, int to) {
    rows.set(to, source.targets[from], source.weights[from], source.keys[from]);
    rows.heats[to] = source.heats[from];
  }

  /** Compares a link, whose other end has the first id, with the one that the rest describes. */
  private int compare(long itsId, int link, long id, double weight, int key) {
    if (itsId != id) {
      return itsId < id ? -1 : 1;
    }
    int order = Double.compare(rows.weights[link], weight);
    return order == 0 ? Integer.compare(rows.keys[link], key) : order;
  }

  private void cutAll() {
    IntList slots = new IntList();
    IntList found = new IntList();
    for (Cut cut : cuts) {
      int link = find(cut);
      if (link != SlotTable.NONE) {
        slots.add(cut.slot);
        found.add(link);
      }
    }
    for (int k = 0; k < found.size(); k++) {
      rows.targets[found.get(k)] = SlotTable.NONE;
    }
    for (int slot : slots.sortedDistinct()) {
      int kept = rows.start(slot);
      for (int link = kept; link < rows.end(slot); link++) {
        if (rows.targets[link] != SlotTable.NONE) {
          move(rows, link, kept++);
        }
      }
      Arrays.fill(rows.targets, kept, rows.end(slot), 0);
      rows.truncate(slot, kept - rows.start(slot));
    }
  }

  private int find(Cut cut) {
    int low = rows.start(cut.slot);
    int high = rows.end(cut.slot) - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int order = compare(rows.otherId(middle), middle, cut.otherId, cut.weight, cut.key);
      if (order == 0) {
        return middle;
      } else if (order < 0) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return SlotTable.NONE;
  }
}
