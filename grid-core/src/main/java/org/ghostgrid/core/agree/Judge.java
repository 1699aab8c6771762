package org.ghostgrid.core.agree;

import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import org.ghostgrid.core.post.Meter;
import org.ghostgrid.core.turn.AskTable;
import org.ghostgrid.core.turn.Crew;
import org.ghostgrid.core.turn.Handlers;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.turn.Turn;

/** Puts requests before their targets, one at a time for each, and counts what goes amiss. */
public final class Judge {
  private final Crew crew;
  private final Meter meter;
  private final PerAgentQueue queue;
  private final LongAdder dropped = new LongAdder();
  private final LongAdder incoherent = new LongAdder();

  public Judge(Crew crew, Meter meter) {
    this(crew, meter, new PerAgentQueue(crew));
  }

  Judge(Crew crew, Meter meter, PerAgentQueue queue) {
    this.crew = crew;
    this.meter = meter;
    this.queue = queue;
  }

  /** Judges the requests that have a target here: the settled ones, on ghosts, or the others. */
  public void judgeAll(Moment moment, AskTable asks, boolean settled) {
    Handlers[] handlers = crew.code().handlers(moment.stage());
    boolean hasPairs = moment.stage().hasPairs();
    queue.run(
        moment,
        asks,
        PerAgentQueue.Side.TARGETS,
        row -> asks.is(row, AskTable.SETTLED) == settled && !(hasPairs && asks.isProposal(row)),
        PerAgentQueue.Order.BY_PRECEDENCE,
        (target, end, isFirst) -> judge(handlers, target, asks, PerAgentQueue.rowOf(end)));
    meter.droppedMessages(dropped.sumThenReset());
    meter.answeredIncoherently(incoherent.sumThenReset());
  }

  private void judge(Handlers[] handlers, Turn target, AskTable asks, int row) {
    if (asks.is(row, AskTable.REHEARSED)) {
      judgeRehearsed(handlers, target, asks, row);
    } else if (target.isAlive()) {
      handlers[asks.kindIndex(row)].judge(target, asks, row);
    } else if (asks.stage().deliversMail()) {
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
