package org.ghostgrid.core.start;

import java.util.List;
import java.util.function.Consumer;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.report.AgentRow;

/**
 * Agents that a run is handed one by one, as from a file. They are inside the world, and their ids
 * are distinct and not negative. Every peer reads them all, more than once, and keeps its own.
 */
@FunctionalInterface
public interface GivenAgents {
  GivenAgents NONE = of(List.of());

  void forEach(Consumer<AgentRow> sink);

  static GivenAgents of(List<AgentRow> rows) {
    return rows::forEach;
  }

  /** Where the numbering of populations starts, once one more given id is taken into account. */
  static long nextId(long soFar, long id) {
    return id < HashKeys.FIRST_BORN_ID ? Math.max(soFar, id + 1) : soFar;
  }

  /**
   * What an id adds to a run's {@linkplain Keys#childId lineage}, which is the sum over all given.
   */
  static long lineageOf(long id) {
    return HashKeys.with(0, id);
  }
}
