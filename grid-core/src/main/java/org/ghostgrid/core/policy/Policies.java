package org.ghostgrid.core.policy;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.exchange.Messenger;

/** The policies of a run. Each peer makes its own instances. */
public record Policies(
    BiFunction<Messenger, AgentExecutor, Clock> clock,
    Function<PeerContext, Distribution> distribution,
    Function<PeerContext, WritePolicy> writes,
    BiFunction<PeerContext, Distribution, StepListener> listener,
    TurnSizes turnSizes) {
  /** With nobody looking on. */
  public Policies(
      BiFunction<Messenger, AgentExecutor, Clock> clock,
      Function<PeerContext, Distribution> distribution,
      Function<PeerContext, WritePolicy> writes) {
    this(clock, distribution, writes, (context, placed) -> StepListener.NONE, TurnSizes.AUTOMATIC);
  }

  /** With one more listener. */
  public Policies watchedBy(BiFunction<PeerContext, Distribution, StepListener> other) {
    return new Policies(
        clock,
        distribution,
        writes,
        (context, placed) ->
            StepListener.both(listener.apply(context, placed), other.apply(context, placed)),
        turnSizes);
  }

  public Policies with(TurnSizes sizes) {
    return new Policies(clock, distribution, writes, listener, sizes);
  }
}
