package org.ghostgrid.core.store;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ghostgrid.core.work.Dealing;
import org.ghostgrid.core.work.IndexSort;
import org.ghostgrid.core.work.IntList;
import org.ghostgrid.core.work.Workers;

/**
 * Changes to the rows of one lane. They are made together, so that a hub's row is rebuilt once
 * however many links it gains and loses.
 */
public final class AdjacencyEdits {
  private static final int GRAIN = 2048;

  /** Past this length, sorting a row by insertion could take too long. */
  private static final int SHORT_ROW = 32;

  private record Cut(int slot, long otherId, double weight, int key) {}

  private final Adjacency rows;
  private final List<Cut> cuts = new ArrayList<>();
  private LinkList added = new LinkList();

  /** By slot, how many links it is to gain; all zero between two rounds of changes. */
  private int[] gains = new int[0];

  public AdjacencyEdits(Adjacency rows) {
    this.rows = rows;
  }

  public void add(int slot, int target, double weight, int key) {
    added.add(slot, target, weight, key);
  }

  /** It does nothing if the link is gone by then, as when both ends cut it. */
  public void cut(int slot, long otherId, double weight, int key) {
    cuts.add(new Cut(slot, otherId, weight, key));
  }

  /** Returns whether there was anything to do. */
  public boolean apply(Workers workers) {
    boolean any = added.size() > 0 || !cuts.isEmpty();
    // Adding comes first, since a link may be cut before this end has heard of it.
    if (added.size() > 0) {
      addAll(workers, added);
      added = new LinkList();
    }
    if (!cuts.isEmpty()) {
      cutAll();
      cuts.clear();
    }
    return any;
  }

  private void addAll(Workers workers, LinkList links) {
    int[] slots = countGains(links);
    long room = links.size();
    for (int slot : slots) {
      room += rows.end(slot) - rows.start(slot);
    }
    rows.reserve(room);
    int[] next = gains;
    for (int slot : slots) {
      next[slot] = rows.extend(slot, gains[slot]);
    }
    // Each worker reads all the links, and writes those of its own range of slots.
    int parts = Dealing.parts(workers, slots.length);
    workers.run(
        slots.length == 0 ? 0 : parts,
        (worker, part) -> {
          int first = slots[(int) ((long) slots.length * part / parts)];
          int last = slots[(int) ((long) slots.length * (part + 1) / parts) - 1];
          links.forEach(
              (slot, target, weight, key) -> {
                if (slot >= first && slot <= last) {
                  rows.set(next[slot]++, target, weight, key);
                }
              });
        });
    workers.forChunks(
        slots.length,
        GRAIN,
        (worker, from, to) -> {
          long[] ids = new long[SHORT_ROW];
          for (int k = from; k < to; k++) {
            gains[slots[k]] = 0;
            sort(rows.start(slots[k]), rows.end(slots[k]), ids);
          }
        });
  }

  /** Returns the slots that gain, in order. */
  private int[] countGains(LinkList links) {
    int size = rows.own().size();
    if (gains.length < size) {
      gains = new int[size + size / 8];
    }
    links.forEach((slot, target, weight, key) -> gains[slot]++);
    IntList slots = new IntList();
    if (links.size() < size / 16) {
      links.forEach((slot, target, weight, key) -> slots.add(slot));
    } else {
      for (int slot = 0; slot < size; slot++) {
        if (gains[slot] > 0) {
          slots.add(slot);
        }
      }
    }
    return slots.sortedDistinct();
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
