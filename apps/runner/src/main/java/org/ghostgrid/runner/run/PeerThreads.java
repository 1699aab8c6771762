package org.ghostgrid.runner.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.transport.RunFailure;
import org.jspecify.annotations.Nullable;

/** Runs the peers of one process, a thread each, and makes one ending of theirs. */
final class PeerThreads {
  /** Longer than the mesh and the tables take to close after a failure. */
  private static final long WIND_DOWN_NS = TimeUnit.SECONDS.toNanos(60);

  private record Ending(@Nullable Outcome outcome, @Nullable RunFailure failure) {}

  private final List<Thread> threads = new ArrayList<>();
  private final BlockingQueue<Ending> endings;

  private PeerThreads(int peers) {
    endings = new ArrayBlockingQueue<>(peers);
  }

  static Outcome run(int peers, IntFunction<Outcome> peer) {
    PeerThreads all = new PeerThreads(peers);
    try {
      for (int id = 0; id < peers; id++) {
        all.start(id, peer);
      }
      return all.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw RunFailure.peer("the run was interrupted", e);
    } finally {
      all.threads.forEach(Thread::interrupt);
    }
  }

  private void start(int id, IntFunction<Outcome> peer) {
    Runnable work =
        () -> {
          try {
            endings.add(new Ending(peer.apply(id), null));
          } catch (RuntimeException | Error e) {
            endings.add(new Ending(null, RunFailure.of(e)));
          }
        };
    Thread thread = new Thread(work, "peer-" + id + "-main");
    thread.setDaemon(true);
    threads.add(thread);
    thread.start();
  }

  /** Each peer bounds its own waits by the config's timeouts, and always leaves an ending. */
  private Outcome await() throws InterruptedException {
    Outcome outcome = null;
    for (int left = threads.size(); left > 0; left--) {
      Ending ending = endings.take();
      if (ending.failure != null) {
        throw windDown(ending.failure, left - 1);
      }
      outcome = ending.outcome;
    }
    return Objects.requireNonNull(outcome);
  }

  /** Returns the failure as its own peer saw it, since only that one knows what was thrown. */
  private RunFailure windDown(RunFailure first, int others) throws InterruptedException {
    // Those still joining have no link to hear of it by.
    threads.forEach(Thread::interrupt);
    RunFailure best = first;
    long deadlineNs = System.nanoTime() + WIND_DOWN_NS;
    for (int i = 0; i < others; i++) {
      Ending ending = endings.poll(deadlineNs - System.nanoTime(), TimeUnit.NANOSECONDS);
      RunFailure failure = ending == null ? null : ending.failure;
      if (failure != null
          && failure.getCause() != null
          && failure.getMessage().equals(first.getMessage())) {
        best = failure;
      }
    }
    return best;
  }
}
