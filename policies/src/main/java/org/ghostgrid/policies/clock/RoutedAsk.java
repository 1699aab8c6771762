package org.ghostgrid.policies.clock;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import org.ghostgrid.core.ask.Ask;
import org.ghostgrid.core.ask.AskCodec;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;

/**
 * An ask on its way to its target, or its verdict on the way back. It is addressed to an agent, not
 * a peer, and carries all that is needed at either end, so it can follow the agent anywhere.
 */
final class RoutedAsk {
  /** No deadline has been set. */
  static final long NEVER = Long.MAX_VALUE;

  final Ask ask;
  final boolean isVerdict;

  /** The peer that had the asker when it asked. */
  final int origin;

  /** The {@linkplain Progress generation} in which it was made. */
  final long generation;

  /** The pass after which an addressee that has not turned up is known to be dead. */
  long deadline = NEVER;

  /** The generation in which its addressee left the peer that last forwarded it; 0 if none has. */
  long trail;

  /** In the stage at hand, its addressee's index. */
  int addresseeIndex;

  RoutedAsk(Ask ask, boolean isVerdict, int origin, long generation) {
    this.ask = ask;
    this.isVerdict = isVerdict;
    this.origin = origin;
    this.generation = generation;
  }

  long addressee() {
    return isVerdict ? ask.askerId : ask.targetId;
  }

  SpeciesPlan<?> species() {
    return isVerdict ? ask.kind.asker() : ask.kind.target();
  }

  /** Whether this is the verdict that an engaged proposer is waiting for. */
  boolean frees() {
    return isVerdict && ask.offer != null;
  }

  void write(Output out) {
    AskCodec.write(out, ask);
    out.writeVarLong(ask.askerStep, true);
    AskCodec.writeVerdict(out, ask.offer, ask.kind.asker().codec());
    AskCodec.writeVerdict(out, ask.answer, ask.kind.answer());
    out.writeBoolean(isVerdict);
    out.writeVarInt(origin, true);
    out.writeVarLong(generation, true);
    out.writeVarLong(trail, true);
  }

  static RoutedAsk read(Input in, Plan plan) {
    Ask ask = AskCodec.read(in, plan);
    ask.askerStep = in.readVarLong(true);
    ask.offer = AskCodec.readVerdict(in, ask.kind.asker().codec());
    ask.answer = AskCodec.readVerdict(in, ask.kind.answer());
    RoutedAsk routed =
        new RoutedAsk(ask, in.readBoolean(), in.readVarInt(true), in.readVarLong(true));
    routed.trail = in.readVarLong(true);
    return routed;
  }
}
