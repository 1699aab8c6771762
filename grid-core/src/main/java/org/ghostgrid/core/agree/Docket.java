package org.ghostgrid.core.agree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.turn.Ask;
import org.ghostgrid.core.turn.Crew;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.turn.Turn;

/** Business to be done for agents: different agents in parallel, each one's in a set order. */
final class Docket {
  private final Crew crew;
  private final List<List<End>> bySpecies = new ArrayList<>();

  Docket(Crew crew) {
    this.crew = crew;
    crew.stores().forEach(store -> bySpecies.add(new ArrayList<>()));
  }

  void add(Ask ask, boolean forAsker) {
    End end = new End(ask, forAsker);
    bySpecies.get(end.species().index()).add(end);
  }

  /** Calls the action once per agent, with a turn that points at it and its ends in order. */
  void run(Moment moment, Comparator<Ask> order, BiConsumer<Turn, List<End>> action) {
    Comparator<End> endOrder = (a, b) -> order.compare(a.ask(), b.ask());
    for (SpeciesStore store : crew.stores()) {
      List<End> ends = bySpecies.get(store.species().index());
      if (!ends.isEmpty()) {
        int tasks = 1 + ends.size() / crew.grain(ends.size());
        int[] taskStart = new int[tasks + 2];
        long[] keys = dealToTasks(ends, store.view().size / tasks + 1, taskStart);
        crew.workers()
            .run(
                tasks,
                (worker, task) ->
                    crew.work(
                        worker,
                        moment,
                        store,
                        turn ->
                            runTask(
                                ends,
                                keys,
                                taskStart[task],
                                taskStart[task + 1],
                                endOrder,
                                turn,
                                action)));
      }
    }
  }

  /** Returns keys of agent index and list position, grouped by runs of agents, one run per task. */
  private static long[] dealToTasks(List<End> ends, int agentsPerTask, int[] taskStart) {
    for (End end : ends) {
      taskStart[end.index() / agentsPerTask + 2]++;
    }
    for (int task = 1; task < taskStart.length; task++) {
      taskStart[task] += taskStart[task - 1];
    }
    long[] keys = new long[ends.size()];
    for (int position = 0; position < keys.length; position++) {
      int agent = ends.get(position).index();
      keys[taskStart[agent / agentsPerTask + 1]++] = (long) agent << 32 | position;
    }
    return keys;
  }

  private static void runTask(
      List<End> ends,
      long[] keys,
      int from,
      int to,
      Comparator<End> order,
      Turn turn,
      BiConsumer<Turn, List<End>> action) {
    Arrays.sort(keys, from, to);
    List<End> ofAgent = new ArrayList<>();
    for (int k = from; k < to; k++) {
      ofAgent.add(ends.get((int) keys[k]));
      if (k + 1 == to || keys[k + 1] >>> 32 != keys[k] >>> 32) {
        ofAgent.sort(order);
        action.accept(turn.at(ofAgent.get(0).index()), ofAgent);
        ofAgent.clear();
      }
    }
  }
}
