package org.ghostgrid.policies.clock;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Objects;
import org.ghostgrid.core.plan.Interaction;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.turn.Ask;

/**
 * An ask on its way to its target, or its verdict on the way back. It is addressed to an agent, not
 * a peer, and carries all that is needed at either end, so it can follow the agent anywhere.
 */
final class Message {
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

  Message(Ask ask, boolean isVerdict, int origin, long generation) {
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
    Interaction kind = ask.kind;
    out.writeVarInt(kind.stage().index(), true);
    out.writeVarInt(kind.index(), true);
    out.writeLong(ask.askerId);
    out.writeLong(ask.targetId);
    kind.payload().write(out, ask.payload);
    if (kind.hasPriority()) {
      out.writeDouble(ask.priority);
    }
    out.writeLong(ask.tieBreaker);
    out.writeVarLong(ask.sequence, true);
    out.writeVarInt(ask.depth, true);
    out.writeVarLong(ask.askerStep, true);
    out.writeBoolean(ask.offer != null);
    if (ask.offer != null) {
      kind.asker().codec().write(out, ask.offer);
    }
    out.writeBoolean(ask.answer != null);
    if (ask.answer != null) {
      Objects.requireNonNull(kind.answer()).write(out, ask.answer);
    }
    out.writeBoolean(isVerdict);
    out.writeVarInt(origin, true);
    out.writeVarLong(generation, true);
  }

  static Message read(Input in, Plan plan) {
    Interaction kind =
        plan.stages().get(in.readVarInt(true)).interactions().get(in.readVarInt(true));
    Ask ask =
        new Ask(
            kind,
            in.readLong(),
            in.readLong(),
            kind.payload().read(in),
            kind.hasPriority() ? in.readDouble() : 0,
            in.readLong(),
            in.readVarLong(true));
    ask.depth = in.readVarInt(true);
    ask.askerStep = in.readVarLong(true);
    ask.offer = in.readBoolean() ? kind.asker().codec().read(in) : null;
    ask.answer = in.readBoolean() ? Objects.requireNonNull(kind.answer()).read(in) : null;
    return new Message(ask, in.readBoolean(), in.readVarInt(true), in.readVarLong(true));
  }
}
