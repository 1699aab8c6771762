package org.ghostgrid.viewer.watch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.ghostgrid.viewer.draw.Picture;
import org.ghostgrid.viewer.draw.PictureSpec;
import org.ghostgrid.viewer.page.FrameFolder;
import org.jspecify.annotations.Nullable;

/** Chooses the steps whose pictures go into the report, and stores them. */
public final class FrameRecorder implements PaintQueue.Client {
  /** Left to itself, a recorder keeps so many, and takes one part in so many of the run's time. */
  static final int MAX_KEPT = 40;

  static final int ONE_IN = 50;

  private static final long SAVED_NS = TimeUnit.SECONDS.toNanos(10);

  private final FrameFolder frames;
  private final PictureSpec spec;
  private final long every;
  private final Consumer<String> warn;
  private final TimeBudget budget;
  private final AtomicInteger unfinished = new AtomicInteger();
  private volatile boolean failed;
  private long considered = -1;
  private long taken = -1;

  /** Null until the first frame. Only the paint queue's thread uses it. */
  private @Nullable NavigableMap<Long, Path> kept;

  /**
   * Makes one that has yet to touch the folder.
   *
   * @param every steps between frames, whatever they cost; 0 to choose
   */
  public FrameRecorder(
      FrameFolder frames,
      PictureSpec spec,
      long every,
      Consumer<String> warn,
      LongSupplier clockNs) {
    this.frames = frames;
    this.spec = spec;
    this.every = every;
    this.warn = warn;
    budget = new TimeBudget(clockNs, ONE_IN);
  }

  PictureSpec spec() {
    return spec;
  }

  boolean isNew() {
    return considered < 0;
  }

  /** Whether to take a step, which the caller then must. */
  boolean wants(long step) {
    if (step <= considered || failed) {
      return false;
    }
    long stride = every > 0 ? every : stride(step);
    boolean first = isNew();
    boolean due = step / stride > considered / stride;
    considered = step;
    boolean affordable = every > 0 || (due && unfinished.get() == 0 && budget.debtNs() <= 0);
    return (first || (due && affordable)) && take(step);
  }

  /** Under a loose clock, a step's picture may predate what was still in flight. */
  boolean wantsLast(long step, boolean lockstep) {
    return !failed && (taken < step || !lockstep) && take(step);
  }

  private boolean take(long step) {
    taken = step;
    unfinished.incrementAndGet();
    return true;
  }

  /** Round, and growing with the run, since a model may stop long before its last step. */
  private static long stride(long step) {
    long power = 1;
    while (power * 10 <= step / MAX_KEPT) {
      power *= 10;
    }
    long wanted = step / MAX_KEPT / power;
    return power * (wanted >= 5 ? 5 : wanted >= 2 ? 2 : 1);
  }

  @Override
  public boolean keeps() {
    return true;
  }

  @Override
  public void accept(Picture picture, long costNs) {
    try {
      long step = picture.caption().step();
      if (kept == null) {
        // A resumed run drops the frames past its checkpoint, as it does the rows.
        frames.dropAfter(step);
        kept = frames.list();
      } else {
        // Not the first, whose cost is mostly the loading of classes.
        budget.charge(costNs, SAVED_NS);
      }
      Path file = frames.write(picture);
      if (every == 0) {
        kept.put(step, file);
        if (kept.size() == MAX_KEPT + 1) {
          long crowded = FrameFolder.mostCrowded(kept.navigableKeySet());
          Files.deleteIfExists(Objects.requireNonNull(kept.remove(crowded)));
        }
      }
      unfinished.decrementAndGet();
    } catch (IOException e) {
      fail(e);
    }
  }

  @Override
  public void fail(Throwable cause) {
    if (!failed) {
      failed = true;
      warn.accept("the run goes on without frames, since one could not be written: " + cause);
    }
  }
}
