package org.ghostgrid.viewer.watch;

import com.esotericsoftware.kryo.io.Input;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.viewer.draw.Picture;
import org.ghostgrid.viewer.draw.PicturePainter;
import org.ghostgrid.viewer.draw.PictureSpec;
import org.jspecify.annotations.Nullable;

/** Paints pictures on a thread of its own, so that the run goes on meanwhile. */
final class PaintQueue {
  /** Only a frame for every few steps fills this, and then the run waits for it. */
  private static final int MAX_WAITING = 4;

  private static final long CLOSE_SECONDS = 60;

  /** Whoever asked for a picture. It is called on the paint queue's thread. */
  interface Client {
    /** Whether the picture will be stored. */
    boolean keeps();

    /** Takes the picture, and about how much time it cost the run. */
    void accept(Picture picture, long costNs);

    void fail(Throwable cause);
  }

  private final Plan plan;
  private final Semaphore room = new Semaphore(MAX_WAITING);
  private @Nullable ExecutorService thread;
  private @Nullable PicturePainter painter;
  private boolean closed;

  PaintQueue(Plan plan) {
    this.plan = plan;
  }

  void submit(PictureSpec spec, List<Input> parts, Client client) {
    // The peer's watchdog bounds this wait.
    room.acquireUninterruptibly();
    synchronized (this) {
      if (closed) {
        room.release();
        return;
      }
      if (thread == null) {
        thread = Executors.newSingleThreadExecutor(PaintQueue::daemon);
      }
      thread.execute(() -> paint(spec, parts, client));
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "ghostgrid-paint");
    thread.setDaemon(true);
    return thread;
  }

  private void paint(PictureSpec spec, List<Input> parts, Client client) {
    try {
      long startNs = TimeBudget.cpuNs();
      if (painter == null) {
        painter = new PicturePainter(plan);
      }
      Picture picture = painter.paint(spec, parts, client.keeps());
      long partsNs = parts.stream().mapToLong(Input::readLong).max().orElse(0);
      // Drawing the parts stops every core of the run. Painting takes one, but others may then wait
      // for it.
      int cores = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);
      long paintNs = (TimeBudget.cpuNs() - startNs) / cores;
      client.accept(picture, partsNs + paintNs);
    } catch (RuntimeException | OutOfMemoryError e) {
      client.fail(e);
    } finally {
      room.release();
    }
  }

  void close() {
    ExecutorService started;
    synchronized (this) {
      closed = true;
      started = thread;
    }
    if (started != null) {
      started.shutdown();
      try {
        started.awaitTermination(CLOSE_SECONDS, TimeUnit.SECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
