package org.ghostgrid.viewer.watch;

import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.policy.Node;
import org.ghostgrid.core.policy.Onlooker;
import org.ghostgrid.core.post.Draft;
import org.ghostgrid.core.post.Post;
import org.ghostgrid.viewer.draw.Shot;
import org.ghostgrid.viewer.draw.Sketcher;
import org.jspecify.annotations.Nullable;

/**
 * One peer's side of being watched. It is held at the start and at the end until peer 0 has what it
 * wants, and in between only by a pause.
 *
 * <p>Letters bypass the clock, so that they flow while peers are held. Only a few are ever
 * unanswered, which leaves the transport's window to the run.
 */
public final class Sitter implements Onlooker {
  private static final long NEVER = Long.MAX_VALUE;

  /** How soon a held peer notices a wish of the page's, or a signal. Letters wake it at once. */
  private static final long DIRECTOR_POLL_NS = 5_000_000;

  private static final long POLL_NS = 200_000_000;

  private final Node node;
  private final Distribution distribution;
  private final Post post;
  private final @Nullable Director director;
  private final BooleanSupplier released;
  private final Queue<Order> orders = new ArrayDeque<>();
  private @Nullable Sketcher sketcher;
  private long holdAt = -1;
  private boolean ending;
  private boolean askedForRelease;

  /**
   * Makes the onlooker of one peer.
   *
   * @param studio what peer 0 works with; the others ignore it
   * @param released whether this process is to stop, which no pause may hinder
   */
  public Sitter(Node node, Distribution distribution, Studio studio, BooleanSupplier released) {
    this.node = node;
    this.distribution = distribution;
    this.released = released;
    post = node.post();
    director = post.self() == 0 ? new Director(node, studio) : null;
  }

  @Override
  public void afterStep(long step) {
    if (holdAt < 0) {
      holdAt = step;
    }
    attend(step, false);
  }

  @Override
  public void whileIdle(long step) {
    attend(step, true);
  }

  @Override
  public void atEnd(long step) {
    ending = true;
    while (ending) {
      if (director != null) {
        director.finish(step);
      }
      obey(step, true);
      if (ending) {
        await();
      }
    }
  }

  private void attend(long step, boolean idle) {
    boolean wasHeld;
    do {
      obey(step, idle);
      wasHeld = step >= holdAt;
      if (director != null) {
        director.direct(step, wasHeld || idle);
        obey(step, idle);
      }
      if (step >= holdAt) {
        await();
      }
    } while (wasHeld || step >= holdAt);
  }

  private void obey(long step, boolean idle) {
    post.takeFiled(Order.TOPIC).forEach(letter -> orders.add(Order.read(letter.body())));
    // A single step is taken before the next order, unless the clock forbids it.
    while (!orders.isEmpty()
        && (ending || (orders.element().due() <= step && (idle || holdAt != step + 1)))) {
      Order order = orders.remove();
      switch (order.kind()) {
        case DRAW -> post.meter().aside(() -> draw(Objects.requireNonNull(order.shot()), step));
        case PAUSE -> holdAt = step;
        case STEP -> holdAt = step + 1;
        case RESUME -> holdAt = NEVER;
        case END -> ending = false;
      }
    }
  }

  private void draw(Shot shot, long step) {
    long startNs = Allowance.cpuNs();
    if (sketcher == null) {
      sketcher = new Sketcher(node, distribution);
    }
    Draft reply = new Draft(Order.REPLY);
    sketcher.sketch(shot, step, reply.body());
    reply.body().writeLong(Allowance.cpuNs() - startNs);
    post.send(0, reply);
  }

  private void await() {
    post.meter()
        .aside(
            () -> {
              if (!askedForRelease && released.getAsBoolean()) {
                askedForRelease = true;
                post.send(0, new Draft(Order.REPLY, true));
              }
              // Peer 0's own letters are filed without waking it.
              if (!post.hasFiled(Order.REPLY, post.self())) {
                post.await(0, director == null ? POLL_NS : DIRECTOR_POLL_NS);
              }
            });
    // If peer 0 is stuck rather than pausing, its own watchdog says so.
    post.meter().noteProgress();
  }
}
