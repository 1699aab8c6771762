package org.ghostgrid.runner.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.carrotsearch.hppc.LongArrayList;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.codec.digest.MurmurHash3;
import org.ghostgrid.core.math.HashKeys;
import org.jspecify.annotations.Nullable;

/** What can be told only from all the ids of one species. They are all that is held of its rows. */
final class AgentIds {
  /** A spreadsheet keeps 15 digits, so this and longer ids end in two zeros or more. */
  private static final long SEVENTEEN_DIGITS = 10_000_000_000_000_000L;

  private final LongArrayList numbers = new LongArrayList();
  private final LongArrayList nameHashes = new LongArrayList();
  private long firstFree;
  private long rows;

  private long longOnes;
  private long rounded;

  void add(long id, @Nullable String name) {
    rows++;
    if (name != null) {
      nameHashes.add(MurmurHash3.hash128x64(name.getBytes(UTF_8))[0]);
    }
    if (id == AgentRowReader.NO_ID) {
      return;
    }
    numbers.add(id);
    if (id < HashKeys.FIRST_BORN_ID) {
      firstFree = Math.max(firstFree, id + 1);
    }
    if (id >= SEVENTEEN_DIGITS) {
      longOnes++;
      rounded += Long.toString(id).substring(15).chars().allMatch(digit -> digit == '0') ? 1 : 0;
    }
  }

  /** Past the highest that is not one of a born agent. */
  long firstFree() {
    return firstFree;
  }

  long rows() {
    return rows;
  }

  long numbered() {
    return numbers.size();
  }

  boolean hasNames() {
    return !nameHashes.isEmpty();
  }

  boolean mayRepeatAName() {
    return repeatedIn(nameHashes).findAny().isPresent();
  }

  /**
   * Whether the long ids all end as a spreadsheet leaves them. A single one may well do so by
   * chance.
   */
  boolean areRounded() {
    return rounded == longOnes && rounded > 1;
  }

  /**
   * Some of the ids that came more than once. It comes after the last id, and before {@link
   * #meets}.
   */
  Set<Long> repeated(int limit) {
    return repeatedIn(numbers).distinct().limit(limit).boxed().collect(Collectors.toSet());
  }

  /** It sorts the list. */
  private static LongStream repeatedIn(LongArrayList list) {
    Arrays.sort(list.buffer, 0, list.size());
    return IntStream.range(1, list.size())
        .filter(i -> list.get(i) == list.get(i - 1))
        .mapToLong(list::get);
  }

  /** Whether another species has one of its ids. */
  boolean meets(AgentIds other) {
    return Arrays.stream(numbers.buffer, 0, numbers.size())
        .anyMatch(
            id -> Arrays.binarySearch(other.numbers.buffer, 0, other.numbers.size(), id) >= 0);
  }
}
