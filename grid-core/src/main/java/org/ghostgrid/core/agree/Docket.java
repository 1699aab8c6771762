package org.ghostgrid.core.agree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.turn.Ask;
import org.ghostgrid.core.turn.Crew;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.turn.Turn;
import org.ghostgrid.core.work.Dealing;
import org.ghostgrid.core.work.IndexSort;

/**
 * Business to be done for agents: different agents in parallel, each one's in a set order.
 *
 * <p>There may be as many asks as agents, so only the workers touch them. A <em>position</em> is a
 * place in the two lists together.
 */
final class Docket {
  private final Crew crew;
  private final List<Ask> forAskers;
  private final List<Ask> forTargets;

  /** By position, the agent's index. */
  private final int[] agents;

  /** The chosen positions, task by task. */
  private final int[] positions;

  private final int[] taskStart;

  /** A task is a run of one species' agents, 2 to this power long. */
  private final int[] runShift;

  /** By species, with one more for the end. */
  private final int[] firstTask;

  /** Takes the chosen asks of one list for their askers, and those of another for their targets. */
  Docket(Crew crew, List<Ask> forAskers, List<Ask> forTargets, Predicate<Ask> chosen) {
    this.crew = crew;
    this.forAskers = forAskers;
    this.forTargets = forTargets;
    agents = new int[forAskers.size() + forTargets.size()];
    positions = new int[agents.length];
    runShift = new int[crew.stores().size()];
    firstTask = new int[runShift.length + 1];
    int tasksWanted = 1 + agents.length / crew.grain(agents.length);
    for (int species = 0; species < runShift.length; species++) {
      int size = crew.stores().get(species).view().size;
      runShift[species] = Integer.SIZE - Integer.numberOfLeadingZeros(size / tasksWanted);
      firstTask[species + 1] = firstTask[species] + 1 + (size >> runShift[species]);
    }
    taskStart = new int[firstTask[runShift.length] + 1];
    int[] taskOf = new int[agents.length];
    Dealing.deal(
        crew.workers(),
        agents.length,
        taskStart.length - 1,
        (worker, from, to) -> findTasks(chosen, from, to, taskOf),
        taskOf,
        positions,
        taskStart);
  }

  private void findTasks(Predicate<Ask> chosen, int from, int to, int[] taskOf) {
    // A loop this short overlaps its cache misses.
    for (int position = from; position < to; position++) {
      agents[position] = endAt(position).index();
    }
    for (int position = from; position < to; position++) {
      End end = endAt(position);
      int species = end.species().index();
      taskOf[position] =
          chosen.test(end.ask())
              ? firstTask[species] + (agents[position] >> runShift[species])
              : Dealing.NOWHERE;
    }
  }

  private End endAt(int position) {
    boolean isAsker = position < forAskers.size();
    return new End(
        isAsker ? forAskers.get(position) : forTargets.get(position - forAskers.size()), isAsker);
  }

  /** Calls the action once per agent, with a turn that points at it and its ends in order. */
  void run(Moment moment, Comparator<Ask> order, BiConsumer<Turn, List<End>> action) {
    int tasks = taskStart.length - 1;
    crew.workers()
        .run(
            taskStart[tasks] == 0 ? 0 : tasks,
            (worker, task) -> {
              if (taskStart[task] < taskStart[task + 1]) {
                SpeciesPlan<?> species = endAt(positions[taskStart[task]]).species();
                End[] ends =
                    byAgent(taskStart[task], taskStart[task + 1], runShift[species.index()]);
                crew.work(
                    worker,
                    moment,
                    crew.store(species),
                    turn -> runTask(ends, order, turn, action));
              }
            });
  }

  private End[] byAgent(int from, int to, int shift) {
    End[] ends = new End[to - from];
    if (1L << shift > 8L * ends.length) {
      IndexSort.sort(positions, from, to, (a, b) -> Integer.compare(agents[a], agents[b]));
      Arrays.setAll(ends, k -> endAt(positions[from + k]));
      return ends;
    }
    int mask = (1 << shift) - 1;
    int[] next = new int[mask + 2];
    for (int k = from; k < to; k++) {
      next[(agents[positions[k]] & mask) + 1]++;
    }
    for (int agent = 0; agent < mask; agent++) {
      next[agent + 1] += next[agent];
    }
    for (int k = from; k < to; k++) {
      // By the ask itself, which loads the asks into the cache in the order they were made.
      End end = endAt(positions[k]);
      ends[next[end.index() & mask]++] = end;
    }
    return ends;
  }

  private static void runTask(
      End[] ends, Comparator<Ask> order, Turn turn, BiConsumer<Turn, List<End>> action) {
    Comparator<End> endOrder = (a, b) -> order.compare(a.ask(), b.ask());
    List<End> ofAgent = new ArrayList<>();
    for (int k = 0; k < ends.length; k++) {
      ofAgent.add(ends[k]);
      if (k + 1 == ends.length || ends[k + 1].index() != ends[k].index()) {
        if (ofAgent.size() > 1) {
          ofAgent.sort(endOrder);
        }
        action.accept(turn.at(ends[k].index()), ofAgent);
        ofAgent.clear();
      }
    }
  }
}
