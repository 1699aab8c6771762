package org.ghostgrid.policies.clock;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ghostgrid.core.agree.Courier;
import org.ghostgrid.core.post.Meter;
import org.ghostgrid.core.post.Post;
import org.ghostgrid.core.store.IdScan;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.store.Tags;
import org.ghostgrid.core.turn.Ask;
import org.ghostgrid.core.turn.AskTable;
import org.ghostgrid.core.turn.Crew;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.work.IntList;

/**
 * The courier for peers that are not in step. An ask is judged when its stage next comes round on
 * the target's peer, and its verdict is heard likewise.
 *
 * <p>A proposer backs its proposal before sending it, and is then {@linkplain Tags engaged}: it is
 * left exactly as it was until the verdict comes, so both effects can happen or neither. Whatever
 * comes for it meanwhile waits, except a proposal of lower precedence than its own, which is
 * refused. Waits thus run only downhill, and never in a circle, even when two agents propose to
 * each other.
 */
final class LooseCourier implements Courier {
  private record Engagement(Ask proposal, long step) {}

  private final Crew crew;
  private final Meter meter;
  private final int self;
  private final Forwarding forwarding;
  private final Latecomers latecomers;
  private final Map<Long, Engagement> engagements = new HashMap<>();

  /** The messages of this stage whose addressees are here, with their indices set. */
  private final List<Message> atHand = new ArrayList<>();

  /** By row, those that are put before their targets in this round. */
  private final Map<Integer, Message> judged = new LinkedHashMap<>();

  /**
   * This round's rows of proposals that must wait for the proposer's vote, and where they then go.
   */
  private final Map<Integer, Integer> proposals = new LinkedHashMap<>();

  private boolean inStage;

  LooseCourier(Crew crew, Post post, Forwarding forwarding, Latecomers latecomers) {
    this.latecomers = latecomers;
    this.crew = crew;
    this.forwarding = forwarding;
    meter = post.meter();
    self = post.self();
  }

  @Override
  public void carry(int peer, AskTable mail, IntList rows) {
    rows.forEach(row -> forwarding.sendAsk(peer, mail.get(row)));
  }

  @Override
  public boolean deliver(Moment round, AskTable asks) {
    return meter.exchanging(() -> open(round, asks));
  }

  private boolean open(Moment round, AskTable asks) {
    // Only once per stage, or a busy neighbour could keep this peer in rounds for ever.
    if (!inStage) {
      inStage = true;
      forwarding.sort();
      locate(forwarding.takeHeld(round.stage()));
    }
    boolean anyAsked = false;
    for (int row = 0; row < asks.size(); row++) {
      anyAsked |= asks.target[row] != AskTable.ELSEWHERE;
      if (asks.target[row] != AskTable.ELSEWHERE && !asks.is(row, AskTable.SETTLED)) {
        route(round, asks, row);
      }
    }
    atHand.removeIf(message -> !message.isVerdict && hear(round, message, asks));
    if (!anyAsked && judged.isEmpty() && atHand.stream().noneMatch(this::canBeHeard)) {
      atHand.forEach(forwarding::hold);
      atHand.clear();
      inStage = false;
      forwarding.flush();
      return false;
    }
    return true;
  }

  /** Finds the addressees in one scan of the ids, since they have moved since they were seen. */
  private void locate(List<Message> messages) {
    IdScan addressees = new IdScan(messages.size());
    messages.forEach(
        message -> addressees.want(crew.store(message.species()), message.addressee()));
    addressees.scan();
    for (Message message : messages) {
      message.addresseeIndex =
          addressees.indexOf(crew.store(message.species()), message.addressee());
      if (message.addresseeIndex != IdScan.ABSENT) {
        atHand.add(message);
      } else if (!forwarding.isOverdue(message)) {
        forwarding.hold(message);
      } else if (!message.isVerdict) {
        meter.answeredIncoherently(message.ask.rehearsed && message.ask.answer != null ? 1 : 0);
        meter.droppedMessages(message.ask.kind.stage().deliversMail() ? 1 : 0);
        sendVerdict(message);
      }
    }
  }

