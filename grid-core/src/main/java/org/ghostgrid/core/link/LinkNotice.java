package org.ghostgrid.core.link;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.List;

/**
 * Word to one agent's owner about one of its ends of links, or to any peer about where an agent is.
 *
 * <pre>
 * kind (1 byte) | lane, peer + 1 (varints) | agent id | for a link: other id | weight | key
 * </pre>
 *
 * @param lane as the agent has the link, or is to; it also says the agent's species
 * @param peer the owner of the other end; or, for {@link Kind#OWNER}, of the agent itself
 */
record LinkNotice(Kind kind, int lane, int peer, long agent, long other, double weight, int key) {
  private static final List<Kind> KINDS = List.of(Kind.values());

  /** What is to be done. */
  enum Kind {
    /** The agent is now on the peer, or is dead if there is none. */
    OWNER,
    /** To a registrar: pass this on as {@link #LINK}. */
    FIND,
    /** Add the end if the agent lives, and answer with {@link #LINKED}. */
    LINK,
    /** Add the end, whose counterpart the other agent now has. */
    LINKED,
    CUT
  }

  static LinkNotice owner(int lane, long agent, int peer) {
    return new LinkNotice(Kind.OWNER, lane, peer, agent, 0, 0, 0);
  }

  LinkNotice as(Kind next) {
    return new LinkNotice(next, lane, peer, agent, other, weight, key);
  }

  /** To the other end of the same link, which has it in a lane, from the given peer. */
  LinkNotice reversed(Kind next, int itsLane, int from) {
    return new LinkNotice(next, itsLane, from, other, agent, weight, key);
  }

  void write(Output out) {
    out.writeByte(KINDS.indexOf(kind));
    out.writeVarInt(lane, true);
    out.writeVarInt(peer + 1, true);
    out.writeLong(agent);
    if (kind != Kind.OWNER) {
      out.writeLong(other);
      out.writeDouble(weight);
      out.writeInt(key);
    }
  }

  static LinkNotice read(Input in) {
    Kind kind = KINDS.get(in.readByte());
    int lane = in.readVarInt(true);
    int peer = in.readVarInt(true) - 1;
    return kind == Kind.OWNER
        ? owner(lane, in.readLong(), peer)
        : new LinkNotice(
            kind, lane, peer, in.readLong(), in.readLong(), in.readDouble(), in.readInt());
  }
}
