package org.ghostgrid.core.agree;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import org.ghostgrid.core.plan.Interaction;
import org.ghostgrid.core.turn.AskTable;
import org.ghostgrid.core.turn.Crew;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.turn.Turn;
import org.ghostgrid.core.work.Capacity;
import org.ghostgrid.core.work.Dealing;
import org.ghostgrid.core.work.IndexSort;

/**
 * Rows of a table, queued at their agents: different agents in parallel, each one's in a set order.
 *
 * <p>An <em>end</em> is a row from the side of one of its two agents: twice the row, plus one for
 * the asker. Ends are dealt to tasks, each a run of one species' agents, and sorted by agent in
 * cache.
 */
final class PerAgentQueue {
  /** Up to here, one agent's ends are sorted by insertion. */
  private static final int FEW = 12;

  /** Whose ends are queued. */
  enum Side {
    TARGETS,
    ASKERS,
    BOTH
  }

  /** Does the business of one agent, at which the turn points. */
  @FunctionalInterface
  interface Action {
    void run(Turn agent, int[] ends, int from, int to);
  }

  private final Crew crew;

  // These are kept from round to round, since there may be as many asks as agents.
  private int[] taskOf = new int[0];
  private int[] dealt = new int[0];

  PerAgentQueue(Crew crew) {
    this.crew = crew;
  }

  static int rowOf(int end) {
    return end >>> 1;
  }

  static boolean isAsker(int end) {
    return (end & 1) != 0;
  }

  /**
   * Calls the action once for each agent of this peer that has an end of a chosen row.
   *
   * @param order of rows
   */
  void run(
      Moment moment,
      AskTable asks,
      Side side,
      IntPredicate chosen,
      IntBinaryOperator order,
      Action action) {
    if (asks.size() > 0) {
      new Pass(moment, asks, side, order, action).run(chosen);
    }
  }

  private final class Pass {
    private final Moment moment;
    private final AskTable asks;
    private final IntBinaryOperator order;
    private final Action action;

    /** The n-th end that may be queued is {@code n << spacing | firstEnd}. */
    private final int spacing;

    private final int firstEnd;
    private final int count;

    /** Only so that the JIT keeps the loads. */
    @SuppressWarnings("unused")
    private long touched;

    /** By twice a kind's index, plus one for the asker: that agent's species. */
    private final int[] speciesOf;

    /** By species, a task is a run of agents 2 to this power long. */
    private final int[] runShift = new int[crew.stores().size()];

    /** By species, with one more for the end. */
    private final int[] firstTask = new int[runShift.length + 1];

    Pass(Moment moment, AskTable asks, Side side, IntBinaryOperator order, Action action) {
      this.moment = moment;
      this.asks = asks;
      this.order = order;
      this.action = action;
      spacing = side == Side.BOTH ? 0 : 1;
      firstEnd = side == Side.ASKERS ? 1 : 0;
      count = 2 * asks.size() >> spacing;
      List<Interaction> kinds = asks.stage().interactions();
      speciesOf = new int[2 * kinds.size()];
      for (Interaction kind : kinds) {
        speciesOf[2 * kind.index()] = kind.target().index();
        speciesOf[2 * kind.index() + 1] = kind.asker().index();
      }
      int tasksWanted = 1 + count / crew.grain(count);
      for (int species = 0; species < runShift.length; species++) {
        int size = crew.stores().get(species).view().size;
        runShift[species] = Integer.SIZE - Integer.numberOfLeadingZeros(size / tasksWanted);
        firstTask[species + 1] = firstTask[species] + 1 + (size >> runShift[species]);
      }
    }

