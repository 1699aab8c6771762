package org.ghostgrid.core.agree;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.plan.Interaction;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.post.Exchange;
import org.ghostgrid.core.post.Letter;
import org.ghostgrid.core.post.Mail;
import org.ghostgrid.core.post.Meter;
import org.ghostgrid.core.post.Outbox;
import org.ghostgrid.core.post.Topic;
import org.ghostgrid.core.store.Columns;
import org.ghostgrid.core.store.Tags;
import org.ghostgrid.core.turn.Ask;
import org.ghostgrid.core.turn.Crew;
import org.ghostgrid.core.turn.Moment;
import org.jspecify.annotations.Nullable;

/**
 * The courier for peers that are all in the same round: each ask is judged, and its verdict heard,
 * in the round it was made for.
 *
 * <pre>
 * ask:     kind (varint) | asker id | target id | target x | target y | tie-breaker
 *          | sequence (varint) | priority, if the model gives one | payload
 * verdict: yes or no (1 byte) | the answer or state, if yes
 * </pre>
 *
 * A letter of verdicts has one for each ask that came from its addressee and needs one, then the
 * sender's own vote on each proposal that went there, all in the order of the asks.
 */
public final class LockstepCourier implements Courier {
  private final Crew crew;
  private final Exchange clock;
  private final Meter meter;
  private final Map<Integer, List<Ask>> sentTo = new HashMap<>();
  private final Map<Integer, List<Ask>> heardFrom = new HashMap<>();

  public LockstepCourier(Crew crew, Exchange clock, Meter meter) {
    this.crew = crew;
    this.clock = clock;
    this.meter = meter;
  }

  @Override
  public @Nullable List<Ask> deliver(Moment round, List<Ask> asked) {
    List<Ask> heard = new ArrayList<>(asked.size());
    return meter.exchanging(() -> swapAsks(round, asked, heard)) ? heard : null;
  }

  private boolean swapAsks(Moment round, List<Ask> asked, List<Ask> heard) {
    StagePlan stage = round.stage();
    sentTo.clear();
    heardFrom.clear();
    Outbox outbox = new Outbox(new Topic(Topic.Kind.ASKS, stage.index()), !asked.isEmpty());
    for (Ask ask : asked) {
      Columns targets = crew.store(ask.kind.target()).view();
      int tag = targets.tag[ask.targetIndex];
      if (Tags.isOwned(tag)) {
        heard.add(ask);
      } else {
        write(outbox.to(Tags.ownerOf(tag)), ask, targets);
        expect(sentTo, Tags.ownerOf(tag), ask);
        ask.targetIndex = Ask.ELSEWHERE;
        meter.askedAcross();
      }
    }
    Mail mail = clock.exchange(outbox);
    for (Letter letter : mail.letters()) {
      while (!letter.body().end()) {
        Ask ask = read(letter.body(), stage);
        ask.depth = round.round();
        expect(heardFrom, letter.from(), ask);
        heard.add(ask);
      }
    }
    return mail.anyFlag();
  }

  private static void expect(Map<Integer, List<Ask>> byPeer, int peer, Ask ask) {
    if (ask.kind.answer() != null) {
      byPeer.computeIfAbsent(peer, unused -> new ArrayList<>()).add(ask);
    }
  }

  private static void write(Output out, Ask ask, Columns targets) {
    out.writeVarInt(ask.kind.index(), true);
    out.writeLong(ask.askerId);
    out.writeLong(ask.targetId);
    out.writeDouble(targets.x[ask.targetIndex]);
    out.writeDouble(targets.y[ask.targetIndex]);
    out.writeLong(ask.tieBreaker);
    out.writeVarLong(ask.sequence, true);
    if (ask.kind.hasPriority()) {
      out.writeDouble(ask.priority);
    }
    ask.kind.payload().write(out, ask.payload);
  }

  private Ask read(Input in, StagePlan stage) {
    Interaction kind = stage.interactions().get(in.readVarInt(true));
    long askerId = in.readLong();
    long targetId = in.readLong();
    int targetIndex =
        crew.store(kind.target()).index().find(targetId, in.readDouble(), in.readDouble());
    if (targetIndex < 0) {
      throw new IllegalStateException(
          "asked for " + kind.target().name() + " " + targetId + ", who is not here");
    }
    long tieBreaker = in.readLong();
    long sequence = in.readVarLong(true);
    double priority = kind.hasPriority() ? in.readDouble() : 0;
    Ask ask =
        new Ask(kind, askerId, targetId, kind.payload().read(in), priority, tieBreaker, sequence);
    ask.targetIndex = targetIndex;
    return ask;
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
            asks.forEach(ask -> writeVerdict(outbox.to(peer), ask.answer, ask.kind.answer())));
    sentTo.forEach(
        (peer, asks) ->
            asks.stream()
                .filter(Ask::isProposal)
                .forEach(
                    ask -> writeVerdict(outbox.to(peer), ask.offer, ask.kind.asker().codec())));
    for (Letter letter : clock.exchange(outbox).letters()) {
      for (Ask ask : sentTo.getOrDefault(letter.from(), List.of())) {
        ask.answer = readVerdict(letter.body(), ask.kind.answer());
      }
      for (Ask ask : heardFrom.getOrDefault(letter.from(), List.of())) {
        if (ask.isProposal()) {
          ask.offer = readVerdict(letter.body(), ask.kind.asker().codec());
        }
      }
    }
  }

  private static void writeVerdict(
      Output out, @Nullable Record verdict, @Nullable RecordCodec codec) {
    out.writeBoolean(verdict != null);
    if (verdict != null && codec != null) {
      codec.write(out, verdict);
    }
  }

  private static @Nullable Record readVerdict(Input in, @Nullable RecordCodec codec) {
    return in.readBoolean() && codec != null ? codec.read(in) : null;
  }
}
