package org.ghostgrid.oracle;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Request;
import org.ghostgrid.oracle.Event.Kind;

/** A kind of request. */
final class DeclaredRequest<S extends Record, T extends Record, P extends Record>
    implements Request<S, T, P> {
  private final Breed<S> askers;
  final Breed<T> targets;

  /** Returns what the asker is to run, or nothing to refuse. */
  private BiFunction<Agent<T>, P, Optional<Consumer<Agent<S>>>> verdict;

  private BiConsumer<Agent<S>, P> onRefusal = (me, payload) -> {};
  private boolean hasRefusal;
  private BiConsumer<Agent<S>, P> onEmptyPool = (me, payload) -> {};
  private ToDoubleFunction<P> priority = payload -> 0;

  DeclaredRequest(Breed<S> askers, Breed<T> targets) {
    this.askers = askers;
    this.targets = targets;
  }

  @Override
  public <A extends Record> Request<S, T, P> judge(
      Class<A> answer,
      BiFunction<Agent<T>, P, Optional<A>> judge,
      BiConsumer<Agent<S>, A> onAnswer) {
    verdict =
        (me, payload) ->
            judge.apply(me, payload).map(said -> asker -> onAnswer.accept(asker, said));
    return this;
  }

  @Override
  public Request<S, T, P> handle(BiConsumer<Agent<T>, P> handler) {
    verdict =
        (me, payload) -> {
          handler.accept(me, payload);
          return Optional.of(asker -> {});
        };
    return this;
  }

  @Override
  public Request<S, T, P> onRefusal(BiConsumer<Agent<S>, P> continuation) {
    onRefusal = continuation;
    hasRefusal = true;
    return this;
  }

  @Override
  public Request<S, T, P> priority(ToDoubleFunction<P> value) {
    priority = value;
    return this;
  }

  @Override
  public Request<S, T, P> onEmptyPool(BiConsumer<Agent<S>, P> continuation) {
    onEmptyPool = continuation;
    return this;
  }

  Plea pleaToEmptyPool(Body from, P payload) {
    return new Plea(from, from, 0) {
      @Override
      boolean isProposal() {
        return false;
      }

      @Override
      void grant(Phase phase) {}

      @Override
      void reply(Phase phase) {
        onEmptyPool.accept(phase.actor(askers, asker), payload);
      }
    };
  }

  Plea plea(Body from, Body to, P payload) {
    return new Plea(from, to, priority.applyAsDouble(payload)) {
      private Optional<Consumer<Agent<S>>> answer = Optional.empty();

      @Override
      boolean isProposal() {
        return false;
      }

      @Override
      boolean hearsRefusal() {
        return hasRefusal;
      }

      @Override
      void grant(Phase phase) {
        answer = verdict.apply(phase.actor(targets, target), payload);
      }

      @Override
      void reply(Phase phase) {
        phase.stage.note(answer.isPresent() ? Kind.ANSWER : Kind.REFUSAL, ends());
        answer.orElse(me -> onRefusal.accept(me, payload)).accept(phase.actor(askers, asker));
      }
    };
  }
}
