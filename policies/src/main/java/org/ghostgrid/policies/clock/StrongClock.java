package org.ghostgrid.policies.clock;

import java.util.List;
import java.util.function.Consumer;
import org.ghostgrid.core.agree.Courier;
import org.ghostgrid.core.agree.LockstepCourier;
import org.ghostgrid.core.policy.Clock;
import org.ghostgrid.core.policy.Customs;
import org.ghostgrid.core.post.Draft;
import org.ghostgrid.core.post.Letter;
import org.ghostgrid.core.post.Mail;
import org.ghostgrid.core.post.Outbox;
import org.ghostgrid.core.post.Post;
import org.ghostgrid.core.post.Topic;
import org.ghostgrid.core.turn.Crew;
import org.ghostgrid.core.turn.Moment;

/**
 * Every exchange waits for all that was sent in it, so all peers are in the same round of the same
 * stage, and no peer can be more than one exchange ahead of another.
 *
 * <p>A peer must learn whom to wait for. Among a few peers, all write to all, even with nothing to
 * say: one hop. Among many that would be quadratic, so they hold a {@link RollCall}.
 */
public final class StrongClock implements Clock {
  private static final int MAX_PEERS_ALL_TO_ALL = 6;

  private final Post post;

  private final Courier courier;
  private final RollCall rollCall;

  public StrongClock(Post post, Crew crew) {
    this.post = post;
    rollCall = new RollCall(post);
    courier = new LockstepCourier(crew, this, post);
  }

  @Override
  public Courier courier() {
    return courier;
  }

  @Override
  public Customs customs() {
    return Customs.NONE;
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
  public void send(int peer, Draft draft) {
    post.send(peer, draft);
  }

  /** No letter comes before it is due. */
  @Override
  public List<Letter> poll(Topic topic) {
    return List.of();
  }

  @Override
  public Mail exchange(Outbox outbox) {
    return post.peers() <= MAX_PEERS_ALL_TO_ALL ? post.allToAll(outbox) : rollCall.exchange(outbox);
  }

  @Override
  public List<Letter> collect(Topic topic, int from, int to) {
    return post.collect(topic, from, to);
  }
}
