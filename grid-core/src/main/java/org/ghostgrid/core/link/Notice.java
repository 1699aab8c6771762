package org.ghostgrid.core.link;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.List;
import org.ghostgrid.core.store.Ties;

/**
 * Word to one agent's owner about one of its ties, or to a registrar about an agent.
 *
 * <pre>
 * kind (1 byte) | agent id | peer (varint), for a registrar's own business
 * kind (1 byte) | agent id | other id | weight | mark, for a tie
 * </pre>
 *
 * @param mark as the addressed agent has it, or is to; see {@link Ties}
 */
record Notice(Kind kind, long agent, long other, double weight, long mark) {
  private static final List<Kind> KINDS = List.of(Kind.values());

  /** What is to be done. */
  enum Kind {
    /** The agent is now on the mark's peer. */
    HERE,
    /** The agent is dead. */
    GONE,
    /** To a registrar: pass this on as {@link #LINK}. */
    FIND,
    /** Add the tie if the agent lives, and answer with {@link #LINKED}. */
    LINK,
    /** Add the tie, which the other end now has. */
    LINKED,
    CUT,
    /** The other end is now on the mark's peer. */
    MOVED
  }

  static Notice about(Kind kind, long agent, int peer) {
    return new Notice(kind, agent, 0, 0, Ties.mark(0, peer, 0));
  }

  /** To the other end of a tie, whose own end is on the given peer. */
  static Notice across(Kind kind, long own, long[] ties, int tie, int peer) {
    return new Notice(
        kind,
        Ties.other(ties, tie),
        own,
        Ties.weight(ties, tie),
        Ties.mirrored(Ties.markOf(ties, tie), peer));
  }

  Notice as(Kind next) {
    return new Notice(next, agent, other, weight, mark);
  }

  /** To the other end of the same link, from the given peer. */
  Notice reversed(Kind next, int peer) {
    return new Notice(next, other, agent, weight, Ties.mirrored(mark, peer));
  }

  int peer() {
    return Ties.peerIn(mark);
  }

  private static boolean isAboutTie(Kind kind) {
    return kind != Kind.HERE && kind != Kind.GONE;
  }

  void write(Output out) {
    out.writeByte(KINDS.indexOf(kind));
    out.writeLong(agent);
    if (isAboutTie(kind)) {
      out.writeLong(other);
      out.writeDouble(weight);
      out.writeLong(mark);
    } else {
      out.writeVarInt(peer(), true);
    }
  }

  static Notice read(Input in) {
    Kind kind = KINDS.get(in.readByte());
    return isAboutTie(kind)
        ? new Notice(kind, in.readLong(), in.readLong(), in.readDouble(), in.readLong())
        : about(kind, in.readLong(), in.readVarInt(true));
  }
}
