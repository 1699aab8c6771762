package org.ghostgrid.core.agree;

import com.esotericsoftware.kryo.io.Input;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.ghostgrid.core.ask.AskCodec;
import org.ghostgrid.core.ask.AskTable;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.exchange.CostMeter;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.exchange.Outbox;
import org.ghostgrid.core.exchange.Outbox.ExchangeResult;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.PacketExchange;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.select.TargetFinder;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.work.IntList;
import org.jspecify.annotations.Nullable;

/**
 * The carrier for peers that are all in the same round: each ask is judged, and its verdict heard,
 * in the round it was made for.
 *
 * <p>A packet of verdicts has one for each ask that came from its addressee and needs one, then the
 * sender's own vote on each proposal that went there, all in the order of the asks.
 */
public final class LockstepCarrier implements AskCarrier {
  private static final long ANY_ASKS = 1;

  private final AgentExecutor executor;
  private final PacketExchange clock;
  private final CostMeter meter;
  private final TargetFinder targets;
  private final int self;
  private final int peers;

  // By peer, rows of this round.
  private final Map<Integer, IntList> sentTo = new HashMap<>();
  private final Map<Integer, IntList> receivedFrom = new HashMap<>();

  private Outbox carried = new Outbox(Topic.of(Topic.Kind.ASKS));

  public LockstepCarrier(AgentExecutor executor, PacketExchange clock, Messenger messenger) {
    this.executor = executor;
    this.clock = clock;
    meter = messenger.meter();
    self = messenger.self();
    peers = messenger.peers();
    targets = new TargetFinder(executor, clock, messenger);
  }

  @Override
  public void begin(Moment start) {
    targets.begin(start);
  }

  @Override
  public void carry(int peer, AskTable messages, IntList rows) {
    if (peer == self) {
      // They would have been found.
      meter.add(Counter.DROPPED_MESSAGES, rows.size());
    } else {
      AskTableCodec.write(carried.to(peer), messages, rows);
    }
  }

  @Override
  public boolean deliver(Moment round, AskTable asks) {
    if (!round.stage().deliversMessages()) {
      return meter.exchanging(() -> swapAsks(round, asks));
    }
    // A handler of messages sees nobody, so it cannot ask, and one round is enough.
    if (round.round() == 0) {
      meter.exchanging(() -> swapMessages(asks));
    }
    return round.round() == 0;
  }

  private void swapMessages(AskTable messages) {
    int first = messages.size();
    for (Packet packet : clock.exchange(carried).packets()) {
      while (!packet.body().end()) {
        AskTableCodec.read(packet.body(), messages);
      }
    }
    carried = new Outbox(carried.topic());
    executor.findAddressees(messages, first);
    meter.add(Counter.DROPPED_MESSAGES, messages.countWithoutTarget(first));
  }

  private boolean swapAsks(Moment round, AskTable asks) {
    sentTo.clear();
    receivedFrom.clear();
    long flags = targets.prepare(round, asks) | (asks.size() > 0 ? ANY_ASKS : 0);
    Outbox outbox = new Outbox(new Topic(Topic.Kind.ASKS, asks.stage().index()), flags);
    IntList remote = peers == 1 ? new IntList() : executor.asksOfGhosts(asks);
    IntList[] byOwner = new IntList[peers];
    for (int k = 0; k < remote.size(); k++) {
      int owner = Tags.ownerOf(executor.targetTag(asks, remote.get(k)));
      if (byOwner[owner] == null) {
        byOwner[owner] = new IntList();
        sentTo.put(owner, byOwner[owner]);
      }
      byOwner[owner].add(remote.get(k));
    }
    sentTo.forEach(
        (peer, rows) -> AskTableCodec.writePlaced(outbox.to(peer), asks, rows, executor));
    remote.forEach(row -> asks.target[row] = AskTable.ELSEWHERE);
    meter.add(Counter.EXTERNAL_INTERACTIONS, remote.size());
    ExchangeResult result = clock.exchange(outbox);
    for (Packet packet : result.packets()) {
      int first = AskTableCodec.readPlaced(packet.body(), asks, executor);
      receivedFrom.put(packet.from(), IntList.range(first, asks.size()));
    }
    if (result.flags() > ANY_ASKS) {
      swapFound(asks, targets.find(round, asks, result.flags()));
    }
    targets.noteRound(asks);
    return result.flags() != 0;
  }

  /** Sends the rows whose targets were looked up, each with its target's index on its owner. */
  private void swapFound(AskTable asks, IntList[] byOwner) {
    Outbox outbox = new Outbox(new Topic(Topic.Kind.ASKS, asks.stage().index()));
    for (int peer = 0; peer < peers; peer++) {
      IntList rows = byOwner[peer];
      if (rows.size() > 0) {
        AskTableCodec.writeAddressed(outbox.to(peer), asks, rows);
        rows.forEach(row -> asks.target[row] = AskTable.ELSEWHERE);
        sentTo.computeIfAbsent(peer, unused -> new IntList()).addAll(rows);
        meter.add(Counter.EXTERNAL_INTERACTIONS, rows.size());
      }
    }
    for (Packet packet : clock.exchange(outbox).packets()) {
      int first = AskTableCodec.readAddressed(packet.body(), asks);
      receivedFrom
          .computeIfAbsent(packet.from(), unused -> new IntList())
          .addAll(IntList.range(first, asks.size()));
    }
  }

  @Override
  public void conclude(Moment round, AskTable asks) {
    if (round.stage().hasAnswers()) {
      meter.exchanging(() -> swapVerdicts(asks));
    }
  }

  private void swapVerdicts(AskTable asks) {
    Outbox outbox = new Outbox(new Topic(Topic.Kind.VERDICTS, asks.stage().index()));
    IntPredicate answered =
        row -> asks.kind(row).answer() != null && !asks.is(row, AskTable.REHEARSED);
    receivedFrom.forEach(
        (peer, rows) ->
            forEach(
                rows,
                answered,
                row ->
                    AskCodec.writeVerdict(
                        outbox.to(peer), asks.answer(row), asks.kind(row).answer())));
    sentTo.forEach(
        (peer, rows) ->
            forEach(
                rows,
                asks::isProposal,
                row ->
                    AskCodec.writeVerdict(
                        outbox.to(peer), asks.offer(row), asks.kind(row).asker().codec())));
    for (Packet packet : clock.exchange(outbox).packets()) {
      Input in = packet.body();
      forEach(
          sentTo.get(packet.from()),
          answered,
          row -> asks.setAnswer(row, AskCodec.readVerdict(in, asks.kind(row).answer())));
      forEach(
          receivedFrom.get(packet.from()),
          asks::isProposal,
          row -> asks.setOffer(row, AskCodec.readVerdict(in, asks.kind(row).asker().codec())));
    }
  }

  private static void forEach(@Nullable IntList rows, IntPredicate chosen, IntConsumer action) {
    for (int k = 0; rows != null && k < rows.size(); k++) {
      if (chosen.test(rows.get(k))) {
        action.accept(rows.get(k));
      }
    }
  }
}
