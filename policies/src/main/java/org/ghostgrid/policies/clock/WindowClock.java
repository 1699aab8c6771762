package org.ghostgrid.policies.clock;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.ghostgrid.core.agree.AskCarrier;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.exchange.Outbox;
import org.ghostgrid.core.exchange.Outbox.ExchangeResult;
import org.ghostgrid.core.exchange.OutgoingPacket;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.policy.Clock;
import org.ghostgrid.core.policy.TransitTracker;
import org.ghostgrid.core.turn.Moment;

/**
 * A peer waits only when it is more than a window of steps ahead of the slowest. It acts on the
 * packets that have come, and never waits for ghosts, answers or migrants.
 */
public final class WindowClock implements Clock {
  /** The window of a run with no clock at all. */
  public static final long UNBOUNDED = Long.MAX_VALUE;

  private static final Topic DRAINED = Topic.of(Topic.Kind.DRAINED);

  /** How soon a finished peer looks again at messages that it could not yet deliver. */
  private static final long RETRY_NS = 1_000_000;

  private final Messenger messenger;
  private final long window;
  private final ProgressTracker progress;
  private final PacketBundler bundler;
  private final LateArrivals lateArrivals;
  private final LooseCarrier carrier;
  private final LooseTransitTracker transit;
  private final int patienceGenerations;
  private long maxSpread;
  private long servings;
  private boolean draining;

  /** The clock of a window; that of 0 is the strong one. */
  public static BiFunction<Messenger, AgentExecutor, Clock> of(long window) {
    return window == 0
        ? StrongClock::new
        : (messenger, executor) -> new WindowClock(messenger, executor, window);
  }

  private WindowClock(Messenger messenger, AgentExecutor executor, long window) {
    this.messenger = messenger;
    this.window = window;
    progress =
        new ProgressTracker(messenger.self(), messenger.peers(), messenger.meter()::noteProgress);
    bundler = new PacketBundler(messenger, progress);
    // An agent may change peers after every stage before it is registered, at three generations a
    // hop.
    patienceGenerations = 4 * (executor.plan().stages().size() + 2);
    AskForwarder forwarder = new AskForwarder(executor.plan(), messenger.self(), bundler, progress);
    lateArrivals = new LateArrivals(executor);
    carrier = new LooseCarrier(executor, messenger, forwarder, lateArrivals);
    transit = new LooseTransitTracker(executor.plan(), forwarder, lateArrivals);
  }

  @Override
  public ExchangeResult exchange(Outbox outbox) {
    outbox.packets().forEach(bundler::queue);
    return new ExchangeResult(poll(outbox.topic()), outbox.flags());
  }

  @Override
  public int peers() {
    return messenger.peers();
  }

  @Override
  public void send(int peer, OutgoingPacket packet) {
    bundler.queue(peer, packet);
  }

  @Override
  public List<Packet> collect(Topic topic, int from, int to) {
    return poll(topic);
  }

  @Override
  public List<Packet> poll(Topic topic) {
    return bundler.poll(topic);
  }

  @Override
  public boolean isReady(Topic topic, int peer) {
    return bundler.isReady(topic, peer);
  }

  @Override
  public AskCarrier carrier() {
    return carrier;
  }

  @Override
  public TransitTracker transit() {
    return transit;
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
    return messenger.self() == 0 && !draining
        ? key
        : HashKeys.with(HashKeys.with(key, messenger.self()), draining ? servings : 0);
  }

  @Override
  public boolean tick(long step, Runnable idle) {
    progress.endStep(step);
    endPass();
    maxSpread = Math.max(maxSpread, progress.lead());
    while (mustWait()) {
      idle.run();
      bundler.pump();
      if (mustWait()) {
        bundler.await(progress.slowest(), Messenger.PATIENCE_NS);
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
    while (messenger.takeQueued(DRAINED).isEmpty()) {
      long arrivals = bundler.arrivals();
      idle.run();
      servings++;
      serve.accept(moment -> lateArrivals.decide(moment, messenger.meter()));
      lateArrivals.endPass();
      boolean advanced = endPass();
      if (messenger.self() == 0 && progress.isAllQuiet()) {
        messenger.sendToAll(DRAINED, false, out -> {});
      } else if (!advanced && bundler.arrivals() == arrivals && !messenger.hasQueued(DRAINED, 0)) {
        bundler.await(progress.slowest(), transit.isHolding() ? RETRY_NS : Messenger.PATIENCE_NS);
      }
    }
  }

  @Override
  public void goOn(long slowestStep) {
    setDraining(false);
    progress.beginSegment(slowestStep);
  }

  private void setDraining(boolean now) {
    draining = now;
    lateArrivals.setDraining(now);
  }

  private boolean endPass() {
    transit.endPass();
    boolean advanced = progress.endPass();
    bundler.pump();
    return advanced;
  }
}
