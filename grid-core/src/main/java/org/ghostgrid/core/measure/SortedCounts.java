package org.ghostgrid.core.measure;

import com.carrotsearch.hppc.DoubleArrayList;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Arrays;
import java.util.List;

/** Distinct numbers in ascending order, and how often each occurs. */
final class SortedCounts {
  static final SortedCounts NONE = new SortedCounts(0);

  final double[] values;
  final long[] counts;
  int size;

  private SortedCounts(int capacity) {
    values = new double[capacity];
    counts = new long[capacity];
  }

  /** Sorts the list. */
  static SortedCounts of(DoubleArrayList list) {
    double[] all = list.buffer;
    Arrays.sort(all, 0, list.size());
    int distinct = 0;
    for (int k = 0; k < list.size(); k++) {
      distinct += k == 0 || all[k] != all[k - 1] ? 1 : 0;
    }
    SortedCounts sorted = new SortedCounts(distinct);
    for (int k = 0; k < list.size(); k++) {
      sorted.append(all[k], 1);
    }
    return sorted;
  }

  private void append(double value, long count) {
    if (size == 0 || values[size - 1] != value) {
      values[size++] = value;
    }
    counts[size - 1] += count;
  }

  /** Merges in pairs, so that no number is copied more often than it must be. */
  static SortedCounts merged(List<SortedCounts> parts) {
    if (parts.size() <= 1) {
      return parts.isEmpty() ? NONE : parts.get(0);
    }
    SortedCounts a = merged(parts.subList(0, parts.size() / 2));
    SortedCounts b = merged(parts.subList(parts.size() / 2, parts.size()));
    SortedCounts all = new SortedCounts(a.size + b.size);
    for (int i = 0, j = 0; i < a.size || j < b.size; ) {
      if (j == b.size || (i < a.size && a.values[i] <= b.values[j])) {
        all.append(a.values[i], a.counts[i++]);
      } else {
        all.append(b.values[j], b.counts[j++]);
      }
    }
    return all;
  }

  /** The place of the first that is not below a value. */
  int firstAtLeast(double value) {
    int found = Arrays.binarySearch(values, 0, size, value);
    return found < 0 ? ~found : found;
  }

  long total(int from, int to) {
    return Arrays.stream(counts, from, to).sum();
  }

  void write(Output out, int from, int to) {
    out.writeVarInt(to - from, true);
    for (int k = from; k < to; k++) {
      out.writeDouble(values[k]);
      out.writeVarLong(counts[k], true);
    }
  }

  static SortedCounts read(Input in) {
    SortedCounts sorted = new SortedCounts(in.readVarInt(true));
    while (sorted.size < sorted.values.length) {
      sorted.append(in.readDouble(), in.readVarLong(true));
    }
    return sorted;
  }
}
