package org.ghostgrid.core.agree;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.ghostgrid.core.ask.AskTable;
import org.ghostgrid.core.ask.Precedence;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.decide.LoadSampler;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.plan.Interaction;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.turn.Turn;
import org.ghostgrid.core.work.ArrayGrowth;
import org.ghostgrid.core.work.CountingSort;
import org.ghostgrid.core.work.KeySorter;

/**
 * Rows of a table, queued at their agents: different agents in parallel, each one's in a set order.
 *
 * <p>An <em>end</em> is a row from the side of one of its two agents: twice the row, plus one for
 * the asker. Ends are dealt to tasks, each a run of one species' agents, and sorted there. Each
 * takes along a key of its agent and its row's rank, so that sorting seldom has to read a row.
 */
final class PerAgentQueue {
  private static final int KEY_BITS = 31;

  /** The order of one agent's ends. */
  enum Order {
    BY_PRECEDENCE,
    AS_ASKED
  }

  /** Whose ends are queued. */
  enum Side {
    TARGETS,
    ASKERS,
    BOTH
  }

  /** Does the business of one end, at whose agent the turn points. */
  @FunctionalInterface
  interface Action {
    void run(Turn agent, int end, boolean isAgentsFirst);
  }

  private final AgentExecutor executor;
  private final KeySorter[] sorters;

  // These are kept from round to round, since there may be as many asks as agents.
  private int[] taskOf = new int[0];
  private long[] dealt = new long[0];

  PerAgentQueue(AgentExecutor executor) {
    this.executor = executor;
    sorters =
        Stream.generate(KeySorter::new).limit(executor.workers().count()).toArray(KeySorter[]::new);
  }

  static int rowOf(int end) {
    return end >>> 1;
  }

  static boolean isAsker(int end) {
    return (end & 1) != 0;
  }

  /** Calls the action for each end of a chosen row whose agent is on this peer. */
  void run(
      Moment moment, AskTable asks, Side side, IntPredicate chosen, Order order, Action action) {
    if (asks.size() > 0) {
      new Pass(moment, asks, side, order, action).run(chosen);
    }
  }

  /** By a hash, since a model may ask in a pattern that a fixed stride would follow. */
  private static Action sampled(Action action, LoadSampler sampler, int stride) {
    return (agent, end, isFirst) -> {
      if (Math.floorMod(HashKeys.mix(end), stride) == 0) {
        sampler.handle(() -> action.run(agent, end, isFirst), agent.store(), agent.index(), stride);
      } else {
        action.run(agent, end, isFirst);
      }
    };
  }

  private final class Pass {
    private final Moment moment;
    private final AskTable asks;
    private final Order order;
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
    private final int[] runShift = new int[executor.stores().size()];

    /** By species, with one more for the end. */
    private final int[] firstTask = new int[runShift.length + 1];

    Pass(Moment moment, AskTable asks, Side side, Order order, Action action) {
      this.moment = moment;
      this.asks = asks;
      this.order = order;
      spacing = side == Side.BOTH ? 0 : 1;
      firstEnd = side == Side.ASKERS ? 1 : 0;
      count = (2 * asks.size()) >> spacing;
      LoadSampler sampler = executor.sampler();
      this.action = sampler == null ? action : sampled(action, sampler, sampler.strideAmong(count));
      List<Interaction> kinds = asks.stage().interactions();
      speciesOf = new int[2 * kinds.size()];
      for (Interaction kind : kinds) {
        speciesOf[2 * kind.index()] = kind.target().index();
        speciesOf[2 * kind.index() + 1] = kind.asker().index();
      }
      int tasksWanted = 1 + count / executor.grain(count);
      for (int species = 0; species < runShift.length; species++) {
        int size = executor.stores().get(species).view().size;
        runShift[species] = Integer.SIZE - Integer.numberOfLeadingZeros(size / tasksWanted);
        firstTask[species + 1] = firstTask[species] + 1 + (size >> runShift[species]);
      }
    }

    void run(IntPredicate chosen) {
      if (dealt.length < count) {
        taskOf = new int[ArrayGrowth.grown(count, count, 1, "requests in one round")];
        dealt = new long[taskOf.length];
      }
      int tasks = firstTask[runShift.length];
      int[] start = new int[tasks + 1];
      CountingSort.deal(
          executor.workers(),
          count,
          tasks,
          (worker, from, to) -> findTasks(chosen, from, to),
          taskOf,
          this::place,
          start);
      executor
          .workers()
          .run(
              start[tasks] == 0 ? 0 : tasks,
              (worker, task) -> {
                if (start[task] < start[task + 1]) {
                  runTask(worker, task, start[task], start[task + 1]);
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
        tasks[n] = chosen.test(rowOf(end)) ? task : CountingSort.NOWHERE;
      }
    }

    private void place(int from, int to, int[] next) {
      for (int n = from; n < to; n++) {
        int end = n << spacing | firstEnd;
        long rank = order == Order.BY_PRECEDENCE ? Precedence.rank(asks, rowOf(end)) : 0;
        // Of the agent's index, only its place in the task's run stays.
        long key =
            (((long) agentOf(end) << KEY_BITS | rank) >>> runShift[speciesOf(end)])
                & Integer.MAX_VALUE;
        dealt[next[taskOf[n] + 1]++] = key << Integer.SIZE | end;
      }
    }

    private int compare(int a, int b) {
      return order == Order.BY_PRECEDENCE
          ? Precedence.compare(asks, rowOf(a), rowOf(b))
          : Long.compare(asks.sequence(rowOf(a)), asks.sequence(rowOf(b)));
    }

    private void runTask(int worker, int task, int from, int to) {
      int species = speciesOf((int) dealt[from]);
      int shift = runShift[species];
      int firstAgent = (task - firstTask[species]) << shift;
      long[] entries = sorters[worker].sort(dealt, from, to, this::compare);
      touch(entries, to - from);
      executor.work(
          worker,
          moment,
          executor.stores().get(species),
          turn -> runEnds(turn, entries, to - from, firstAgent, shift));
    }

    /** A tight loop overlaps the cache misses that the agents would take singly. */
    private void touch(long[] entries, int size) {
      long sum = 0;
      for (int k = 0; k < size; k++) {
        sum += asks.touch(rowOf((int) entries[k]));
      }
      touched = sum;
    }

    private void runEnds(Turn turn, long[] entries, int size, int firstAgent, int shift) {
      int last = -1;
      for (int k = 0; k < size; k++) {
        int agent = firstAgent + (int) (entries[k] >>> (Integer.SIZE + KEY_BITS - shift));
        turn.stayAt(agent);
        action.run(turn, (int) entries[k], agent != last);
        last = agent;
      }
    }
  }
}
