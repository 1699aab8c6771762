package org.ghostgrid.core.agree;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.post.Exchange;
import org.ghostgrid.core.post.Letter;
import org.ghostgrid.core.post.Mail;
import org.ghostgrid.core.post.Meter;
import org.ghostgrid.core.post.Outbox;
import org.ghostgrid.core.post.Post;
import org.ghostgrid.core.post.Topic;
import org.ghostgrid.core.store.IdScan;
import org.ghostgrid.core.store.Tags;
import org.ghostgrid.core.turn.Ask;
import org.ghostgrid.core.turn.AskCodec;
import org.ghostgrid.core.turn.Crew;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.work.IntList;
import org.jspecify.annotations.Nullable;

/**
 * The courier for peers that are all in the same round: each ask is judged, and its verdict heard,
 * in the round it was made for.
 *
 * <p>A letter of verdicts has one for each ask that came from its addressee and needs one, then the
 * sender's own vote on each proposal that went there, all in the order of the asks.
 */
public final class LockstepCourier implements Courier {
  private final Crew crew;
  private final Exchange clock;
  private final Meter meter;
  private final int self;
  private final int peers;
  private final Map<Integer, List<Ask>> sentTo = new HashMap<>();
  private final Map<Integer, List<Ask>> heardFrom = new HashMap<>();
  private final Map<Integer, List<Ask>> mailByPeer = new HashMap<>();

  public LockstepCourier(Crew crew, Exchange clock, Post post) {
    this.crew = crew;
    this.clock = clock;
    meter = post.meter();
    self = post.self();
    peers = post.peers();
  }

  @Override
  public void carry(int peer, Ask message) {
    mailByPeer.computeIfAbsent(peer, unused -> new ArrayList<>()).add(message);
  }

  @Override
  public @Nullable List<Ask> deliver(Moment round, List<Ask> asked) {
    if (round.stage().deliversMail()) {
      // A handler of messages sees nobody, so it cannot ask, and one round is enough.
      return round.round() == 0 ? meter.exchanging(() -> swapMail(round.stage())) : null;
    }
    List<Ask> heard = new ArrayList<>(asked.size());
    return meter.exchanging(() -> swapAsks(round.stage(), asked, heard)) ? heard : null;
  }

  private List<Ask> swapMail(StagePlan stage) {
    List<Ask> arrived = new ArrayList<>(mailByPeer.getOrDefault(self, List.of()));
    mailByPeer.remove(self);
    Outbox outbox = new Outbox(new Topic(Topic.Kind.ASKS, stage.index()));
    mailByPeer.forEach(
        (peer, messages) -> messages.forEach(message -> AskCodec.write(outbox.to(peer), message)));
    mailByPeer.clear();
    for (Letter letter : clock.exchange(outbox).letters()) {
      while (!letter.body().end()) {
        arrived.add(AskCodec.read(letter.body(), crew.plan()));
      }
    }
    IdScan addressees = new IdScan(arrived.size());
    arrived.forEach(
        message -> addressees.want(crew.store(message.kind.target()), message.targetId));
    addressees.scan();
    List<Ask> heard = new ArrayList<>(arrived.size());
    for (Ask message : arrived) {
      message.targetIndex = addressees.indexOf(crew.store(message.kind.target()), message.targetId);
      if (message.targetIndex == IdScan.ABSENT) {
        meter.droppedMessage();
      } else {
        heard.add(message);
      }
    }
    return heard;
  }

  private boolean swapAsks(StagePlan stage, List<Ask> asked, List<Ask> heard) {
    sentTo.clear();
    heardFrom.clear();
    Outbox outbox = new Outbox(new Topic(Topic.Kind.ASKS, stage.index()), !asked.isEmpty());
    IntList remote =
        crew.workers()
            .select(
                peers == 1 ? 0 : asked.size(),
                position -> !Tags.isOwned(asked.get(position).targetTag));
    int next = 0;
    for (int k = 0; k < remote.size(); k++) {
      heard.addAll(asked.subList(next, remote.get(k)));
      next = remote.get(k) + 1;
      Ask ask = asked.get(remote.get(k));
      if (!ask.settled) {
        AskCodec.writePlaced(outbox.to(Tags.ownerOf(ask.targetTag)), ask, crew);
        expect(sentTo, Tags.ownerOf(ask.targetTag), ask);
        ask.targetIndex = Ask.ELSEWHERE;
        meter.askedAcross();
      }
    }
    heard.addAll(asked.subList(next, asked.size()));
    Mail mail = clock.exchange(outbox);
    for (Letter letter : mail.letters()) {
      while (!letter.body().end()) {
        Ask ask = AskCodec.readPlaced(letter.body(), crew);
        expect(heardFrom, letter.from(), ask);
        heard.add(ask);
      }
    }
    return mail.anyFlag();
  }

  private static void expect(Map<Integer, List<Ask>> byPeer, int peer, Ask ask) {
    if (ask.kind.answer() != null && !ask.rehearsed) {
      byPeer.computeIfAbsent(peer, unused -> new ArrayList<>()).add(ask);
    }
  }

  @Override
  public List<Ask> conclude(Moment round, List<Ask> asked) {
    if (round.stage().interactions().stream().anyMatch(kind -> kind.answer() != null)) {
      meter.exchanging(() -> swapVerdicts(round.stage()));
    }
    return asked;
  }

  private void swapVerdicts(StagePlan stage) {
    Outbox outbox = new Outbox(new Topic(Topic.Kind.VERDICTS, stage.index()));
    heardFrom.forEach(
        (peer, asks) ->
            asks.forEach(
                ask -> AskCodec.writeVerdict(outbox.to(peer), ask.answer, ask.kind.answer())));
    sentTo.forEach(
        (peer, asks) ->
            asks.stream()
                .filter(Ask::isProposal)
                .forEach(
                    ask ->
                        AskCodec.writeVerdict(
                            outbox.to(peer), ask.offer, ask.kind.asker().codec())));
    for (Letter letter : clock.exchange(outbox).letters()) {
      for (Ask ask : sentTo.getOrDefault(letter.from(), List.of())) {
        ask.answer = AskCodec.readVerdict(letter.body(), ask.kind.answer());
      }
      for (Ask ask : heardFrom.getOrDefault(letter.from(), List.of())) {
        if (ask.isProposal()) {
          ask.offer = AskCodec.readVerdict(letter.body(), ask.kind.asker().codec());
        }
      }
    }
  }
}
