package org.ghostgrid.cluster.process;

import java.io.PrintStream;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.RunFailure.Blame;

/**
 * A launched JVM's line to its launcher. The JVM halts when the line closes or falls silent, so
 * none outlives a launcher that is killed, frozen or cut off.
 */
public final class LauncherConnection {
  /** The last note of a JVM that has failed. */
  public static final String FAILED = "failed";

  /** The system property that gives the time between heartbeats, in milliseconds. */
  static final String BEAT_PROPERTY = "ghostgrid.beat";

  static final int MAX_MISSED_BEATS = 5;
  private static final int MAX_WAITING = 4096;

  private final PrintStream out = System.out;
  private final BlockingQueue<List<String>> inbox = new ArrayBlockingQueue<>(MAX_WAITING);
  private final AtomicInteger missedBeats = new AtomicInteger();
  private volatile boolean askedToStop;

  private final Runnable cleanUp;

  private LauncherConnection(Runnable cleanUp) {
    this.cleanUp = cleanUp;
  }

  /** Takes over standard input and output. What a model prints goes to standard error. */
  public static LauncherConnection attach() {
    return attach(() -> {});
  }

  /** The same, with something to do before halting. */
  static LauncherConnection attach(Runnable cleanUp) {
    LauncherConnection launcher = new LauncherConnection(cleanUp);
    System.setOut(System.err);
    long beatMs = Long.getLong(BEAT_PROPERTY, 6000);
    LineProtocol.daemon("launcher-in", launcher::listen);
    LineProtocol.every(beatMs, "launcher-out", () -> launcher.send(List.of(LineProtocol.BEAT)));
    // On a thread that never writes, since a frozen launcher reads nothing.
    LineProtocol.every(
        beatMs,
        "launcher-watch",
        () -> {
          if (launcher.missedBeats.incrementAndGet() > MAX_MISSED_BEATS) {
            launcher.halt();
          }
        });
    return launcher;
  }

  public void send(List<String> words) {
    byte[] line = LineProtocol.encode(words);
    out.write(line, 0, line.length);
    out.flush();
  }

  /** Does the work, tells the launcher if that fails, and ends this JVM. */
  public void serve(Runnable work) {
    int status = 0;
    try {
      work.run();
    } catch (RuntimeException | Error e) {
      RunFailure failure = RunFailure.of(e);
      send(List.of(FAILED, failure.blame().name(), LineProtocol.brief(failure.getMessage())));
      status = failure.blame().exitStatus();
    }
    // Not a halt, for the sake of a model's shutdown hooks and a profiler's.
    System.exit(status);
  }

  /** Waits for the next order, for as long as the launcher lives. */
  public List<String> receive() {
    try {
      return inbox.take();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw RunFailure.peer("interrupted while waiting for the launcher", e);
    }
  }

  public boolean isAskedToStop() {
    return askedToStop;
  }

  private void listen() {
    try {
      LineProtocol.forEachLine(System.in, line -> handle(LineProtocol.decode(line)));
    } finally {
      halt();
    }
  }

  private void handle(List<String> words) {
    missedBeats.set(0);
    if (words.equals(List.of(LineProtocol.STOP))) {
      askedToStop = true;
    } else if (!words.isEmpty() && !words.equals(List.of(LineProtocol.BEAT))) {
      inbox.add(words);
    }
  }

  private void halt() {
    cleanUp.run();
    Runtime.getRuntime().halt(Blame.PEER.exitStatus());
  }
}
