package org.ghostgrid.formats.graph;

import com.carrotsearch.hppc.ByteArrayList;
import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Wording;

/** Gives each vertex of an edge list an index. */
interface VertexIndex {
  /** The index, or -1 if the cell is not of this index's kind. */
  int add(String cell);

  /** Sorts the vertices, and renumbers the edges to match. */
  VertexLabels sort(EdgeArrays edges);

  /** Of vertices that are listed, each once. They are numbered if all their names are numbers. */
  static VertexIndex of(List<String> names) {
    long[] numbers = names.stream().mapToLong(GraphCells::vertexNumber).distinct().toArray();
    boolean numbered =
        numbers.length == names.size() && LongStream.of(numbers).allMatch(n -> n >= 0);
    VertexIndex index = numbered ? new OfNumbers() : new OfNames();
    for (int k = 0; k < names.size(); k++) {
      if (index.add(names.get(k)) != k) {
        throw new BadInput("two vertices have the name " + Wording.quote(names.get(k)));
      }
    }
    return index;
  }

  private static void checkRoom(int count) {
    if (count == EdgeArrays.MAX) {
      throw new BadInput(Wording.format("the limit is %,d vertices", EdgeArrays.MAX));
    }
  }

  /** One whose vertices are whole numbers. */
  interface Numeric extends VertexIndex {
    int count();

    long number(int index);
  }

  /** Takes a bit for each number up to the highest, which is its own index. */
  final class OfSmallNumbers implements Numeric {
    private final BitSet seen = new BitSet();
    private final long most;

    /** The bits never take more memory than so many bytes of file would. */
    OfSmallNumbers(long fileBytes) {
      most = Math.min(EdgeArrays.MAX - 1, Byte.SIZE * fileBytes);
    }

    @Override
    public int add(String cell) {
      long number = GraphCells.vertexNumber(cell);
      if (number < 0
          || number > most
          || (cell.charAt(0) == '0' && Numbers.digits(cell) >= 0 && cell.length() > 1)) {
        return -1;
      }
      seen.set((int) number);
      return (int) number;
    }

    @Override
    public VertexLabels sort(EdgeArrays edges) {
      RankedBits numbers = new RankedBits(seen);
      if (numbers.count() == seen.length()) {
        return VertexLabels.Numbered.from(0, numbers.count());
      }
      edges.renumber(numbers::rankOf);
      return VertexLabels.Numbered.of(numbers);
    }

    @Override
    public int count() {
      return seen.cardinality();
    }

    @Override
    public long number(int index) {
      return index;
    }
  }

  /** Counts them as they first appear. */
  final class OfNumbers implements Numeric {
    private final LongIntHashMap indexes = new LongIntHashMap();
    private final LongArrayList numbers = new LongArrayList();

    /** How many digits each was written with; 0 for the likes of 7.0. */
    private final ByteArrayList digits = new ByteArrayList();

    private boolean padded;

    @Override
    public int add(String cell) {
      long number = Numbers.digits(cell);
      byte length = (byte) (number < 0 ? 0 : cell.length());
      padded |= length > 1 && cell.charAt(0) == '0';
      number = number < 0 ? GraphCells.vertexNumber(cell) : number;
      if (number < 0) {
        return -1;
      }
      int index = indexes.getOrDefault(number, -1);
      if (index < 0) {
        index = count();
        checkRoom(index);
        indexes.put(number, index);
        numbers.add(number);
        digits.add(length);
      } else if (padded && length != digits.get(index) && length > 0 && digits.get(index) > 0) {
        String before = Wording.format("%0" + digits.get(index) + "d", number);
        throw new BadInput(
            "%s and %s could be one vertex or two; write them alike, or put a letter before each"
                .formatted(Wording.quote(before), Wording.quote(cell)));
      }
      return index;
    }

    @Override
    public VertexLabels sort(EdgeArrays edges) {
      long[] sorted = numbers.toArray();
      Arrays.sort(sorted);
      int[] vertexOf = new int[sorted.length];
      for (int v = 0; v < sorted.length; v++) {
        vertexOf[indexes.get(sorted[v])] = v;
      }
      edges.renumber(index -> vertexOf[index]);
      return VertexLabels.Numbered.of(sorted);
    }

    @Override
    public int count() {
      return numbers.size();
    }

    @Override
    public long number(int index) {
      return numbers.get(index);
    }
  }

  final class OfNames implements VertexIndex {
    private final Map<String, Integer> indexes = new HashMap<>();

    int count() {
      return indexes.size();
    }

    @Override
    public int add(String cell) {
      String name = GraphCells.name(cell);
      Integer index = indexes.get(name);
      if (index == null) {
        checkRoom(indexes.size());
        index = indexes.size();
        indexes.put(name, index);
      }
      return index;
    }

    @Override
    public VertexLabels sort(EdgeArrays edges) {
      String[] sorted = indexes.keySet().toArray(String[]::new);
      Arrays.sort(sorted);
      int[] vertexOf = new int[sorted.length];
      for (int v = 0; v < sorted.length; v++) {
        vertexOf[add(sorted[v])] = v;
      }
      edges.renumber(index -> vertexOf[index]);
      return new VertexLabels.Named(sorted);
    }
  }
}
