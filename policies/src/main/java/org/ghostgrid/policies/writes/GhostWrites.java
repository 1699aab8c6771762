package org.ghostgrid.policies.writes;

import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.core.agree.AskCarrier;
import org.ghostgrid.core.agree.RequestJudge;
import org.ghostgrid.core.ask.Ask;
import org.ghostgrid.core.ask.AskTable;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.exchange.CostMeter;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.policy.WritePolicy;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.work.IntList;

/**
 * A request to another peer's agent is judged on its ghost, and the asker goes on with that answer.
 * What the handler does there lasts until the stage ends. The request is then {@linkplain #lost
 * lost}, or {@linkplain #async sent on} for the owner to apply.
 */
public final class GhostWrites implements WritePolicy, AskCarrier {
  /** The owner's copy of a request that a ghost has answered. */
  private record Unsent(Ask ask, int asker, int ghost) {}

  private final AgentExecutor executor;
  private final CostMeter meter;
  private final AskCarrier between;
  private final boolean sendsOn;

  /** Pairs need the other peers in every round. Without them, rounds are this peer's own affair. */
  private final boolean hasPairs;

  private final RequestJudge judge;
  private final List<Unsent> unsent = new ArrayList<>();

  /** Whether this round went to the clock's carrier, and was not local. */
  private boolean carried;

  /** The {@code ghost} mode. */
  public static WritePolicy lost(PeerContext context) {
    return new GhostWrites(context, false);
  }

  /** The {@code async} mode. */
  public static WritePolicy async(PeerContext context) {
    return new GhostWrites(context, true);
  }

  private GhostWrites(PeerContext context, boolean sendsOn) {
    this.sendsOn = sendsOn;
    executor = context.executor();
    meter = context.meter();
    between = context.clock().carrier();
    judge = new RequestJudge(executor, meter);
    hasPairs = executor.plan().stages().stream().anyMatch(StagePlan::hasPairs);
  }

  @Override
  public void decide(Moment moment) {
    executor.decide(moment);
  }

  @Override
  public AskCarrier carrier() {
    return this;
  }

  @Override
  public void carry(int peer, AskTable messages, IntList rows) {
    between.carry(peer, messages, rows);
  }

  @Override
  public boolean deliver(Moment round, AskTable asks) {
    boolean isMail = round.stage().deliversMessages();
    if (!isMail) {
      rehearse(round, asks);
    }
    carried = hasPairs || isMail || (asks.size() == 0 && sendsOn);
    if (!carried) {
      return asks.size() > 0;
    }
    unsent.forEach(copy -> asks.add(copy.ask, copy.asker, copy.ghost));
    unsent.clear();
    // The carrier sees the settled ones too: they keep the rounds going, and their askers may be
    // engaged.
    return between.deliver(round, asks);
  }

  private void rehearse(Moment round, AskTable asks) {
    IntList rows =
        executor
            .workers()
            .select(
                asks.size(),
                row -> !asks.isProposal(row) && !Tags.isOwned(executor.targetTag(asks, row)));
    if (rows.size() == 0) {
      return;
    }
    rows.forEach(row -> asks.mark(row, AskTable.SETTLED));
    executor.rehearse(() -> judge.judgeAll(round, asks, true));
    rows.forEach(
        row -> {
          executor.store(asks.kind(row).target()).ghosts().markMisplaced();
          if (sendsOn) {
            Ask copy = asks.get(row);
            copy.rehearsed = true;
            unsent.add(new Unsent(copy, asks.asker[row], asks.target[row]));
          } else {
            meter.add(Counter.EXTERNAL_INTERACTIONS, 1);
            meter.add(Counter.LOST_WRITES, 1);
          }
        });
  }

  @Override
  public void conclude(Moment round, AskTable asks) {
    if (carried) {
      between.conclude(round, asks);
    }
  }
}