    void run(IntPredicate chosen) {
      if (dealt.length < count) {
        taskOf = new int[Capacity.grown(count, count, 1, "requests in one round")];
        dealt = new int[taskOf.length];
      }
      int tasks = firstTask[runShift.length];
      int[] start = new int[tasks + 1];
      Dealing.deal(
          crew.workers(),
          count,
          tasks,
          (worker, from, to) -> findTasks(chosen, from, to),
          taskOf,
          dealt,
          start);
      crew.workers()
          .run(
              start[tasks] == 0 ? 0 : tasks,
              (worker, task) -> {
                if (start[task] < start[task + 1]) {
                  runTask(worker, start[task], start[task + 1]);
                }
              });
    }

    private int agentOf(int end) {
      return (isAsker(end) ? asks.asker : asks.target)[rowOf(end)];
    }

    private int speciesOf(int end) {
      return speciesOf[2 * asks.kindIndex(rowOf(end)) + (end & 1)];
    }

    private void findTasks(IntPredicate chosen, int from, int to) {
      int[] tasks = taskOf;
      for (int n = from; n < to; n++) {
        int end = n << spacing | firstEnd;
        int agent = agentOf(end);
        int species = speciesOf(end);
        // ELSEWHERE becomes NOWHERE with no branch, which the processor could only guess at.
        int task = (firstTask[species] + (agent >> runShift[species])) | agent >> 31;
        tasks[n] = chosen.test(rowOf(end)) ? task : Dealing.NOWHERE;
      }
    }

    private void runTask(int worker, int from, int to) {
      int species = speciesOf(dealt[from] << spacing | firstEnd);
      int[] ends = new int[to - from];
      int[] agents = new int[ends.length];
      sortByAgent(from, runShift[species], ends, agents);
      touch(ends);
      crew.work(worker, moment, crew.stores().get(species), turn -> serve(turn, ends, agents));
    }

    private void sortByAgent(int from, int shift, int[] ends, int[] agents) {
      // This range of the array has done its work.
      int[] unsorted = taskOf;
      for (int k = 0; k < ends.length; k++) {
        ends[k] = dealt[from + k] << spacing | firstEnd;
        unsorted[from + k] = agentOf(ends[k]);
      }
      if (1L << shift > 8L * ends.length) {
        IndexSort.sort(ends, 0, ends.length, (a, b) -> Integer.compare(agentOf(a), agentOf(b)));
        Arrays.setAll(agents, k -> agentOf(ends[k]));
        return;
      }
      int mask = (1 << shift) - 1;
      int[] next = new int[mask + 2];
      for (int k = 0; k < ends.length; k++) {
        next[(unsorted[from + k] & mask) + 1]++;
      }
      for (int agent = 0, sum = 0; agent <= mask; agent++) {
        sum += next[agent];
        next[agent] = sum;
      }
      for (int k = 0; k < ends.length; k++) {
        int position = next[unsorted[from + k] & mask]++;
        ends[position] = dealt[from + k] << spacing | firstEnd;
        agents[position] = unsorted[from + k];
      }
    }

    /** A tight loop overlaps the cache misses that the agents would take singly. */
    private void touch(int[] ends) {
      long sum = 0;
      for (int end : ends) {
        sum += asks.touch(rowOf(end));
      }
      touched = sum;
    }

    private void serve(Turn turn, int[] ends, int[] agents) {
      for (int from = 0, to = 0; from < ends.length; from = to) {
        to++;
        while (to < ends.length && agents[to] == agents[from]) {
          if (to - from < FEW) {
            insert(ends, from, to);
          }
          to++;
        }
        if (to - from > FEW) {
          IndexSort.sort(ends, from, to, (a, b) -> order.applyAsInt(rowOf(a), rowOf(b)));
        }
        action.run(turn.at(agents[from]), ends, from, to);
      }
    }

    private void insert(int[] ends, int from, int last) {
      int end = ends[last];
      int hole = last;
      for (; hole > from && order.applyAsInt(rowOf(ends[hole - 1]), rowOf(end)) > 0; hole--) {
        ends[hole] = ends[hole - 1];
      }
      ends[hole] = end;
    }
  }
}
