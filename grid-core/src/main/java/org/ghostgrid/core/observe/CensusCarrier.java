package org.ghostgrid.core.observe;

import com.esotericsoftware.kryo.io.Output;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.exchange.OutgoingPacket;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.PacketChannel;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.report.PeerStats;

/**
 * Takes the parts of a census to peer 0, and its answers back. In lockstep they are summed on their
 * way up the tree of peers. Under a loose clock they are of different steps, and each goes by
 * itself.
 */
final class CensusCarrier {
  private static final Topic PARTS = Topic.of(Topic.Kind.PEER_CENSUS);

  private final Messenger messenger;
  private final Plan plan;
  private final boolean lockstep;

  /** On peer 0 in lockstep, those that are yet to be collected. */
  private List<PeerCensus> summed = List.of();

  private boolean halt;

  CensusCarrier(PeerContext context) {
    messenger = context.messenger();
    plan = context.plan();
    lockstep = !context.clock().leavesInFlight();
  }

  /** On peer 0, whether any peer has asked to halt. */
  boolean hasHeardHalt() {
    return halt;
  }

  void send(PeerCensus own, boolean halts, PacketChannel channel) {
    if (!lockstep) {
      OutgoingPacket packet = new OutgoingPacket(PARTS, halts);
      own.write(packet.body());
      channel.send(0, packet);
      return;
    }
    halt |= halts;
    PeerCensus total = own;
    List<PeerStats> below = new ArrayList<>();
    for (Packet packet : messenger.takeFromChildren(PARTS)) {
      PeerCensus part = read(packet);
      total = total.plus(part);
      below.add(part.stats());
      while (!packet.body().end()) {
        below.add(RecordCodec.decode(packet.body(), PeerStats.class));
      }
    }
    PeerCensus whole = total;
    messenger.sendUp(
        PARTS,
        halt,
        out -> {
          whole.write(out);
          below.forEach(stats -> RecordCodec.encode(out, stats));
        });
    if (messenger.self() == 0) {
      summed =
          Stream.concat(Stream.of(whole), below.stream().map(PeerCensus::summedElsewhere)).toList();
    }
  }

  /** On peer 0, the parts to act on now. */
  List<PeerCensus> collect(PacketChannel channel) {
    return lockstep
        ? summed
        : channel.collect(PARTS, 0, messenger.peers()).stream().map(this::read).toList();
  }

  /** From peer 0 to all. */
  void answer(Topic topic, boolean flag, Consumer<Output> body, PacketChannel channel) {
    if (lockstep) {
      messenger.broadcast(topic, flag, body);
    } else {
      channel.sendToAll(topic, flag, body);
    }
  }

  private PeerCensus read(Packet packet) {
    halt |= packet.flag();
    return PeerCensus.read(packet.body(), plan);
  }
}
