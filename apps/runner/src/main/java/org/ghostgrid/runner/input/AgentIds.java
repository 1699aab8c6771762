package org.ghostgrid.runner.input;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ghostgrid.core.math.HashKeys;

/** What can be told only from all the ids of a file. They are all that is held of it. */
final class AgentIds {
  /** A spreadsheet keeps 15 digits, so this and longer ids end in two zeros or more. */
  private static final long SEVENTEEN_DIGITS = 10_000_000_000_000_000L;

  private final LongStream.Builder given = LongStream.builder();
  private long firstFree;
  private long unnumbered;
  private long longOnes;
  private long rounded;

  void add(long id) {
    if (id == AgentRowReader.NO_ID) {
      unnumbered++;
      return;
    }
    given.add(id);
    if (id < HashKeys.FIRST_BORN_ID) {
      firstFree = Math.max(firstFree, id + 1);
    }
    if (id >= SEVENTEEN_DIGITS) {
      longOnes++;
      rounded += Long.toString(id).substring(15).chars().allMatch(digit -> digit == '0') ? 1 : 0;
    }
  }

  /** Where the numbering of rows without an id starts. */
  long firstFree() {
    return firstFree;
  }

  long unnumbered() {
    return unnumbered;
  }

  /** How many long ids there are, if all of them end as a spreadsheet leaves them; else 0. */
  long allRounded() {
    return rounded == longOnes ? rounded : 0;
  }

  /** Some of the ids that came more than once. Call it once, after the last id. */
  Set<Long> repeated(int limit) {
    long[] sorted = given.build().toArray();
    Arrays.sort(sorted);
    return IntStream.range(1, sorted.length)
        .filter(i -> sorted[i] == sorted[i - 1])
        .mapToObj(i -> sorted[i])
        .distinct()
        .limit(limit)
        .collect(Collectors.toSet());
  }
}
