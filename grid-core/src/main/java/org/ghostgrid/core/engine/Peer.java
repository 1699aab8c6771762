package org.ghostgrid.core.engine;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.ghostgrid.core.checkpoint.CheckpointChannel;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.exchange.CostMeter;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.report.Recorder;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.RunFailure.Blame;
import org.ghostgrid.core.transport.Transport;
import org.ghostgrid.core.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Runs one peer to the end. The steps go on a thread of their own while the caller's watches, so a
 * failure anywhere ends the run at once, even in the middle of a rule that never returns.
 */
public final class Peer {
  private static final long WATCH_MS = 100;
  private static final long WRITING_NS = TimeUnit.SECONDS.toNanos(2);
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final RunSetup setup;
  private final Transport transport;
  private final Workers workers;
  private final Messenger messenger;
  private final FutureTask<Outcome> steps;
  private final Thread stepper;

  private volatile @Nullable ModelWatch model;
  private volatile long step;

  private Peer(RunSetup setup, Transport transport, Recorder recorder) {
    this.setup = setup;
    this.transport = transport;
    String name = "peer-" + transport.self();
    workers = new Workers(name, setup.threads());
    messenger = new Messenger(transport, new CostMeter(this::cpuNs));
    steps = new FutureTask<>(() -> runSteps(recorder));
    stepper = new Thread(steps, name);
    stepper.setDaemon(true);
  }

  /**
   * Runs the whole simulation, and leaves the transport for the caller to close.
   *
   * @throws RunFailure after passing it on to the other peers
   */
  public static Outcome run(RunSetup setup, Transport transport, Recorder recorder) {
    Peer peer = new Peer(setup, transport, recorder);
    try {
      return peer.watch();
    } catch (RunFailure failure) {
      transport.abort(failure);
      peer.awaitWriting();
      throw transport.failure().orElse(failure);
    } finally {
      peer.workers.close();
    }
  }

  /** The caller will close the results, to which a finished step's rows may be on their way. */
  private void awaitWriting() {
    boolean interrupted = false;
    long startNs = System.nanoTime();
    while (!steps.isDone()
        && System.nanoTime() - startNs < WRITING_NS
        && Optional.ofNullable(model).filter(watch -> watch.anyPlace().isEmpty()).isPresent()) {
      interrupted |= Thread.interrupted();
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private Outcome runSteps(Recorder recorder) {
    Optional<Outcome> ended = setup.checkpoints().earlierEnding(new CheckpointChannel(messenger));
    if (ended.isPresent()) {
      return ended.get();
    }
    AgentExecutor executor = new AgentExecutor(setup.plan(), workers);
    model = new ModelWatch(executor, threads().toList());
    StageLoop loop = new StageLoop(setup, messenger, executor, recorder);
    do {
      while (loop.hasNextStep()) {
        step = loop.lastStep() + 1;
        messenger.meter().noteProgress();
        loop.step();
      }
      messenger.meter().noteProgress();
    } while (loop.endSegment());
    return loop.finish();
  }

  private Outcome watch() {
    stepper.start();
    while (true) {
      try {
        return steps.get(WATCH_MS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException e) {
        Optional<RunFailure> failure = transport.failure().or(this::stall).or(this::stuckAtStop);
        if (failure.isPresent()) {
          throw failure.get();
        }
      } catch (ExecutionException e) {
        throw describe(Objects.requireNonNull(e.getCause()));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw RunFailure.peer(name() + " was interrupted", e);
      }
    }
  }

  /** A peer that only waits is given twice as long, so that the stuck one speaks first. */
  private Optional<RunFailure> stall() {
    long elapsedNs = messenger.meter().sinceProgressNs();
    int awaited = messenger.awaited();
    if (elapsedNs / (awaited < 0 ? 1 : 2) < setup.stepTimeout().toNanos()) {
      return Optional.empty();
    }
    String stuck = name() + " has been in step " + step + " for longer than timeout.step allows";
    if (awaited >= 0) {
      return Optional.of(RunFailure.peer(stuck + ", waiting for peer " + awaited));
    }
    String line =
        Optional.ofNullable(model)
            .flatMap(ModelWatch::anyPlace)
            .map(place -> "\n  it is " + place)
            .orElse("");
    return Optional.of(
        new RunFailure(Blame.MODEL, stuck + "; raise it if steps are meant to be so slow" + line));
  }

  /** A run stops between two steps, which a rule that never returns would keep it from. */
  private Optional<RunFailure> stuckAtStop() {
    return Optional.ofNullable(model)
        .filter(unused -> setup.checkpoints().isAskedToStop())
        .flatMap(ModelWatch::stuckPlace)
        .map(
            place ->
                new RunFailure(
                    Blame.MODEL,
                    "stopped with no new checkpoint, since the model has not returned for %d s %s"
                        .formatted(ModelWatch.PATIENCE_SECONDS, place)));
  }

  private RunFailure describe(Throwable thrown) {
    if (thrown instanceof RunFailure failure) {
      return failure;
    }
    String where = name() + " in step " + step;
    if (thrown instanceof OutOfMemoryError) {
      return RunFailure.peer(
          where
              + " ran out of memory ("
              + thrown.getMessage()
              + "); give it more with JAVA_OPTS=-Xmx..., or use more peers");
    }

    String origin =
        Stream.of(thrown.getStackTrace()).findFirst().map(frame -> " at " + frame).orElse("");
    return RunFailure.peer(where + " met a fault in ghostgrid itself: " + thrown + origin, thrown);
  }

  private String name() {
    return "peer " + transport.self();
  }

  private Stream<Thread> threads() {
    return Stream.concat(Stream.of(stepper), workers.helpers().stream());
  }

  // The replacement for getId() came only with Java 19.
  @SuppressWarnings("deprecation")
  private long cpuNs() {
    return threads()
        .mapToLong(thread -> Math.max(0, THREADS.getThreadCpuTime(thread.getId())))
        .sum();
  }
}