  private void route(Moment round, AskTable asks, int row) {
    int tag = crew.targetTag(asks, row);
    if (Tags.isFree(tag)) {
      compareSteps(round, askerStep(round, asks, row), tag);
      return;
    }
    // An engaged agent of this peer is as good as remote.
    int owner = Tags.isOwned(tag) ? self : Tags.ownerOf(tag);
    meter.askedAcross(owner == self ? 0 : 1);
    asks.target[row] = AskTable.ELSEWHERE;
    if (asks.isProposal(row)) {
      proposals.put(row, owner);
    } else {
      forwarding.sendAsk(owner, takeOut(round, asks, row));
    }
  }

  private void compareSteps(Moment round, long askerStep, int targetTag) {
    if (!round.stage().deliversMail() && askerStep != round.step() + Tags.leadOf(targetTag)) {
      meter.metOutOfStep();
    }
  }

  private long askerStep(Moment round, AskTable asks, int row) {
    return asks.asker[row] == AskTable.ELSEWHERE
        ? round.step()
        : round.step() + Tags.leadOf(askerTag(asks, row));
  }

  private int askerTag(AskTable asks, int row) {
    return crew.store(asks.kind(row).asker()).view().tag[asks.asker[row]];
  }

  /** Takes an ask whose asker is to hear no more of it in this round. */
  private Ask takeOut(Moment round, AskTable asks, int row) {
    Ask ask = asks.get(row);
    ask.askerStep = askerStep(round, asks, row);
    asks.asker[row] = AskTable.ELSEWHERE;
    return ask;
  }

  /** Returns whether the ask is dealt with: put before its target, or refused. */
  private boolean hear(Moment round, Message message, AskTable asks) {
    Ask ask = message.ask;
    Engagement engagement = engagements.get(ask.targetId);
    if (engagement == null) {
      int row = asks.add(ask, AskTable.ELSEWHERE, message.addresseeIndex);
      compareSteps(round, ask.askerStep, crew.targetTag(asks, row));
      judged.put(row, message);
      return true;
    }
    boolean outranked = ask.isProposal() && Ask.byPrecedence(engagement.proposal, ask) < 0;
    if (outranked) {
      sendVerdict(message);
    }
    return outranked;
  }

  private boolean canBeHeard(Message message) {
    return message.frees() || (message.isVerdict && !engagements.containsKey(message.addressee()));
  }

  private void sendVerdict(Message message) {
    if (message.ask.hasContinuation() || message.ask.isProposal()) {
      forwarding.sendVerdict(message.origin, message.ask, message.generation);
    }
  }

  @Override
  public void conclude(Moment round, AskTable asks) {
    meter.exchanging(() -> close(round, asks));
  }

  private void close(Moment round, AskTable asks) {
    judged.forEach(
        (row, message) -> {
          message.ask.answer = asks.answer(row);
          sendVerdict(message);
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
    atHand.stream().filter(Message::frees).forEach(message -> free(message, round.step()));
    atHand.removeIf(
        message ->
            canBeHeard(message)
                && asks.add(message.ask, message.addresseeIndex, AskTable.ELSEWHERE) >= 0);
    for (int row = 0; row < rows; row++) {
      int asker = asks.asker[row];
      if (asker != AskTable.ELSEWHERE
          && Tags.isEngaged(askerTag(asks, row))
          && asks.hasContinuation(row)) {
        // Its vote went to the proposal that it is engaged on, so this verdict frees nobody.
        Message verdict =
            new Message(takeOut(round, asks, row), true, self, forwarding.generation());
        verdict.addresseeIndex = asker;
        atHand.add(verdict);
      }
    }
    forwarding.flush();
  }

  private void engage(Ask proposal, int proposer, int owner, long step) {
    SpeciesStore store = askers(proposal);
    store.retag(proposer, Tags.engaged(store.view().tag[proposer]));
    engagements.put(proposal.askerId, new Engagement(proposal, step));
    forwarding.sendAsk(owner, proposal);
  }

  /**
   * The agent goes on from the step and stage at which it stopped, and may now have to move house.
   */
  private void free(Message verdict, long step) {
    Ask proposal = verdict.ask;
    SpeciesStore store = askers(proposal);
    long missed = step - Objects.requireNonNull(engagements.remove(proposal.askerId)).step;
    store.retag(
        verdict.addresseeIndex,
        Tags.withLead(Tags.leadOf(store.view().tag[verdict.addresseeIndex]) - missed));
    crew.noteStray(store, verdict.addresseeIndex);
    latecomers.note(store, proposal.askerId);
  }

  private SpeciesStore askers(Ask ask) {
    return crew.store(ask.kind.asker());
  }
}
