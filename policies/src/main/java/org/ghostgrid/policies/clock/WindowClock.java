package org.ghostgrid.policies.clock;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.ghostgrid.core.agree.Courier;
import org.ghostgrid.core.math.Keys;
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
 * A peer waits only when it is more than a window of steps ahead of the slowest. It acts on the
 * letters that have come, and never waits for ghosts, answers or migrants.
 */
public final class WindowClock implements Clock {
  /** The window of a run with no clock at all. */
  public static final long UNBOUNDED = Long.MAX_VALUE;

  private static final Topic DRAINED = Topic.of(Topic.Kind.DRAINED);

  /** How soon a finished peer looks again at messages that it could not yet deliver. */
  private static final long RETRY_NS = 1_000_000;

  private final Post post;
  private final long window;
  private final Progress progress;
  private final Relay relay;
  private final Latecomers latecomers;
  private final LooseCourier courier;
  private final LooseCustoms customs;
  private final int patienceGenerations;
  private long maxSpread;
  private long servings;
  private boolean draining;

  /** The clock of a window; that of 0 is the strong one. */
  public static BiFunction<Post, Crew, Clock> of(long window) {
    return window == 0 ? StrongClock::new : (post, crew) -> new WindowClock(post, crew, window);
  }

  private WindowClock(Post post, Crew crew, long window) {
    this.post = post;
    this.window = window;
    progress = new Progress(post.self(), post.peers(), post.meter()::noteProgress);
    relay = new Relay(post, progress);
    // An agent may change peers after every stage before it is registered, at three generations a
    // hop.
    patienceGenerations = 4 * (crew.plan().stages().size() + 2);
    Forwarding forwarding = new Forwarding(crew.plan(), post.self(), relay, progress);
    latecomers = new Latecomers(crew);
    courier = new LooseCourier(crew, post, forwarding, latecomers);
    customs = new LooseCustoms(crew.plan(), forwarding, latecomers);
  }

  @Override
  public Mail exchange(Outbox outbox) {
    outbox.drafts().forEach(relay::queue);
    return new Mail(poll(outbox.topic()), outbox.flag());
  }

  @Override
  public void send(int peer, Draft draft) {
    relay.queue(peer, draft);
  }

  @Override
  public List<Letter> collect(Topic topic, int from, int to) {
    return poll(topic);
  }

  @Override
  public List<Letter> poll(Topic topic) {
    return relay.poll(topic);
  }

  @Override
  public boolean isReady(Topic topic, int peer) {
    return relay.isReady(topic, peer);
  }

  @Override
  public Courier courier() {
    return courier;
  }

  @Override
  public Customs customs() {
    return customs;
  }

  @Override
  public boolean leavesInFlight() {
    return true;
  }

  @Override
  public long now() {
    return progress.generation();
  }

  @Override
  public boolean mayStillCome(long since) {
    progress.noteWork();
    return progress.generation() < since + patienceGenerations;
  }

  /**
   * An agent can meet the same step again on a slower peer, or on one that only serves, and must
   * not bear the same ids there. A lone peer keeps lockstep's key, and so its result.
   */
  @Override
  public long stageKey(long key) {
    return post.self() == 0 && !draining
        ? key
        : Keys.with(Keys.with(key, post.self()), draining ? servings : 0);
  }

  @Override
  public boolean tick(long step, Runnable idle) {
    progress.endStep(step);
    endPass();
    maxSpread = Math.max(maxSpread, progress.lead());
    while (mustWait()) {
      idle.run();
      relay.pump();
      if (mustWait()) {
        relay.await(progress.slowest(), Post.PATIENCE_NS);
      }
    }
    return progress.lead() <= window;
  }

  private boolean mustWait() {
    return progress.lead() > window && !progress.isLeftAhead(window);
  }

  @Override
  public long maxSpread() {
    return maxSpread;
  }

  @Override
  public void drain(Consumer<Consumer<Moment>> serve, Runnable idle) {
    setDraining(true);
    progress.finish();
    while (post.takeFiled(DRAINED).isEmpty()) {
      long arrivals = relay.arrivals();
      idle.run();
      servings++;
      serve.accept(moment -> latecomers.decide(moment, post.meter()));
      latecomers.endPass();
      boolean advanced = endPass();
      if (post.self() == 0 && progress.isAllQuiet()) {
        for (int peer = 0; peer < post.peers(); peer++) {
          post.send(peer, new Draft(DRAINED));
        }
      } else if (!advanced && relay.arrivals() == arrivals && !post.hasFiled(DRAINED, 0)) {
        relay.await(progress.slowest(), customs.isHolding() ? RETRY_NS : Post.PATIENCE_NS);
      }
    }
  }

  @Override
  public void goOn(long slowestStep) {
    setDraining(false);
    progress.beginLeg(slowestStep);
  }

  private void setDraining(boolean now) {
    draining = now;
    latecomers.setDraining(now);
  }

  private boolean endPass() {
    customs.endPass();
    boolean advanced = progress.endPass();
    relay.pump();
    return advanced;
  }
}
