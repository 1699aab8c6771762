package org.ghostgrid.viewer.watch;

import java.util.ArrayDeque;
import java.util.Objects;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.exchange.OutgoingPacket;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.policy.StepListener;
import org.ghostgrid.viewer.draw.PicturePartWriter;
import org.ghostgrid.viewer.draw.PictureSpec;
import org.jspecify.annotations.Nullable;

/**
 * One peer's side of being watched. It is held at the start and at the end until peer 0 has what it
 * wants, and in between only by a pause.
 *
 * <p>Packets bypass the clock, so that they flow while peers are held. Only a few are ever
 * unanswered, which leaves the transport's window to the run.
 */
public final class ViewParticipant implements StepListener {
  private static final long NEVER = Long.MAX_VALUE;

  /** How soon a held peer notices a request of the page's, or a signal. Packets wake it at once. */
  private static final long COORDINATOR_POLL_NS = 5_000_000;

  private static final long POLL_NS = 200_000_000;

  private final PeerContext context;
  private final Distribution distribution;
  private final Messenger messenger;
  private final @Nullable ViewCoordinator coordinator;
  private final BooleanSupplier released;
  private final Queue<ViewCommand> commands = new ArrayDeque<>();
  private @Nullable PicturePartWriter writer;
  private long holdAt = -1;
  private boolean ending;
  private boolean askedForRelease;

  /**
   * Makes the listener of one peer.
   *
   * @param resources what peer 0 works with; the others ignore it
   * @param released whether this process is to stop, which no pause may hinder
   */
  public ViewParticipant(
      PeerContext context,
      Distribution distribution,
      ViewResources resources,
      BooleanSupplier released) {
    this.context = context;
    this.distribution = distribution;
    this.released = released;
    messenger = context.messenger();
    coordinator = messenger.self() == 0 ? new ViewCoordinator(context, resources) : null;
  }

  @Override
  public void afterStep(long step) {
    if (holdAt < 0) {
      holdAt = step;
    }
    serve(step, false);
  }

  @Override
  public void whileIdle(long step) {
    serve(step, true);
  }

  @Override
  public void atEnd(long step) {
    ending = true;
    while (ending) {
      if (coordinator != null) {
        coordinator.finish(step);
      }
      execute(step, true);
      if (ending) {
        await();
      }
    }
  }

  private void serve(long step, boolean idle) {
    boolean wasHeld;
    do {
      execute(step, idle);
      wasHeld = step >= holdAt;
      if (coordinator != null) {
        coordinator.coordinate(step, wasHeld || idle);
        execute(step, idle);
      }
      if (step >= holdAt) {
        await();
      }
    } while (wasHeld || step >= holdAt);
  }

  private void execute(long step, boolean idle) {
    messenger
        .takeQueued(ViewCommand.TOPIC)
        .forEach(packet -> commands.add(RecordCodec.decode(packet.body(), ViewCommand.class)));
    // A single step is taken before the next command, unless the clock forbids it.
    while (!commands.isEmpty()
        && (ending || (commands.element().due() <= step && (idle || holdAt != step + 1)))) {
      ViewCommand command = commands.remove();
      switch (command.kind()) {
        case DRAW ->
            messenger.meter().excluding(() -> draw(Objects.requireNonNull(command.spec()), step));
        case PAUSE -> holdAt = step;
        case STEP -> holdAt = step + 1;
        case RESUME -> holdAt = NEVER;
        case END -> ending = false;
      }
    }
  }

  private void draw(PictureSpec spec, long step) {
    long startNs = TimeBudget.cpuNs();
    if (writer == null) {
      writer = new PicturePartWriter(context, distribution);
    }
    OutgoingPacket reply = new OutgoingPacket(ViewCommand.REPLY);
    writer.write(spec, step, reply.body());
    reply.body().writeLong(TimeBudget.cpuNs() - startNs);
    messenger.send(0, reply);
  }

  private void await() {
    messenger
        .meter()
        .excluding(
            () -> {
              if (!askedForRelease && released.getAsBoolean()) {
                askedForRelease = true;
                messenger.send(0, new OutgoingPacket(ViewCommand.REPLY, true));
              }
              // Peer 0's own packets are queued without waking it.
              if (!messenger.hasQueued(ViewCommand.REPLY, messenger.self())) {
                messenger.await(0, coordinator == null ? POLL_NS : COORDINATOR_POLL_NS);
              }
            });
    // If peer 0 is stuck rather than pausing, its own watchdog says so.
    messenger.meter().noteProgress();
  }
}
