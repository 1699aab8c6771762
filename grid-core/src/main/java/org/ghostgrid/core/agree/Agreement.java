package org.ghostgrid.core.agree;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.ghostgrid.core.agree.PerAgentQueue.Order;
import org.ghostgrid.core.agree.PerAgentQueue.Side;
import org.ghostgrid.core.ask.AskTable;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.exchange.CostMeter;
import org.ghostgrid.core.math.HashKeys.Phase;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.turn.Handlers;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.turn.Turn;
import org.ghostgrid.core.work.IntList;

/**
 * Settles a stage's requests, pairs or messages, in rounds. It never asks where the other end of an
 * ask is; only the {@link AskCarrier} knows, which is why borders cannot show.
 */
public final class Agreement {
  private final AgentExecutor executor;
  private final AskCarrier carrier;
  private final CostMeter meter;
  private final Function<Moment, AskTable> messages;
  private final PerAgentQueue queue;
  private final RequestJudge judge;

  /** By species, the agents that are in a pair in this stage. */
  private final List<BitSet> paired;

  /** Takes what gives the messages for each round of their stage. */
  public Agreement(
      AgentExecutor executor,
      AskCarrier carrier,
      CostMeter meter,
      Function<Moment, AskTable> messages) {
    this.meter = meter;
    this.executor = executor;
    this.carrier = carrier;
    this.messages = messages;
    queue = new PerAgentQueue(executor);
    judge = new RequestJudge(executor, meter, queue);
    paired = Stream.generate(BitSet::new).limit(executor.stores().size()).toList();
  }

  /** Runs rounds until nobody asks. {@link Turn} refuses to ask past the limit on rounds. */
  public void agree(Moment start) {
    StagePlan stage = start.stage();
    if (stage.interactions().isEmpty()) {
      return;
    }
    boolean hasPairs = stage.hasPairs();
    paired.forEach(BitSet::clear);
    for (int number = 0; ; number++) {
      Moment round = start.in(number, Phase.JUDGE);
      AskTable asks = stage.deliversMessages() ? messages.apply(round) : takeAsks(stage);
      if (!carrier.deliver(round, asks)) {
        executor.releaseAsks(stage);
        return;
      }
      judge.judgeAll(round, asks, false);
      if (hasPairs) {
        vote(round, asks);
      }
      carrier.conclude(round, asks);
      if (hasPairs) {
        commit(start.in(number, Phase.PAIR), asks);
      }
      if (stage.hasAnswers() || !stage.pools().isEmpty()) {
        reply(start.in(number, Phase.REPLY), asks);
      }
      meter.noteChange();
    }
  }

  private AskTable takeAsks(StagePlan stage) {
    AskTable asks = executor.takeAsks(stage);
    meter.add(Counter.INTERACTIONS, asks.size());
    return asks;
  }

  /** Each agent that is alive and unpaired backs the top proposal that it made or received. */
  private void vote(Moment moment, AskTable asks) {
    queue.run(
        moment,
        asks,
        Side.BOTH,
        asks::isProposal,
        Order.BY_PRECEDENCE,
        (agent, top, isFirst) -> {
          if (!isFirst || !agent.isFree() || isPaired(agent)) {
            return;
          }
          if (PerAgentQueue.isAsker(top)) {
            asks.setOffer(PerAgentQueue.rowOf(top), agent.state());
          } else {
            asks.setAnswer(PerAgentQueue.rowOf(top), agent.state());
          }
        });
  }

  /** Both ends now know both votes, so each peer can apply its own half alone. */
  private void commit(Moment moment, AskTable asks) {
    IntPredicate backed = row -> asks.isOffered(row) && asks.isAnswered(row);
    IntList rows = executor.workers().select(asks.size(), backed);
    for (int k = 0; k < rows.size(); k++) {
      int row = rows.get(k);
      bind(asks.kind(row).asker(), asks.asker[row]);
      bind(asks.kind(row).target(), asks.target[row]);
    }
    Handlers[] handlers = executor.code().handlers(moment.stage());
    queue.run(
        moment,
        asks,
        Side.BOTH,
        backed,
        Order.AS_ASKED,
        (agent, end, isFirst) -> {
          int row = PerAgentQueue.rowOf(end);
          if (isFirst) {
            handlers[asks.kindIndex(row)].commit(agent, asks, row, PerAgentQueue.isAsker(end));
          }
        });
  }

  private void bind(SpeciesPlan<?> species, int agent) {
    if (agent != AskTable.ELSEWHERE) {
      paired.get(species.index()).set(agent);
    }
  }

  private void reply(Moment moment, AskTable asks) {
    Handlers[] handlers = executor.code().handlers(moment.stage());
    queue.run(
        moment,
        asks,
        Side.ASKERS,
        asks::hasContinuation,
        Order.AS_ASKED,
        (asker, end, isFirst) -> {
          int row = PerAgentQueue.rowOf(end);
          if (asker.isAlive() && (!asks.isProposal(row) || !isPaired(asker))) {
            handlers[asks.kindIndex(row)].reply(asker, asks, row);
          }
        });
  }

  private boolean isPaired(Turn agent) {
    return paired.get(agent.store().species().index()).get(agent.index());
  }
}
