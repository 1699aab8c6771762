package org.ghostgrid.viewer.watch;

import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.ghostgrid.viewer.draw.Picture;
import org.ghostgrid.viewer.draw.PictureSpec;
import org.jspecify.annotations.Nullable;

/**
 * Where pages leave their requests, and the run finds them. The run never waits for a page: one
 * that has stalled simply asks for nothing.
 */
public final class ViewControls {
  /** A pause lapses when no page has been heard from for so long, so that no run hangs on one. */
  static final long PAUSE_LAPSE_NS = TimeUnit.MINUTES.toNanos(10);

  /** Pictures for pages take one part in so many of a running run's time. */
  static final int ONE_IN = 25;

  /** How far ahead of its allowance a page may go when its user has just zoomed or clicked. */
  private static final long MAX_DEBT_NS = TimeUnit.SECONDS.toNanos(5);

  /** A page that was heard from so lately is taken to be open. */
  private static final long OPEN_NS = TimeUnit.SECONDS.toNanos(3);

  private static final int MAX_REQUESTS = 16;
  private static final int MAX_STEPS = 64;

  /** A picture that a page has asked for. */
  final class PictureRequest implements PaintQueue.Client {
    private final PictureSpec spec;
    private final boolean urgent;
    private final CompletableFuture<Picture> answer = new CompletableFuture<>();
    private boolean free;

    PictureRequest(PictureSpec spec, boolean urgent) {
      this.spec = spec;
      this.urgent = urgent;
    }

    PictureSpec spec() {
      return spec;
    }

    @Override
    public boolean keeps() {
      return false;
    }

    @Override
    public void accept(Picture picture, long costNs) {
      budget.charge(free ? 0 : costNs, 0);
      finished(picture);
      answer.complete(picture);
    }

    @Override
    public void fail(Throwable cause) {
      finished(null);
      answer.completeExceptionally(cause);
    }
  }

  private final LongSupplier clockNs;
  private final TimeBudget budget;
  private final Queue<PictureRequest> requests = new ArrayDeque<>();
  private @Nullable PictureSpec lastSpec;
  private @Nullable Picture lastPicture;
  private long heardNs;
  private long heldAt = -1;
  private int steps;
  private boolean paused;
  private boolean released;
  private boolean busy;

  public ViewControls(boolean startPaused, LongSupplier clockNs) {
    this.clockNs = clockNs;
    paused = startPaused;
    budget = new TimeBudget(clockNs, ONE_IN);
    heardNs = clockNs.getAsLong();
  }

  /** Notes that a page is there. */
  public synchronized void notePage() {
    heardNs = clockNs.getAsLong();
  }

  public synchronized boolean hasOpenPage() {
    return lastSpec != null && clockNs.getAsLong() - heardNs < OPEN_NS;
  }

  public synchronized void pause(boolean wanted) {
    paused = wanted;
    steps = 0;
  }

  /** Takes one step, or only pauses if the run was going. */
  public synchronized void step() {
    steps = paused ? Math.min(MAX_STEPS, steps + 1) : 0;
    paused = true;
  }

  /** Lifts any pause for good, since the run is to stop. */
  public synchronized void release() {
    released = true;
  }

  public synchronized boolean isPaused() {
    if (paused && (released || clockNs.getAsLong() - heardNs > PAUSE_LAPSE_NS)) {
      pause(false);
    }
    return paused;
  }

  /** The step after which peer 0 stands still, or -1. */
  public synchronized long heldAt() {
    return paused && steps == 0 ? heldAt : -1;
  }

  /**
   * Asks for a picture. Cancelling the answer withdraws the request.
   *
   * @return empty if too many are waiting
   */
  public synchronized Optional<CompletableFuture<Picture>> ask(PictureSpec spec, boolean urgent) {
    requests.removeIf(request -> request.answer.isDone());
    if (requests.size() == MAX_REQUESTS) {
      return Optional.empty();
    }
    PictureRequest request = new PictureRequest(spec, urgent);
    requests.add(request);
    lastSpec = spec;
    return Optional.of(request.answer);
  }

  /** After the run, that of its final state if a page was open. */
  public synchronized Optional<Picture> lastPicture() {
    return Optional.ofNullable(lastPicture);
  }

  synchronized void noteHeld(boolean held, long step) {
    heldAt = held ? step : -1;
  }

  synchronized boolean takeStep() {
    if (steps == 0) {
      return false;
    }
    steps--;
    heldAt = -1;
    return true;
  }

  /** The next that can be afforded. One at a time is drawn, and after any steps asked for. */
  synchronized Optional<PictureRequest> takeRequest(boolean free) {
    if (requests.isEmpty() || busy || steps > 0) {
      return Optional.empty();
    }
    requests.removeIf(request -> request.answer.isDone());
    long debtNs = budget.debtNs();
    Optional<PictureRequest> next =
        requests.stream()
            .filter(request -> free || debtNs <= (request.urgent ? MAX_DEBT_NS : 0))
            .findFirst();
    if (next.isPresent()) {
      requests.remove(next.get());
      next.get().free = free;
      busy = true;
    }
    return next;
  }

  synchronized Optional<PictureRequest> lastRequest() {
    return lastSpec != null && hasOpenPage()
        ? Optional.of(new PictureRequest(lastSpec, true))
        : Optional.empty();
  }

  private synchronized void finished(@Nullable Picture picture) {
    busy = false;
    lastPicture = picture;
  }
}
