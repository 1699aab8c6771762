package org.ghostgrid.runner.graphs;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.ghostgrid.runner.text.BadValue;
import org.ghostgrid.runner.text.Words;

/** Gives each vertex of an edge list an index when it first appears. */
interface Roll {
  /** The index, or -1 if the cell is not of this roll's kind. */
  int enter(String cell);

  /** Sorts the vertices, and renumbers the edges to match. */
  Labels close(Edges edges);

  private static void checkRoom(int count) {
    if (count == Edges.MAX) {
      throw new BadValue(String.format(Locale.ROOT, "the limit is %,d vertices", Edges.MAX));
    }
  }

  final class OfNumbers implements Roll {
    /** An open hash table of indexes from 1, at most half full. */
    private int[] slots = new int[32];

    private long[] numbers = new long[16];

    /** How many digits each was written with; 0 for the likes of 7.0. */
    private byte[] digits = new byte[16];

    private int count;
    private boolean padded;

    @Override
    public int enter(String cell) {
      long number = Cells.digits(cell);
      byte length = (byte) (number < 0 ? 0 : cell.length());
      padded |= length > 1 && cell.charAt(0) == '0';
      number = number < 0 ? Cells.vertexNumber(cell) : number;
      if (number < 0) {
        return -1;
      }
      int slot = slotOf(number);
      int index = slots[slot] - 1;
      if (index < 0) {
        checkRoom(count);
        index = count++;
        numbers[index] = number;
        digits[index] = length;
        slots[slot] = count;
        growIfFull();
      } else if (padded && length != digits[index] && length > 0 && digits[index] > 0) {
        String before = String.format(Locale.ROOT, "%0" + digits[index] + "d", number);
        throw new BadValue(
            "%s and %s could be one vertex or two; write them alike, or put a letter before each"
                .formatted(Words.quote(before), Words.quote(cell)));
      }
      return index;
    }

    @Override
    public Labels close(Edges edges) {
      long[] sorted = Arrays.copyOf(numbers, count);
      Arrays.sort(sorted);
      int[] vertexOf = new int[count];
      for (int v = 0; v < count; v++) {
        vertexOf[slots[slotOf(sorted[v])] - 1] = v;
      }
      edges.renumber(vertexOf);
      return new Labels.Numbered(sorted);
    }

    int count() {
      return count;
    }

    long number(int index) {
      return numbers[index];
    }

    private int slotOf(long number) {
      int mask = slots.length - 1;
      int slot = (int) (Cells.scramble(number) & mask);
      while (slots[slot] != 0 && numbers[slots[slot] - 1] != number) {
        slot = (slot + 1) & mask;
      }
      return slot;
    }

    private void growIfFull() {
      if (count == numbers.length) {
        numbers = Arrays.copyOf(numbers, 2 * count);
        digits = Arrays.copyOf(digits, 2 * count);
        slots = new int[4 * count];
        for (int i = 0; i < count; i++) {
          slots[slotOf(numbers[i])] = i + 1;
        }
      }
    }
  }

  final class OfNames implements Roll {
    private final Map<String, Integer> indexes = new HashMap<>();

    @Override
    public int enter(String cell) {
      String name = Cells.name(cell);
      Integer index = indexes.get(name);
      if (index == null) {
        checkRoom(indexes.size());
        index = indexes.size();
        indexes.put(name, index);
      }
      return index;
    }

    @Override
    public Labels close(Edges edges) {
      String[] sorted = indexes.keySet().toArray(String[]::new);
      Arrays.sort(sorted);
      int[] vertexOf = new int[sorted.length];
      for (int v = 0; v < sorted.length; v++) {
        vertexOf[enter(sorted[v])] = v;
      }
      edges.renumber(vertexOf);
      return new Labels.Named(sorted);
    }
  }
}
