package org.ghostgrid.oracle;

import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Pair;

/** A kind of pair. */
final class DeclaredPair<S extends Record, T extends Record, P extends Record>
    implements Pair<S, T, P> {
  private final Breed<S> proposers;
  private final Breed<T> targets;
  private final Effect<S, T, P> onProposer;
  private final Effect<T, S, P> onTarget;
  private BiConsumer<Agent<S>, P> onRefusal = (me, terms) -> {};
  private ToDoubleFunction<P> priority = terms -> 0;

  DeclaredPair(
      Breed<S> proposers, Breed<T> targets, Effect<S, T, P> onProposer, Effect<T, S, P> onTarget) {
    this.proposers = proposers;
    this.targets = targets;
    this.onProposer = onProposer;
    this.onTarget = onTarget;
  }

  @Override
  public Pair<S, T, P> onRefusal(BiConsumer<Agent<S>, P> continuation) {
    onRefusal = continuation;
    return this;
  }

  @Override
  public Pair<S, T, P> priority(ToDoubleFunction<P> value) {
    priority = value;
    return this;
  }

  Plea plea(Body from, Body to, P terms) {
    return new Plea(from, to, priority.applyAsDouble(terms)) {
      @Override
      boolean isProposal() {
        return true;
      }

      @Override
      void grant(Phase phase) {
        S askerAtVote = proposers.type().cast(asker.state);
        T targetAtVote = targets.type().cast(target.state);
        onProposer.apply(phase.actor(proposers, asker), targetAtVote, terms);
        onTarget.apply(phase.actor(targets, target), askerAtVote, terms);
      }

      @Override
      void reply(Phase phase) {
        if (!asker.paired) {
          onRefusal.accept(phase.actor(proposers, asker), terms);
        }
      }
    };
  }
}
