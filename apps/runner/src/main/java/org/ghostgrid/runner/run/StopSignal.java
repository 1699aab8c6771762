package org.ghostgrid.runner.run;

import java.io.PrintWriter;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;

/**
 * Turns SIGTERM, SIGHUP and Ctrl-C into a request to save and stop. A scheduler may send SIGTERM
 * again and again, so only a second Ctrl-C ends the process at once.
 *
 * <p>A shutdown hook could not tell the two apart. {@code sun.misc.Signal} is supported for this
 * use, and is reached by reflection only because javac warns of it.
 */
public final class StopSignal implements BooleanSupplier, AutoCloseable {
  private static final long JOIN_GRACE_SECONDS = 5;
  private static final int BY_HUP = 129;
  private static final int BY_INT = 130;
  private static final int BY_TERM = 143;

  // Signals come to the process as a whole.
  private static volatile boolean raised;
  private static volatile boolean joined;

  private final PrintWriter err;
  private final boolean needsRun;
  private final AtomicInteger interrupts = new AtomicInteger();
  private final Map<String, Object> replaced = new HashMap<>();
  private volatile boolean closed;

  private StopSignal(PrintWriter err, boolean needsRun) {
    this.err = err;
    this.needsRun = needsRun;
  }

  /**
   * For a process with peers. Until they have joined there is nothing to save, and it soon exits.
   */
  public static StopSignal install(PrintWriter err) {
    return new StopSignal(err, true).listening();
  }

  /** For a process that only passes the request on. */
  public static StopSignal installForLauncher(PrintWriter err) {
    return new StopSignal(err, false).listening();
  }

  static void noteJoined() {
    joined = true;
  }

  @Override
  public boolean getAsBoolean() {
    return raised;
  }

  /** Gives the signals back to those who had them. */
  @Override
  public void close() {
    closed = true;
    replaced.forEach(StopSignal::swap);
    raised = false;
  }

  private StopSignal listening() {
    joined = false;
    listen("TERM", BY_TERM);
    listen("INT", BY_INT);
    // The JVM leaves a signal ignored that was so at its start, as this is under nohup.
    listen("HUP", BY_HUP);
    return this;
  }

  private void listen(String name, int status) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (method.getDeclaringClass() == Object.class) {
            return method.invoke(this, arguments);
          }
          hear(status);
          return null;
        };
    try {
      Class<?>[] type = {Class.forName("sun.misc.SignalHandler")};
      swap(name, Proxy.newProxyInstance(StopSignal.class.getClassLoader(), type, handler))
          .ifPresent(old -> replaced.put(name, old));
    } catch (ClassNotFoundException e) {
      err.println(
          "warning: this Java cannot catch SIG"
              + name
              + ", which will end the run with no new checkpoint");
    }
  }

  /** Empty if the JVM keeps the signal to itself, as under {@code -Xrs}. */
  private static Optional<Object> swap(String name, Object handler) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Method handle = signal.getMethod("handle", signal, Class.forName("sun.misc.SignalHandler"));
      return Optional.ofNullable(
          handle.invoke(null, signal.getConstructor(String.class).newInstance(name), handler));
    } catch (ReflectiveOperationException e) {
      return Optional.empty();
    }
  }

  private synchronized void hear(int status) {
    if (status == BY_INT && interrupts.incrementAndGet() > 1) {
      System.exit(status);
    }
    if (raised) {
      return;
    }
    raised = true;
    err.println(
        status == BY_INT
            ? "\nstopping with a checkpoint; press Ctrl-C again to quit without one"
            : "stopping with a checkpoint");
    err.flush();
    if (needsRun) {
      CompletableFuture.delayedExecutor(JOIN_GRACE_SECONDS, TimeUnit.SECONDS)
          .execute(() -> exitUnlessJoined(status));
    }
  }

  private void exitUnlessJoined(int status) {
    if (!joined && !closed) {
      err.println("ghostgrid: stopped before the peers had joined, with nothing new to save");
      err.flush();
      System.exit(status);
    }
  }
}
