package org.ghostgrid.core.turn;

import java.util.Objects;
import java.util.Optional;
import org.ghostgrid.core.ask.AskTable;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.plan.Interaction;
import org.ghostgrid.core.plan.PairPlan;
import org.ghostgrid.core.plan.RequestPlan;
import org.ghostgrid.core.work.Specialiser;

/** The {@link Handlers} of one kind of ask; see {@link Specialiser}. */
public final class HandlersTemplate implements Handlers {
  private static final Class<? extends Turn> ASKER = constant(0, Turn.Factory.class).type();
  private static final Class<? extends Turn> TARGET = constant(1, Turn.Factory.class).type();
  private static final Packer PAYLOAD = constant(2, Packer.class);
  private static final Packer ANSWER = constant(3, Packer.class);
  private static final Packer OFFER = constant(4, Packer.class);

  private static <C> C constant(int position, Class<C> type) {
    return Specialiser.constant(HandlersTemplate.class, position, type);
  }

  @Override
  public void judge(Turn any, AskTable asks, int row) {
    RequestPlan<?, ?, ?> request = (RequestPlan<?, ?, ?>) asks.kind(row);
    Turn target = TARGET.cast(any);
    target.atCell(asks.cell(row));
    target.follow(asks.depth(row));
    if (request.answer() == null) {
      request.handler().accept(target, payload(asks, row));
      return;
    }
    Optional<Record> verdict = request.judge().apply(target, payload(asks, row));
    Objects.requireNonNull(verdict, "a judge returned null; Optional.empty() refuses");
    asks.setAnswered(row, verdict.isPresent());
    if (verdict.isPresent()) {
      ANSWER.write(
          verdict.get(),
          asks.words,
          asks.answerWord(row),
          asks.references,
          AskTable.answerPlace(row));
    }
  }

  @Override
  public void reply(Turn any, AskTable asks, int row) {
    Interaction kind = asks.kind(row);
    Turn asker = ASKER.cast(any);
    asker.follow(asks.depth(row));
    if (kind instanceof RequestPlan<?, ?, ?> request && asks.isAnswered(row)) {
      request.onAnswer().accept(asker, answer(asks, row));
    } else if (asks.target[row] == AskTable.EMPTY_POOL) {
      ((RequestPlan<?, ?, ?>) kind).onEmptyPool().accept(asker, payload(asks, row));
    } else if (kind.hasRefusal()) {
      kind.onRefusal().accept(asker, payload(asks, row));
    }
  }

  @Override
  public void commit(Turn agent, AskTable asks, int row, boolean isProposer) {
    PairPlan<?, ?, ?> pair = (PairPlan<?, ?, ?>) asks.kind(row);
    agent.follow(asks.depth(row));
    if (isProposer) {
      pair.effect(true).apply(ASKER.cast(agent), answer(asks, row), payload(asks, row));
    } else {
      Record offer =
          OFFER.read(asks.words, asks.offerWord(row), asks.references, AskTable.offerPlace(row));
      pair.effect(false).apply(TARGET.cast(agent), offer, payload(asks, row));
    }
  }

  private static Record payload(AskTable asks, int row) {
    return PAYLOAD.read(
        asks.words, asks.payloadWord(row), asks.references, AskTable.payloadPlace(row));
  }

  private static Record answer(AskTable asks, int row) {
    return ANSWER.read(
        asks.words, asks.answerWord(row), asks.references, AskTable.answerPlace(row));
  }
}
