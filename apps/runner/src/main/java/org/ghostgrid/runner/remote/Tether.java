package org.ghostgrid.runner.remote;

import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.RunFailure.Blame;
import org.ghostgrid.runner.start.Failures;

/**
 * A launched JVM's line to its launcher. The JVM halts when the line closes or falls silent, so
 * none outlives a launcher that is killed, frozen or cut off.
 */
public final class Tether {
  /** The last note of a JVM that has failed. */
  public static final String FAILED = "failed";

  /** The system property that gives the time between heartbeats, in milliseconds. */
  static final String BEAT_PROPERTY = "ghostgrid.beat";

  static final int MAX_MISSED_BEATS = 5;
  private static final int MAX_ORDERS = 4096;

  private final PrintStream out = System.out;
  private final BlockingQueue<List<String>> orders = new ArrayBlockingQueue<>(MAX_ORDERS);
  private final AtomicInteger missedBeats = new AtomicInteger();
  private volatile boolean askedToStop;

  private Tether() {}

  /** Takes over standard input and output. What a model prints goes to standard error. */
  public static Tether attach() {
    Tether tether = new Tether();
    System.setOut(System.err);
    long beatMs = Long.getLong(BEAT_PROPERTY, 6000);
    Wire.daemon("tether-in", tether::listen);
    Wire.every(beatMs, "tether-out", () -> tether.say(List.of(Wire.BEAT)));
    // On a thread that never writes, since a frozen launcher reads nothing.
    Wire.every(
        beatMs,
        "tether-watch",
        () -> {
          if (tether.missedBeats.incrementAndGet() > MAX_MISSED_BEATS) {
            halt();
          }
        });
    return tether;
  }

  public void say(List<String> words) {
    byte[] line = Wire.encode(words);
    out.write(line, 0, line.length);
    out.flush();
  }

  /** Does the work, tells the launcher if that fails, and ends this JVM. */
  public void serve(Runnable work) {
    int status = 0;
    try {
      work.run();
    } catch (RuntimeException | Error e) {
      RunFailure failure = Failures.of(e);
      say(List.of(FAILED, failure.blame().name(), failure.getMessage()));
      status = failure.blame().exitStatus();
    }
    // Not a halt, for the sake of a model's shutdown hooks and a profiler's.
    System.exit(status);
  }

  /** Waits for the next order, for as long as the launcher lives. */
  public List<String> nextOrder() {
    try {
      return orders.take();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunFailure(Blame.PEER, "interrupted while waiting for the launcher", e);
    }
  }

  public boolean isAskedToStop() {
    return askedToStop;
  }

  private void listen() {
    try {
      Wire.forEachLine(System.in, line -> hear(Wire.decode(line)));
    } finally {
      halt();
    }
  }

  private void hear(List<String> words) {
    missedBeats.set(0);
    if (words.equals(List.of(Wire.STOP))) {
      askedToStop = true;
    } else if (!words.isEmpty() && !words.equals(List.of(Wire.BEAT))) {
      orders.add(words);
    }
  }

  private static void halt() {
    Runtime.getRuntime().halt(Blame.PEER.exitStatus());
  }
}
