package org.ghostgrid.policies.clock;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ghostgrid.core.agree.AskCarrier;
import org.ghostgrid.core.ask.Ask;
import org.ghostgrid.core.ask.AskTable;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.exchange.CostMeter;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.plan.Interaction;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.store.IdScan;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.work.IntList;

/**
 * The carrier for peers that are not in step. An ask is judged when its stage next comes round on
 * the target's peer, and its verdict is heard likewise.
 *
 * <p>A proposer backs its proposal before sending it, and is then {@linkplain Tags engaged}: it is
 * left exactly as it was until the verdict comes, so both effects can happen or neither. Whatever
 * comes for it meanwhile waits, except a proposal of lower precedence than its own, which is
 * refused. Waits thus run only downhill, and never in a circle, even when two agents propose to
 * each other.
 */
final class LooseCarrier implements AskCarrier {
  private record Engagement(Ask proposal, long step) {}

  private final AgentExecutor executor;
  private final CostMeter meter;
  private final int self;
  private final AskForwarder forwarder;
  private final LateArrivals lateArrivals;
  private final Map<Long, Engagement> engagements = new HashMap<>();

  /** The messages of this stage whose addressees are here, with their indices set. */
  private final List<RoutedAsk> atHand = new ArrayList<>();

  /** By row, those that are put before their targets in this round. */
  private final Map<Integer, RoutedAsk> judged = new LinkedHashMap<>();

  /**
   * This round's rows of proposals that must wait for the proposer's vote, and where they then go.
   */
  private final Map<Integer, Integer> proposals = new LinkedHashMap<>();

  private boolean inStage;

  LooseCarrier(
      AgentExecutor executor,
      Messenger messenger,
      AskForwarder forwarder,
      LateArrivals lateArrivals) {
    this.lateArrivals = lateArrivals;
    this.executor = executor;
    this.forwarder = forwarder;
    meter = messenger.meter();
    self = messenger.self();
  }

  @Override
  public void carry(int peer, AskTable messages, IntList rows) {
    rows.forEach(row -> forwarder.sendAsk(peer, messages.get(row)));
  }

  @Override
  public boolean deliver(Moment round, AskTable asks) {
    return meter.exchanging(() -> open(round, asks));
  }

  private boolean open(Moment round, AskTable asks) {
    // Only once per stage, or a busy neighbour could keep this peer in rounds for ever.
    if (!inStage) {
      inStage = true;
      forwarder.sort();
      locate(forwarder.takeHeld(round.stage()));
    }
    boolean anyAsked = false;
    for (int row = 0; row < asks.size(); row++) {
      anyAsked |= asks.target[row] != AskTable.ELSEWHERE;
      if (asks.target[row] != AskTable.ELSEWHERE && !asks.is(row, AskTable.SETTLED)) {
        route(round, asks, row);
      }
    }
    atHand.removeIf(routed -> !routed.isVerdict && hear(round, routed, asks));
    if (!anyAsked && judged.isEmpty() && atHand.stream().noneMatch(this::canBeHeard)) {
      atHand.forEach(forwarder::hold);
      atHand.clear();
      inStage = false;
      forwarder.flush();
      return false;
    }
    return true;
  }

  /** Finds the addressees in one scan of the ids, since they have moved since they were seen. */
  private void locate(List<RoutedAsk> messages) {
    IdScan addressees = new IdScan(messages.size());
    messages.forEach(
        routed -> addressees.want(executor.store(routed.species()), routed.addressee()));
    addressees.scan();
    for (RoutedAsk routed : messages) {
      routed.addresseeIndex =
          addressees.indexOf(executor.store(routed.species()), routed.addressee());
      if (routed.addresseeIndex != IdScan.ABSENT) {
        atHand.add(routed);
      } else if (!forwarder.isOverdue(routed)) {
        forwarder.hold(routed);
      } else if (!routed.isVerdict) {
        meter.add(
            Counter.INCOHERENT_ANSWERS, routed.ask.rehearsed && routed.ask.answer != null ? 1 : 0);
        Interaction kind = routed.ask.kind;
        meter.add(
            kind.stage().deliversMessages() ? Counter.DROPPED_MESSAGES : Counter.DROPPED_REQUESTS,
            kind.hasRefusal() || routed.ask.isProposal() ? 0 : 1);
        sendVerdict(routed);
      }
    }
  }

  private void route(Moment round, AskTable asks, int row) {
    int tag = executor.targetTag(asks, row);
    if (Tags.isFree(tag)) {
      compareSteps(round, askerStep(round, asks, row), tag);
      return;
    }
    // An engaged agent of this peer is as good as remote.
    int owner = Tags.isOwned(tag) ? self : Tags.ownerOf(tag);
    meter.add(Counter.EXTERNAL_INTERACTIONS, owner == self ? 0 : 1);
    asks.target[row] = AskTable.ELSEWHERE;
    if (asks.isProposal(row)) {
      proposals.put(row, owner);
    } else {
      forwarder.sendAsk(owner, takeOut(round, asks, row));
    }
  }

