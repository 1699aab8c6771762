package org.ghostgrid.core.agree;

import com.esotericsoftware.kryo.io.Input;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.ghostgrid.core.post.Exchange;
import org.ghostgrid.core.post.Letter;
import org.ghostgrid.core.post.Mail;
import org.ghostgrid.core.post.Meter;
import org.ghostgrid.core.post.Outbox;
import org.ghostgrid.core.post.Post;
import org.ghostgrid.core.post.Topic;
import org.ghostgrid.core.store.Tags;
import org.ghostgrid.core.turn.AskCodec;
import org.ghostgrid.core.turn.AskTable;
import org.ghostgrid.core.turn.AskTableCodec;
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

  // By peer, rows of this round.
  private final Map<Integer, IntList> sentTo = new HashMap<>();
  private final Map<Integer, IntList> heardFrom = new HashMap<>();

  private Outbox carried = new Outbox(Topic.of(Topic.Kind.ASKS));

  public LockstepCourier(Crew crew, Exchange clock, Post post) {
    this.crew = crew;
    this.clock = clock;
    meter = post.meter();
    self = post.self();
    peers = post.peers();
  }

  @Override
  public void carry(int peer, AskTable mail, IntList rows) {
    if (peer == self) {
      // They would have been found.
      meter.droppedMessages(rows.size());
    } else {
      AskTableCodec.write(carried.to(peer), mail, rows);
    }
  }

  @Override
  public boolean deliver(Moment round, AskTable asks) {
    if (!round.stage().deliversMail()) {
      return meter.exchanging(() -> swapAsks(asks));
    }
    // A handler of messages sees nobody, so it cannot ask, and one round is enough.
    if (round.round() == 0) {
      meter.exchanging(() -> swapMail(asks));
    }
    return round.round() == 0;
  }

  private void swapMail(AskTable mail) {
    int first = mail.size();
    for (Letter letter : clock.exchange(carried).letters()) {
      while (!letter.body().end()) {
        AskTableCodec.read(letter.body(), mail);
      }
    }
    carried = new Outbox(carried.topic());
    crew.findAddressees(mail, first);
    meter.droppedMessages(mail.countWithoutTarget(first));
  }

  private boolean swapAsks(AskTable asks) {
    sentTo.clear();
    heardFrom.clear();
    Outbox outbox = new Outbox(new Topic(Topic.Kind.ASKS, asks.stage().index()), asks.size() > 0);
    IntList remote = peers == 1 ? new IntList() : crew.asksOfGhosts(asks);
    IntList[] byOwner = new IntList[peers];
    for (int k = 0; k < remote.size(); k++) {
      int owner = Tags.ownerOf(crew.targetTag(asks, remote.get(k)));
      if (byOwner[owner] == null) {
        byOwner[owner] = new IntList();
        sentTo.put(owner, byOwner[owner]);
      }
      byOwner[owner].add(remote.get(k));
    }
    sentTo.forEach((peer, rows) -> AskTableCodec.writePlaced(outbox.to(peer), asks, rows, crew));
    remote.forEach(row -> asks.target[row] = AskTable.ELSEWHERE);
    meter.askedAcross(remote.size());
    Mail mail = clock.exchange(outbox);
    for (Letter letter : mail.letters()) {
      int first = AskTableCodec.readPlaced(letter.body(), asks, crew);
      heardFrom.put(letter.from(), IntList.range(first, asks.size()));
    }
    return mail.anyFlag();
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
    heardFrom.forEach(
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
    for (Letter letter : clock.exchange(outbox).letters()) {
      Input in = letter.body();
      forEach(
          sentTo.get(letter.from()),
          answered,
          row -> asks.setAnswer(row, AskCodec.readVerdict(in, asks.kind(row).answer())));
      forEach(
          heardFrom.get(letter.from()),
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
