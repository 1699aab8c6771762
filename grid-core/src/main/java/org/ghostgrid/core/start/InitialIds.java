package org.ghostgrid.core.start;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongLongHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.report.AgentRow;

/** The ids of the initial agents of every species, on all peers. */
final class InitialIds {
  /** By species, where each run of its populations' ids starts and then ends, in order. */
  private final long[][] bounds;

  /** By species, and by an id without its last six bits, a bit for each given agent. */
  private final LongLongHashMap[] given;

  private long nextId;
  private boolean isFromEarlierRun;

  InitialIds(InitialState initial, int species) {
    given = Stream.generate(LongLongHashMap::new).limit(species).toArray(LongLongHashMap[]::new);
    initial.given().forEach(this::add);
    List<LongArrayList> runs = Stream.generate(LongArrayList::new).limit(species).toList();
    for (Population population : initial.populations()) {
      LongArrayList own = runs.get(population.species());
      if (!own.isEmpty() && own.get(own.size() - 1) == nextId) {
        own.set(own.size() - 1, nextId + population.count());
      } else if (population.count() > 0) {
        own.add(nextId, nextId + population.count());
      }
      nextId += population.count();
    }
    bounds = runs.stream().map(LongArrayList::toArray).toArray(long[][]::new);
  }

  private void add(AgentRow row) {
    given[row.species()].putOrAdd(row.id() >> 6, 1L << row.id(), 1L << row.id());
    nextId = GivenAgents.nextId(nextId, row.id());
    isFromEarlierRun |= row.id() >= HashKeys.FIRST_BORN_ID;
  }

  boolean has(int species, long id) {
    long[] runs = bounds[species];
    if (runs.length > 0 && id >= runs[0] && id < runs[1]) {
      return true;
    }
    int found = Arrays.binarySearch(runs, id);
    return (found < 0 ? ~found : found + 1) % 2 == 1
        || (given[species].get(id >> 6) & 1L << id) != 0;
  }

  /** Whether some were born in another run, of whose dead nothing is known. */
  boolean isFromEarlierRun() {
    return isFromEarlierRun;
  }
}
