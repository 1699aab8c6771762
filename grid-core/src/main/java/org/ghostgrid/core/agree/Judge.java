package org.ghostgrid.core.agree;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.ghostgrid.core.plan.RequestPlan;
import org.ghostgrid.core.post.Meter;
import org.ghostgrid.core.turn.Ask;
import org.ghostgrid.core.turn.Crew;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.turn.Turn;

/** Puts requests before their targets, one at a time for each. */
public final class Judge {
  private static final Comparator<Ask> BY_CELL_AND_PRECEDENCE =
      (a, b) -> a.cell == b.cell ? Ask.byPrecedence(a, b) : Integer.compare(a.cell, b.cell);

  private Judge() {}

  /**
   * Judges the requests among some asks, whose targets are in this peer's view.
   *
   * @return those in which {@link #audit} could find something to count
   */
  public static Collection<Ask> judgeAll(Crew crew, Moment moment, List<Ask> asks) {
    Collection<Ask> amiss = new ConcurrentLinkedQueue<>();
    new Docket(crew, List.of(), asks, ask -> !ask.isProposal())
        .run(
            moment,
            BY_CELL_AND_PRECEDENCE,
            (target, ends) -> {
              for (int k = 0; k < ends.size(); k++) {
                Ask ask = ends.get(k).ask();
                judge(target, ask);
                if (ask.rehearsed || (!ask.judged && moment.stage().deliversMail())) {
                  amiss.add(ask);
                }
              }
            });
    return amiss;
  }

  /** Judges one request, for a turn that points at its target. A dead target refuses. */
  public static void judge(Turn target, Ask ask) {
    if (target.isAlive()) {
      ask.answer = ((RequestPlan<?, ?, ?>) ask.kind).judgeFor(target.after(ask), ask.payload);
      ask.judged = true;
    }
  }

  /** Runs a living asker's continuation for a request or a refused proposal. */
  public static void reply(Turn asker, Ask ask) {
    if (!asker.isAlive()) {
      return;
    }
    if (ask.kind instanceof RequestPlan<?, ?, ?> request && ask.answer != null) {
      request.answerTo(asker.after(ask), ask.answer);
    } else {
      ask.kind.refuse(asker.after(ask), ask.payload);
    }
  }

  /** Counts what went amiss with an ask that has reached its target's owner, or found it dead. */
  public static void audit(Ask ask, Meter meter) {
    if (ask.rehearsed && !Objects.equals(ask.answer, ask.ghostAnswer)) {
      meter.answeredIncoherently();
    }
    if (!ask.judged && ask.kind.stage().deliversMail()) {
      meter.droppedMessage();
    }
  }
}
