package org.ghostgrid.core.agree;

import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import org.ghostgrid.core.ask.AskTable;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.exchange.CostMeter;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.turn.Handlers;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.turn.Turn;

/** Puts requests before their targets, one at a time for each, and counts what goes amiss. */
public final class RequestJudge {
  private final AgentExecutor executor;
  private final CostMeter meter;
  private final PerAgentQueue queue;
  private final LongAdder dropped = new LongAdder();
  private final LongAdder incoherent = new LongAdder();

  public RequestJudge(AgentExecutor executor, CostMeter meter) {
    this(executor, meter, new PerAgentQueue(executor));
  }

  RequestJudge(AgentExecutor executor, CostMeter meter, PerAgentQueue queue) {
    this.executor = executor;
    this.meter = meter;
    this.queue = queue;
  }

  /** Judges the requests that have a target here: the settled ones, on ghosts, or the others. */
  public void judgeAll(Moment moment, AskTable asks, boolean settled) {
    Handlers[] handlers = executor.code().handlers(moment.stage());
    boolean hasPairs = moment.stage().hasPairs();
    queue.run(
        moment,
        asks,
        PerAgentQueue.Side.TARGETS,
        row -> asks.is(row, AskTable.SETTLED) == settled && !(hasPairs && asks.isProposal(row)),
        PerAgentQueue.Order.BY_PRECEDENCE,
        (target, end, isFirst) -> judge(handlers, target, asks, PerAgentQueue.rowOf(end)));
    meter.add(
        moment.stage().deliversMessages() ? Counter.DROPPED_MESSAGES : Counter.DROPPED_REQUESTS,
        dropped.sumThenReset());
    meter.add(Counter.INCOHERENT_ANSWERS, incoherent.sumThenReset());
  }

  private void judge(Handlers[] handlers, Turn target, AskTable asks, int row) {
    if (asks.is(row, AskTable.REHEARSED)) {
      judgeRehearsed(handlers, target, asks, row);
    } else if (target.isAlive()) {
      handlers[asks.kindIndex(row)].judge(target, asks, row);
    } else if (!asks.kind(row).hasRefusal() && !asks.is(row, AskTable.SETTLED)) {
      dropped.increment();
    }
  }

  private void judgeRehearsed(Handlers[] handlers, Turn target, AskTable asks, int row) {
    Record ofGhost = asks.answer(row);
    boolean alive = target.isAlive();
    if (alive) {
      handlers[asks.kindIndex(row)].judge(target, asks, row);
    }
    if (!Objects.equals(ofGhost, alive ? asks.answer(row) : null)) {
      incoherent.increment();
    }
  }
}