  private void compareSteps(Moment round, long askerStep, int targetTag) {
    if (!round.stage().deliversMessages() && askerStep != round.step() + Tags.leadOf(targetTag)) {
      meter.add(Counter.INVALID_STEP_INTERACTIONS, 1);
    }
  }

  private long askerStep(Moment round, AskTable asks, int row) {
    return asks.asker[row] == AskTable.ELSEWHERE
        ? round.step()
        : round.step() + Tags.leadOf(askerTag(asks, row));
  }

  private int askerTag(AskTable asks, int row) {
    return executor.store(asks.kind(row).asker()).view().tag[asks.asker[row]];
  }

  /** Takes an ask whose asker is to hear no more of it in this round. */
  private Ask takeOut(Moment round, AskTable asks, int row) {
    Ask ask = asks.get(row);
    ask.askerStep = askerStep(round, asks, row);
    asks.asker[row] = AskTable.ELSEWHERE;
    return ask;
  }

  /** Returns whether the ask is dealt with: put before its target, or refused. */
  private boolean hear(Moment round, RoutedAsk routed, AskTable asks) {
    Ask ask = routed.ask;
    Engagement engagement = engagements.get(ask.targetId);
    if (engagement == null) {
      int row = asks.add(ask, AskTable.ELSEWHERE, routed.addresseeIndex);
      compareSteps(round, ask.askerStep, executor.targetTag(asks, row));
      judged.put(row, routed);
      return true;
    }
    boolean outranked = ask.isProposal() && Ask.byPrecedence(engagement.proposal, ask) < 0;
    if (outranked) {
      sendVerdict(routed);
    }
    return outranked;
  }

  private boolean canBeHeard(RoutedAsk routed) {
    return routed.frees() || (routed.isVerdict && !engagements.containsKey(routed.addressee()));
  }

  private void sendVerdict(RoutedAsk routed) {
    if (routed.ask.hasContinuation() || routed.ask.isProposal()) {
      forwarder.sendVerdict(routed.origin, routed.ask, routed.generation);
    }
  }

  @Override
  public void conclude(Moment round, AskTable asks) {
    meter.exchanging(() -> close(round, asks));
  }

  private void close(Moment round, AskTable asks) {
    judged.forEach(
        (row, routed) -> {
          routed.ask.answer = asks.answer(row);
          sendVerdict(routed);
        });
    judged.clear();
    int rows = round.stage().hasAnswers() ? asks.size() : 0;
    proposals.forEach(
        (row, owner) -> {
          if (asks.isOffered(row)) {
            int proposer = asks.asker[row];
            engage(takeOut(round, asks, row), proposer, owner, round.step());
          }
        });
    proposals.clear();
    atHand.stream().filter(RoutedAsk::frees).forEach(routed -> free(routed, round.step()));
    atHand.removeIf(
        routed ->
            canBeHeard(routed)
                && asks.add(routed.ask, routed.addresseeIndex, AskTable.ELSEWHERE) >= 0);
    for (int row = 0; row < rows; row++) {
      int asker = asks.asker[row];
      if (asker != AskTable.ELSEWHERE
          && Tags.isEngaged(askerTag(asks, row))
          && asks.hasContinuation(row)) {
        // Its vote went to the proposal that it is engaged on, so this verdict frees nobody.
        RoutedAsk verdict =
            new RoutedAsk(takeOut(round, asks, row), true, self, forwarder.generation());
        verdict.addresseeIndex = asker;
        atHand.add(verdict);
      }
    }
    forwarder.flush();
  }

  private void engage(Ask proposal, int proposer, int owner, long step) {
    SpeciesStore store = askers(proposal);
    store.retag(proposer, Tags.engaged(store.view().tag[proposer]));
    engagements.put(proposal.askerId, new Engagement(proposal, step));
    forwarder.sendAsk(owner, proposal);
  }

  /**
   * The agent goes on from the step and stage at which it stopped, and may now have to change
   * peers.
   */
  private void free(RoutedAsk verdict, long step) {
    Ask proposal = verdict.ask;
    SpeciesStore store = askers(proposal);
    long missed = step - Objects.requireNonNull(engagements.remove(proposal.askerId)).step;
    store.retag(
        verdict.addresseeIndex,
        Tags.withLead(Tags.leadOf(store.view().tag[verdict.addresseeIndex]) - missed));
    executor.noteStray(store, verdict.addresseeIndex);
    lateArrivals.note(store, proposal.askerId);
  }

  private SpeciesStore askers(Ask ask) {
    return executor.store(ask.kind.asker());
  }
}
