package org.ghostgrid.policies.clock;

import com.carrotsearch.hppc.LongLongHashMap;
import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.core.ask.Ask;
import org.ghostgrid.core.exchange.Outbox;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.StagePlan;

/** Sends messages after agents that have left, and holds the rest until their stage comes round. */
final class AskForwarder {
  private static final Topic MESSAGES = Topic.of(Topic.Kind.ASKS);

  /** A ghost may show where an agent was some generations before a message was made from it. */
  private static final int MARGIN_GENERATIONS = 16;

  private static final int PEER_BITS = 20;
  private static final long UNKNOWN = -1;

  private final Plan plan;
  private final int self;
  private final PacketBundler bundler;
  private final ProgressTracker progress;
  private final boolean hasMessages;

  /** By agent id, the generation in which it left and, in the low bits, the peer it went to. */
  private final LongLongHashMap addresses = new LongLongHashMap();

  private final List<List<RoutedAsk>> heldByStage = new ArrayList<>();
  private Outbox outbox = new Outbox(MESSAGES);
  private long pass;
  private long sweptUpTo;

  AskForwarder(Plan plan, int self, PacketBundler bundler, ProgressTracker progress) {
    this.plan = plan;
    this.self = self;
    this.bundler = bundler;
    this.progress = progress;
    hasMessages = plan.stages().stream().anyMatch(stage -> !stage.interactions().isEmpty());
    plan.stages().forEach(stage -> heldByStage.add(new ArrayList<>()));
  }

  void departed(long id, int peer) {
    if (hasMessages) {
      addresses.put(id, progress.generation() << PEER_BITS | peer);
    }
  }

  void admitted(long id) {
    addresses.remove(id);
  }

  void sendAsk(int peer, Ask ask) {
    send(peer, new RoutedAsk(ask, false, self, progress.generation()));
  }

  void sendVerdict(int peer, Ask ask, long askedInGeneration) {
    // The asker may have left at any time since it asked.
    send(peer, new RoutedAsk(ask, true, peer, askedInGeneration));
  }

  long generation() {
    return progress.generation();
  }

  private void send(int peer, RoutedAsk routed) {
    progress.vouchFor(routed.generation);
    if (peer == self) {
      hold(routed);
    } else {
      routed.write(outbox.to(peer));
    }
  }

  void hold(RoutedAsk routed) {
    heldByStage.get(routed.ask.kind.stage().index()).add(routed);
  }

  /** Takes in what has come, and sends on whatever is for an agent that has left. */
  void sort() {
    if (!hasMessages) {
      return;
    }
    for (Packet packet : bundler.poll(MESSAGES)) {
      while (!packet.body().end()) {
        hold(RoutedAsk.read(packet.body(), plan));
      }
    }
    heldByStage.forEach(held -> held.removeIf(this::forward));
    flush();
  }

  private boolean forward(RoutedAsk routed) {
    progress.vouchFor(routed.generation);
    long address = addresses.getOrDefault(routed.addressee(), UNKNOWN);
    // An address from an earlier stay, of an agent that is on its way back here, leads along others
    // that may have expired.
    if (address == UNKNOWN || address >> PEER_BITS < routed.trail - 1) {
      return false;
    }
    routed.trail = address >> PEER_BITS;
    send((int) (address & ((1 << PEER_BITS) - 1)), routed);
    return true;
  }

  void flush() {
    if (!outbox.packets().isEmpty()) {
      outbox.packets().forEach(bundler::queue);
      outbox = new Outbox(MESSAGES);
      bundler.pump();
    }
  }

  List<RoutedAsk> takeHeld(StagePlan stage) {
    return heldByStage.set(stage.index(), new ArrayList<>());
  }

  /**
   * For a message whose addressee is neither here nor known to have left, says whether it is dead.
   * It may be among migrants that came before the message, but those are admitted within one pass.
   */
  boolean isOverdue(RoutedAsk routed) {
    routed.deadline = Math.min(routed.deadline, pass + 1);
    return pass >= routed.deadline;
  }

  boolean isHolding() {
    return heldByStage.stream().anyMatch(held -> !held.isEmpty());
  }

  void endPass() {
    pass++;
    if (isHolding()) {
      progress.noteWork();
    }
    long expired = progress.oldestInFlight() - MARGIN_GENERATIONS;
    if (expired >= sweptUpTo + MARGIN_GENERATIONS) {
      addresses.removeAll((id, address) -> address >> PEER_BITS < expired);
      sweptUpTo = expired;
    }
  }
}
