package org.ghostgrid.policies.clock;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ghostgrid.core.agree.Courier;
import org.ghostgrid.core.agree.Judge;
import org.ghostgrid.core.post.Meter;
import org.ghostgrid.core.post.Post;
import org.ghostgrid.core.store.IdScan;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.store.Tags;
import org.ghostgrid.core.turn.Ask;
import org.ghostgrid.core.turn.Crew;
import org.ghostgrid.core.turn.Moment;
import org.jspecify.annotations.Nullable;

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

  private final List<Message> judged = new ArrayList<>();

  /** This round's proposals that must wait for the proposer's vote, and where they then go. */
  private final Map<Ask, Integer> proposals = new HashMap<>();

  private boolean inStage;

  LooseCourier(Crew crew, Post post, Forwarding forwarding, Latecomers latecomers) {
    this.latecomers = latecomers;
    this.crew = crew;
    this.forwarding = forwarding;
    meter = post.meter();
    self = post.self();
  }

  @Override
  public void carry(int peer, Ask message) {
    forwarding.sendAsk(peer, message);
  }

  @Override
  public @Nullable List<Ask> deliver(Moment round, List<Ask> asked) {
    return meter.exchanging(() -> open(round, asked));
  }

  private @Nullable List<Ask> open(Moment round, List<Ask> asked) {
    // Only once per stage, or a busy neighbour could keep this peer in rounds for ever.
    if (!inStage) {
      inStage = true;
      forwarding.sort();
      locate(forwarding.takeHeld(round.stage()));
    }
    List<Ask> heard = new ArrayList<>();
    asked.stream().filter(ask -> !ask.settled).forEach(ask -> route(ask, heard));
    atHand.removeIf(message -> !message.isVerdict && hear(message, heard));
    for (Ask ask : heard) {
      if (!round.stage().deliversMail()
          && ask.askerStep
              != round.step() + Tags.leadOf(targets(ask).view().tag[ask.targetIndex])) {
        meter.metOutOfStep();
      }
    }
    if (asked.isEmpty() && heard.isEmpty() && atHand.stream().noneMatch(this::canBeHeard)) {
      atHand.forEach(forwarding::hold);
      atHand.clear();
      inStage = false;
      forwarding.flush();
      return null;
    }
    return heard;
  }

  /** Finds the addressees in one scan of the ids, since they have moved since they were seen. */
  private void locate(List<Message> messages) {
    IdScan addressees = new IdScan(messages.size());
    messages.forEach(
        message -> addressees.want(crew.store(message.species()), message.addressee()));
    addressees.scan();
    for (Message message : messages) {
      int index = addressees.indexOf(crew.store(message.species()), message.addressee());
      message.ask.askerIndex = message.isVerdict ? index : Ask.ELSEWHERE;
      message.ask.targetIndex = message.isVerdict ? Ask.ELSEWHERE : index;
      if (index != IdScan.ABSENT) {
        atHand.add(message);
      } else if (!forwarding.isOverdue(message)) {
        forwarding.hold(message);
      } else if (!message.isVerdict) {
        Judge.audit(message.ask, meter);
        sendVerdict(message);
      }
    }
  }

  private void route(Ask ask, List<Ask> heard) {
    int tag = targets(ask).view().tag[ask.targetIndex];
    if (Tags.isFree(tag)) {
      heard.add(ask);
      return;
    }
    // An engaged agent of this peer is as good as remote.
    int owner = Tags.isOwned(tag) ? self : Tags.ownerOf(tag);
    if (owner != self) {
      meter.askedAcross();
    }
    ask.targetIndex = Ask.ELSEWHERE;
    if (ask.isProposal()) {
      proposals.put(ask, owner);
    } else {
      forwarding.sendAsk(owner, ask);
    }
  }

  /** Returns whether the ask is dealt with: put before its target, or refused. */
  private boolean hear(Message message, List<Ask> heard) {
    Ask ask = message.ask;
    Engagement engagement = engagements.get(ask.targetId);
    if (engagement == null) {
      heard.add(ask);
      judged.add(message);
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
  public List<Ask> conclude(Moment round, List<Ask> asked) {
    return meter.exchanging(() -> close(round, asked));
  }

  private List<Ask> close(Moment round, List<Ask> asked) {
    judged.forEach(this::sendVerdict);
    judged.clear();
    List<Ask> decided = new ArrayList<>();
    for (Ask ask : asked) {
      Integer owner = ask.isProposal() ? proposals.remove(ask) : null;
      if (owner != null && ask.offer != null) {
        engage(ask, owner, round.step());
      } else if (owner != null || ask.targetIndex != Ask.ELSEWHERE) {
        decided.add(ask);
      }
    }
    atHand.stream().filter(Message::frees).forEach(message -> free(message.ask, round.step()));
    List<Ask> concluded = new ArrayList<>();
    atHand.removeIf(message -> canBeHeard(message) && concluded.add(message.ask));
    for (Ask ask : decided) {
      if (!Tags.isEngaged(askers(ask).view().tag[ask.askerIndex])) {
        concluded.add(ask);
      } else if (ask.hasContinuation()) {
        // Its vote went to the proposal that it is engaged on, so this verdict frees nobody.
        atHand.add(new Message(ask, true, self, forwarding.generation()));
      }
    }
    forwarding.flush();
    return concluded;
  }

  private void engage(Ask proposal, int owner, long step) {
    SpeciesStore store = askers(proposal);
    store.retag(proposal.askerIndex, Tags.engaged(store.view().tag[proposal.askerIndex]));
    engagements.put(proposal.askerId, new Engagement(proposal, step));
    forwarding.sendAsk(owner, proposal);
  }

  /**
   * The agent goes on from the step and stage at which it stopped, and may now have to move house.
   */
  private void free(Ask proposal, long step) {
    SpeciesStore store = askers(proposal);
    long missed = step - Objects.requireNonNull(engagements.remove(proposal.askerId)).step;
    store.retag(
        proposal.askerIndex,
        Tags.withLead(Tags.leadOf(store.view().tag[proposal.askerIndex]) - missed));
    crew.noteStray(store, proposal.askerIndex);
    latecomers.note(store, proposal.askerId);
  }

  private SpeciesStore askers(Ask ask) {
    return crew.store(ask.kind.asker());
  }

  private SpeciesStore targets(Ask ask) {
    return crew.store(ask.kind.target());
  }
}
