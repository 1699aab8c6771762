package org.ghostgrid.core.agree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.ghostgrid.core.turn.Ask;
import org.ghostgrid.core.turn.Crew;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.turn.Turn;

/**
 * Business to be done for agents: different agents in parallel, each one's in a set order.
 *
 * <p>There may be as many asks as agents, so only the workers touch them. The one serial pass,
 * which deals them to tasks, reads a primitive array.
 */
final class Docket {
  private static final int GRAIN = 4096;
  private static final long SKIPPED = -1;

  private final Crew crew;
  private final List<Ask> forAskers;
  private final List<Ask> forTargets;

  /**
   * By position in the two lists together, the species in the upper half and the agent in the
   * lower.
   */
  private final long[] agents;

  /** A task is a run of one species' agents, 2 to this power long. */
  private final int[] runShift;

  /** By species, with one more for the end. */
  private final int[] firstTask;

  /** Takes the chosen asks of one list for their askers, and those of another for their targets. */
  Docket(Crew crew, List<Ask> forAskers, List<Ask> forTargets, Predicate<Ask> chosen) {
    this.crew = crew;
    this.forAskers = forAskers;
    this.forTargets = forTargets;
    agents = new long[forAskers.size() + forTargets.size()];
    crew.workers()
        .forChunks(
            agents.length,
            GRAIN,
            (worker, from, to) -> {
              for (int position = from; position < to; position++) {
                End end = endAt(position);
                agents[position] =
                    chosen.test(end.ask())
                        ? (long) end.species().index() << 32 | end.index()
                        : SKIPPED;
              }
            });
    runShift = new int[crew.stores().size()];
    firstTask = new int[runShift.length + 1];
    int tasksWanted = 1 + agents.length / crew.grain(agents.length);
    for (int species = 0; species < runShift.length; species++) {
      int size = crew.stores().get(species).view().size;
      runShift[species] = Integer.SIZE - Integer.numberOfLeadingZeros(size / tasksWanted);
      firstTask[species + 1] = firstTask[species] + 1 + (size >> runShift[species]);
    }
  }

  private End endAt(int position) {
    return position < forAskers.size()
        ? new End(forAskers.get(position), true)
        : new End(forTargets.get(position - forAskers.size()), false);
  }

  private int taskOf(long agent) {
    int species = (int) (agent >>> 32);
    return firstTask[species] + ((int) agent >> runShift[species]);
  }

  /** Calls the action once per agent, with a turn that points at it and its ends in order. */
  void run(Moment moment, Comparator<Ask> order, BiConsumer<Turn, List<End>> action) {
    int tasks = firstTask[runShift.length];
    int[] taskStart = new int[tasks + 2];
    long[] keys = dealToTasks(taskStart);
    Comparator<End> endOrder = (a, b) -> order.compare(a.ask(), b.ask());
    crew.workers()
        .run(
            keys.length == 0 ? 0 : tasks,
            (worker, task) -> {
              int from = taskStart[task];
              int to = taskStart[task + 1];
              if (from < to) {
                crew.work(
                    worker,
                    moment,
                    crew.store(endAt((int) keys[from]).species()),
                    turn -> runTask(keys, from, to, endOrder, turn, action));
              }
            });
  }

  /** Returns keys of agent index and position, grouped by task. */
  private long[] dealToTasks(int[] taskStart) {
    for (long agent : agents) {
      if (agent != SKIPPED) {
        taskStart[taskOf(agent) + 2]++;
      }
    }
    for (int task = 1; task < taskStart.length; task++) {
      taskStart[task] += taskStart[task - 1];
    }
    long[] keys = new long[taskStart[taskStart.length - 1]];
    for (int position = 0; position < agents.length; position++) {
      if (agents[position] != SKIPPED) {
        keys[taskStart[taskOf(agents[position]) + 1]++] = agents[position] << 32 | position;
      }
    }
    return keys;
  }

  private void runTask(
      long[] keys,
      int from,
      int to,
      Comparator<End> order,
      Turn turn,
      BiConsumer<Turn, List<End>> action) {
    Arrays.sort(keys, from, to);
    List<End> ofAgent = new ArrayList<>();
    for (int k = from; k < to; k++) {
      ofAgent.add(endAt((int) keys[k]));
      if (k + 1 == to || keys[k + 1] >>> 32 != keys[k] >>> 32) {
        if (ofAgent.size() > 1) {
          ofAgent.sort(order);
        }
        action.accept(turn.at((int) (keys[k] >>> 32)), ofAgent);
        ofAgent.clear();
      }
    }
  }
}
