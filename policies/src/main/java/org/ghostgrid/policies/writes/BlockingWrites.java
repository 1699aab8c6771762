package org.ghostgrid.policies.writes;

import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.core.agree.AskCarrier;
import org.ghostgrid.core.agree.AskTableCodec;
import org.ghostgrid.core.ask.Ask;
import org.ghostgrid.core.ask.AskCodec;
import org.ghostgrid.core.ask.AskTable;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.exchange.OutgoingPacket;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.math.HashKeys.Phase;
import org.ghostgrid.core.plan.RequestPlan;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.policy.WritePolicy;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.turn.Handlers;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.work.IntList;

/**
 * Each request is settled against its target's live state before the next agent takes its turn, as
 * in a one-at-a-time simulator. So in a stage with requests, a peer's turns go on one thread.
 *
 * <p>A peer serves the others whenever it waits, and until all have taken their turns. Serving
 * never waits, so there is no deadlock. Proposals, and what handlers ask after a peer's last turn,
 * are left to the usual rounds. It needs the strong clock.
 */
public final class BlockingWrites implements WritePolicy {
  private static final Topic CALL = Topic.of(Topic.Kind.CALL);
  private static final Topic ANSWER = Topic.of(Topic.Kind.ANSWER);
  private static final Topic DONE = Topic.of(Topic.Kind.TURNS_DONE);

  /** How many turns may pass between two looks at the network. */
  private static final int POLL_TURNS = 8;

  private record Proposal(Ask ask, int proposer, int target) {}

  private final PeerContext context;
  private final AgentExecutor executor;
  private final Messenger messenger;
  private final List<Proposal> proposals = new ArrayList<>();
  private int turns;

  /** Gives each piece of code its own dice. Negative, so as not to meet the usual rounds. */
  private int call;

  public BlockingWrites(PeerContext context) {
    if (context.clock().leavesInFlight()) {
      throw new IllegalArgumentException("blocking writes need the strong clock");
    }
    this.context = context;
    executor = context.executor();
    messenger = context.messenger();
  }

  @Override
  public AskCarrier carrier() {
    return context.clock().carrier();
  }

  @Override
  public void decide(Moment moment) {
    if (moment.stage().deliversMessages()
        || moment.stage().interactions().stream().noneMatch(RequestPlan.class::isInstance)) {
      executor.decide(moment);
      return;
    }
    call = 0;
    List<AskTable> messages = executor.unsentMessages();
    int firstMessage = messages.isEmpty() ? 0 : messages.get(0).size();
    executor.decideOneByOne(moment, () -> afterTurn(moment));
    messenger.sendToAll(DONE, false, out -> {});
    for (int peer = 0; peer < messenger.peers(); peer++) {
      serveUntil(DONE, peer, moment);
    }
    AskTable asks = executor.outputs().get(0).asks(moment.stage());
    proposals.forEach(held -> asks.add(held.ask, held.proposer, held.target));
    proposals.clear();
    // Turns and handlers ran interleaved, so only this table knows the order of sending.
    for (int row = firstMessage; !messages.isEmpty() && row < messages.get(0).size(); row++) {
      messages.get(0).setSentInTurns(row, row);
    }
  }

  private void afterTurn(Moment moment) {
    if (++turns % POLL_TURNS == 0 && messenger.peers() > 1) {
      messenger.fetch();
      serve(moment);
    }
    while (executor.outputs().get(0).asks(moment.stage()).size() > 0) {
      AskTable asks = executor.takeAsks(moment.stage());
      for (int row = 0; row < asks.size(); row++) {
        settle(asks, row, moment);
      }
    }
  }

  private void settle(AskTable asks, int row, Moment moment) {
    if (asks.isProposal(row)) {
      proposals.add(new Proposal(asks.get(row), asks.asker[row], asks.target[row]));
      return;
    }
    messenger.meter().add(Counter.INTERACTIONS, 1);
    int tag = executor.targetTag(asks, row);
    if (Tags.isOwned(tag)) {
      run(moment, Phase.JUDGE, asks, row);
    } else {
      OutgoingPacket packet = new OutgoingPacket(CALL);
      AskTableCodec.writePlaced(packet.body(), asks, IntList.range(row, row + 1), executor);
      messenger.send(Tags.ownerOf(tag), packet);
      messenger.meter().add(Counter.EXTERNAL_INTERACTIONS, 1);
      Record answer =
          AskCodec.readVerdict(
              serveUntil(ANSWER, Tags.ownerOf(tag), moment).body(), asks.kind(row).answer());
      if (answer != null) {
        asks.setAnswer(row, answer);
      }
    }
    if (asks.hasContinuation(row)) {
      run(moment, Phase.REPLY, asks, row);
    }
  }

  private Packet serveUntil(Topic topic, int peer, Moment moment) {
    serve(moment);
    while (!messenger.hasQueued(topic, peer)) {
      messenger.await(peer, Messenger.PATIENCE_NS);
      serve(moment);
    }
    return messenger.take(topic, peer);
  }

  private void serve(Moment moment) {
    for (Packet packet : messenger.takeQueued(CALL)) {
      AskTable calls = new AskTable(moment.stage());
      int row = AskTableCodec.readPlaced(packet.body(), calls, executor);
      run(moment, Phase.JUDGE, calls, row);
      OutgoingPacket answer = new OutgoingPacket(ANSWER);
      AskCodec.writeVerdict(answer.body(), calls.answer(row), calls.kind(row).answer());
      messenger.send(packet.from(), answer);
    }
  }

  /** Runs the code of one end, if that is alive. */
  private void run(Moment moment, Phase phase, AskTable asks, int row) {
    Handlers handlers = executor.code().handlers(moment.stage())[asks.kindIndex(row)];
    boolean judges = phase == Phase.JUDGE;
    executor.work(
        0,
        moment.in(--call, phase),
        executor.store(judges ? asks.kind(row).target() : asks.kind(row).asker()),
        turn -> {
          if (!turn.at(judges ? asks.target[row] : asks.asker[row]).isAlive()) {
            return;
          }
          if (judges) {
            handlers.judge(turn, asks, row);
          } else {
            handlers.reply(turn, asks, row);
          }
        });
  }
}
