package org.ghostgrid.core.plan;

import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Request;
import org.jspecify.annotations.Nullable;

/** A declared request. */
public final class RequestPlan<S extends Record, T extends Record, P extends Record>
    extends Interaction implements Request<S, T, P> {
  private @Nullable BiFunction<Agent<Record>, Record, Optional<Record>> judge;
  private @Nullable BiConsumer<Agent<Record>, Record> handler;
  private @Nullable BiConsumer<Agent<Record>, Record> onAnswer;
  private @Nullable RecordCodec answer;
  private @Nullable BiConsumer<Agent<Record>, Record> onEmptyPool;

  RequestPlan(StagePlan stage, SpeciesPlan<S> asker, SpeciesPlan<T> target, RecordCodec payload) {
    super(stage, asker, target, payload);
  }

  @Override
  public <A extends Record> Request<S, T, P> judge(
      Class<A> answerType,
      BiFunction<Agent<T>, P, Optional<A>> judge,
      BiConsumer<Agent<S>, A> onAnswer) {
    checkHasNoCode();
    this.judge = erase(judge);
    this.onAnswer = erase(onAnswer);
    this.answer = RecordCodec.of(answerType);
    return this;
  }

  @Override
  public Request<S, T, P> handle(BiConsumer<Agent<T>, P> handler) {
    checkHasNoCode();
    this.handler = erase(handler);
    return this;
  }

  private void checkHasNoCode() {
    stage().checkOpen();
    if (hasCode()) {
      throw new IllegalStateException(
          "a request takes one judge() or one handle(), and one from claim() has its own");
    }
  }

  private boolean hasCode() {
    return judge != null || handler != null;
  }

  @Override
  public Request<S, T, P> onRefusal(BiConsumer<Agent<S>, P> continuation) {
    setRefusal(continuation);
    return this;
  }

  @Override
  public Request<S, T, P> onEmptyPool(BiConsumer<Agent<S>, P> continuation) {
    stage().checkOpen();
    onEmptyPool = erase(continuation);
    return this;
  }

  public BiConsumer<Agent<Record>, Record> onEmptyPool() {
    return Objects.requireNonNullElse(onEmptyPool, (me, payload) -> {});
  }

  @Override
  public Request<S, T, P> priority(ToDoubleFunction<P> priority) {
    setPriority(priority);
    return this;
  }

  @Override
  public @Nullable RecordCodec answer() {
    return answer;
  }

  /** Of a request that has an answer. */
  public BiFunction<Agent<Record>, Record, Optional<Record>> judge() {
    return Objects.requireNonNull(judge);
  }

  /** Of one that has none. */
  public BiConsumer<Agent<Record>, Record> handler() {
    return Objects.requireNonNull(handler);
  }

  @Override
  public Class<?> codeClass() {
    return (answer == null ? handler() : judge()).getClass();
  }

  public BiConsumer<Agent<Record>, Record> onAnswer() {
    return Objects.requireNonNull(onAnswer);
  }

  void checkComplete() {
    if (!hasCode() && stage().deliversMessages()) {
      throw new IllegalStateException(
          "the message " + payload().type().getSimpleName() + " needs handle()");
    }
    String which =
        "the request " + payload().type().getSimpleName() + " of stage " + stage().name();
    if (!hasCode()) {
      throw new IllegalStateException(which + " needs judge() or handle()");
    }
    if (answer == null && hasRefusal()) {
      throw new IllegalStateException(
          which + " gets no answer, so onRefusal() would never run; use judge()");
    }
  }
}
