package org.ghostgrid.core.ask;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Objects;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.plan.Interaction;
import org.ghostgrid.core.plan.Plan;
import org.jspecify.annotations.Nullable;

/**
 * How an ask is saved, and how it travels under a loose clock.
 *
 * <pre>
 * stage, kind (varints) | asker id | target id | payload | priority, if the model gives one
 * | tie-breaker | sequence, cell, depth (varints) | rehearsed (1 byte) | if so, the ghost's verdict
 *
 * verdict: yes or no (1 byte) | the answer or state, if yes
 * </pre>
 */
public final class AskCodec {
  private AskCodec() {}

  public static void write(Output out, Ask ask) {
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
    out.writeVarInt(ask.cell, true);
    out.writeVarInt(ask.depth, true);
    out.writeBoolean(ask.rehearsed);
    if (ask.rehearsed) {
      writeVerdict(out, ask.answer, kind.answer());
    }
  }

  public static Ask read(Input in, Plan plan) {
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
    ask.cell = in.readVarInt(true);
    ask.depth = in.readVarInt(true);
    ask.rehearsed = in.readBoolean();
    ask.answer = ask.rehearsed ? readVerdict(in, kind.answer()) : null;
    return ask;
  }

  public static void writeVerdict(
      Output out, @Nullable Record verdict, @Nullable RecordCodec codec) {
    out.writeBoolean(verdict != null);
    if (verdict != null) {
      Objects.requireNonNull(codec).write(out, verdict);
    }
  }

  public static @Nullable Record readVerdict(Input in, @Nullable RecordCodec codec) {
    return in.readBoolean() ? Objects.requireNonNull(codec).read(in) : null;
  }
}
