package org.ghostgrid.core.work;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on a fixed set of threads, of which the caller is worker 0.
 *
 * <p>A step has several parallel passes of well under a millisecond, so an idle thread spins
 * briefly before it parks; a fork-join pool would pay a wake-up for each, and gives a task no
 * worker number to find its scratch space by.
 *
 * <p>Each worker starts on its own stretch of the tasks, and only then helps with the others'. So
 * it meets the same agents in pass after pass, and finds them in its own cache.
 */
public final class Workers implements AutoCloseable {
  private static final long SPIN_NS = 100_000;
  private static final int SELECT_GRAIN = 8192;
  private static final long PARK_NS = 100_000_000;

  /** One numbered piece of a job. */
  @FunctionalInterface
  public interface Task {
    void run(int worker, int index);
  }

  /** One half-open part of a range. */
  @FunctionalInterface
  public interface Chunk {
    void run(int worker, int from, int to);
  }

  /** Lists what it finds in one half-open part of a range. */
  @FunctionalInterface
  public interface Collector {
    void run(int from, int to, IntList found);
  }

  private final List<Thread> helpers = new ArrayList<>();
  private volatile @Nullable Job current;
  private volatile boolean closed;

  public Workers(String name, int threads) {
    for (int worker = 1; worker < threads; worker++) {
      int number = worker;
      Thread helper = new Thread(() -> help(number), name + "-worker-" + worker);
      helper.setDaemon(true);
      helpers.add(helper);
    }
    helpers.forEach(Thread::start);
  }

  public int count() {
    return helpers.size() + 1;
  }

  /** The threads other than the caller's. */
  public List<Thread> helpers() {
    return helpers;
  }

  /** Runs tasks 0 to {@code tasks - 1} and returns when all are done, or throws the first throw. */
  public void run(int tasks, Task task) {
    Job job = new Job(tasks, task);
    if (tasks > 1) {
      current = job;
      helpers.forEach(LockSupport::unpark);
    }
    job.work(0);
    await(() -> job.unfinished.get() == 0);
    current = null;
    Throwable thrown = job.thrown.get();
    if (thrown instanceof Error error) {
      throw error;
    } else if (thrown instanceof RuntimeException exception) {
      throw exception;
    } else if (closed) {
      throw new CancellationException("the peer was stopped");
    }
  }

  /** Covers {@code [0, size)} in chunks of {@code grain}; a size within one grain runs inline. */
  public void forChunks(int size, int grain, Chunk chunk) {
    int tasks = (int) (((long) size + grain - 1) / grain);
    run(
        tasks,
        (worker, index) ->
            chunk.run(worker, index * grain, (int) Math.min(size, (index + 1L) * grain)));
  }

  /** The numbers of {@code [0, size)} that pass a test, in order. */
  public IntList select(int size, IntPredicate test) {
    return collect(
        size,
        (from, to, found) -> {
          for (int index = from; index < to; index++) {
            if (test.test(index)) {
              found.add(index);
            }
          }
        });
  }

  /** What is found in the parts of {@code [0, size)}, in order. It spares a call per number. */
  public IntList collect(int size, Collector collector) {
    IntList[] chunks = new IntList[(int) ((size + SELECT_GRAIN - 1L) / SELECT_GRAIN)];
    forChunks(
        size,
        SELECT_GRAIN,
        (worker, from, to) -> {
          IntList found = new IntList();
          collector.run(from, to, found);
          chunks[from / SELECT_GRAIN] = found;
        });
    IntList all = new IntList();
    for (IntList chunk : chunks) {
      all.addAll(chunk);
    }
    return all;
  }

  /** Ends the helpers, and any job after its running tasks. Any thread may call it. */
  @Override
  public void close() {
    closed = true;
    helpers.forEach(LockSupport::unpark);
  }

  private void help(int worker) {
    while (!closed) {
      await(this::hasWork);
      Job job = current;
      if (job != null) {
        job.work(worker);
      }
    }
  }

  private boolean hasWork() {
    Job job = current;
    return job != null && !job.allTaken;
  }

  private void await(BooleanSupplier ready) {
    long startNs = System.nanoTime();
    while (!ready.getAsBoolean() && !closed) {
      if (System.nanoTime() - startNs < SPIN_NS) {
        Thread.onSpinWait();
      } else {
        LockSupport.parkNanos(PARK_NS);
      }
    }
  }

  private final class Job {
    final int tasks;
    final Task task;
    final Thread caller = Thread.currentThread();

    /** By worker, how many tasks of its stretch have been taken. */
    final AtomicIntegerArray taken = new AtomicIntegerArray(count());

    volatile boolean allTaken;
    final AtomicInteger unfinished;
    final AtomicReference<Throwable> thrown = new AtomicReference<>();

    Job(int tasks, Task task) {
      this.tasks = tasks;
      this.task = task;
      unfinished = new AtomicInteger(tasks);
    }

    void work(int worker) {
      for (int turn = 0; turn < count() && !allTaken; turn++) {
        int owner = (worker + turn) % count();
        int first = startOf(owner);
        int length = startOf(owner + 1) - first;
        while (taken.get(owner) < length) {
          int place = taken.getAndIncrement(owner);
          if (place < length) {
            run(worker, first + place);
          }
        }
      }
      allTaken = true;
    }

    private int startOf(int worker) {
      return (int) (((long) tasks * worker + count() - 1) / count());
    }

    private void run(int worker, int index) {
      try {
        if (thrown.get() == null && !closed) {
          task.run(worker, index);
        }
      } catch (RuntimeException | Error e) {
        thrown.compareAndSet(null, e);
      } finally {
        if (unfinished.decrementAndGet() == 0 && worker != 0) {
          LockSupport.unpark(caller);
        }
      }
    }
  }
}
