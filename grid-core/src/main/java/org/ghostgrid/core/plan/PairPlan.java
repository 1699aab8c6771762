package org.ghostgrid.core.plan;

import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Pair;

/** A declared pair interaction. */
public final class PairPlan<S extends Record, T extends Record, P extends Record>
    extends Interaction implements Pair<S, T, P> {
  private final Effect<Record, Record, Record> onProposer;
  private final Effect<Record, Record, Record> onTarget;

  PairPlan(
      StagePlan stage,
      SpeciesPlan<S> proposer,
      SpeciesPlan<T> target,
      RecordCodec terms,
      Effect<S, T, P> onProposer,
      Effect<T, S, P> onTarget) {
    super(stage, proposer, target, terms);
    this.onProposer = erase(onProposer);
    this.onTarget = erase(onTarget);
  }

  @Override
  public Pair<S, T, P> onRefusal(BiConsumer<Agent<S>, P> continuation) {
    setRefusal(continuation);
    return this;
  }

  @Override
  public Pair<S, T, P> priority(ToDoubleFunction<P> priority) {
    setPriority(priority);
    return this;
  }

  /** A target accepts by sending back its state. */
  @Override
  public RecordCodec answer() {
    return target().codec();
  }

  public Effect<Record, Record, Record> effect(boolean forProposer) {
    return forProposer ? onProposer : onTarget;
  }

  @Override
  public Class<?> codeClass() {
    return onTarget.getClass();
  }
}
