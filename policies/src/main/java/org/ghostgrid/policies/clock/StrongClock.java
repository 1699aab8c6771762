package org.ghostgrid.policies.clock;

import java.util.List;
import java.util.function.Consumer;
import org.ghostgrid.core.agree.AskCarrier;
import org.ghostgrid.core.agree.LockstepCarrier;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.exchange.Outbox;
import org.ghostgrid.core.exchange.Outbox.ExchangeResult;
import org.ghostgrid.core.exchange.OutgoingPacket;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.policy.Clock;
import org.ghostgrid.core.policy.TransitTracker;
import org.ghostgrid.core.turn.Moment;

/**
 * Every exchange waits for all that was sent in it, so all peers are in the same round of the same
 * stage, and no peer can be more than one exchange ahead of another.
 *
 * <p>A peer must learn whom to wait for. Among a few peers, all write to all, even with nothing to
 * say: one hop. Among many that would be quadratic, so they hold a {@link TreeExchange}.
 */
public final class StrongClock implements Clock {
  private static final int MAX_PEERS_ALL_TO_ALL = 6;

  private final Messenger messenger;

  private final AskCarrier carrier;
  private final TreeExchange tree;

  public StrongClock(Messenger messenger, AgentExecutor executor) {
    this.messenger = messenger;
    tree = new TreeExchange(messenger);
    carrier = new LockstepCarrier(executor, this, messenger);
  }

  @Override
  public AskCarrier carrier() {
    return carrier;
  }

  @Override
  public TransitTracker transit() {
    return TransitTracker.NONE;
  }

  @Override
  public boolean leavesInFlight() {
    return false;
  }

  @Override
  public long now() {
    return 0;
  }

  @Override
  public boolean mayStillCome(long since) {
    return false;
  }

  @Override
  public long stageKey(long key) {
    return key;
  }

  /** Waiting for the step's census has already held this peer back. */
  @Override
  public boolean tick(long step, Runnable idle) {
    return true;
  }

  @Override
  public long maxSpread() {
    return 0;
  }

  @Override
  public void drain(Consumer<Consumer<Moment>> serve, Runnable idle) {}

  @Override
  public boolean isReady(Topic topic, int peer) {
    return true;
  }

  @Override
  public int peers() {
    return messenger.peers();
  }

  @Override
  public void send(int peer, OutgoingPacket packet) {
    messenger.send(peer, packet);
  }

  /** No packet comes before it is due. */
  @Override
  public List<Packet> poll(Topic topic) {
    return List.of();
  }

  @Override
  public ExchangeResult exchange(Outbox outbox) {
    return messenger.peers() <= MAX_PEERS_ALL_TO_ALL
        ? messenger.allToAll(outbox)
        : tree.exchange(outbox);
  }

  @Override
  public List<Packet> collect(Topic topic, int from, int to) {
    return messenger.collect(topic, from, to);
  }
}
