package org.ghostgrid.runner.run;

import java.io.PrintWriter;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.ThreadUtils;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.transport.RunFailure;

/**
 * Makes a failure of a model's attempt to end the process, which could otherwise leave a run
 * unfinished with status 0.
 *
 * <p>A shutdown hook holds up {@code System.exit}. {@code Runtime.halt} runs no hooks, but takes a
 * lock of the JDK's, which the guard's thread keeps until ghostgrid itself exits. It can reach that
 * lock where {@code java.lang} is open, as the jar's manifest asks.
 */
public final class ExitGuard {
  private static final long LOOK_MS = 200;

  /** Longer than a failed run takes to close its files. */
  private static final long CLOSING_NS = TimeUnit.SECONDS.toNanos(90);

  private static final Pattern JDK = Pattern.compile("(java|jdk|sun)\\..*");

  /** The last stands for a signal that nobody has asked to hear. */
  private static final Pattern MAY_EXIT =
      Pattern.compile(
          "org\\.ghostgrid\\.(cluster\\..*|runner\\.(cli\\.Main|run\\.StopSignal))|java\\.lang\\.Terminator.*");

  // The process ends as a whole.
  private static final Set<Consumer<RunFailure>> PEERS = ConcurrentHashMap.newKeySet();

  /** A peer's time under the guard. */
  interface Watch extends AutoCloseable {
    @Override
    void close();
  }

  private final PrintWriter err;
  private final CountDownLatch hooksRun = new CountDownLatch(1);

  private ExitGuard(PrintWriter err) {
    this.err = err;
  }

  /** For the rest of the process. */
  public static void install(PrintWriter err) {
    ExitGuard guard = new ExitGuard(err);
    CompletableFuture<Boolean> locked = new CompletableFuture<>();
    CompletableFuture<Boolean> released = new CompletableFuture<>();
    Object lock = haltLock();
    Thread thread =
        new Thread(
            () -> {
              try {
                synchronized (lock) {
                  locked.complete(true);
                  guard.await();
                }
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              } finally {
                released.complete(true);
              }
            },
            "exit-guard");
    thread.setDaemon(true);
    thread.start();
    locked.join();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  guard.hooksRun.countDown();
                  released.join();
                }));
  }

  /** Has a peer fail in the usual way, with its results closed and the others told. */
  static Watch watch(Consumer<RunFailure> abort) {
    PEERS.add(abort);
    return () -> PEERS.remove(abort);
  }

  private static Object haltLock() {
    try {
      Field lock = Class.forName("java.lang.Shutdown").getDeclaredField("haltLock");
      return lock.trySetAccessible() ? lock.get(null) : new Object();
    } catch (ReflectiveOperationException e) {
      return new Object();
    }
  }

  /** Returns if ghostgrid is exiting. */
  private void await() throws InterruptedException {
    boolean ending = false;
    while (!ending) {
      ending = hooksRun.await(LOOK_MS, TimeUnit.MILLISECONDS) || isAnyHalting();
    }
    List<StackTraceElement[]> stacks = exiting();
    if (stacks.stream().anyMatch(ExitGuard::isOwn)) {
      return;
    }
    RunFailure failure = describe(stacks);
    List<Consumer<RunFailure>> peers = List.copyOf(PEERS);
    peers.forEach(peer -> peer.accept(failure));
    if (peers.isEmpty() || !awaitOwnExit()) {
      err.println("ghostgrid: " + failure.getMessage());
      err.flush();
    }
    Runtime.getRuntime().halt(failure.blame().exitStatus());
  }

  /** Ghostgrid gets as far as asking to exit, and is then held up behind the model. */
  private static boolean awaitOwnExit() throws InterruptedException {
    long startNs = System.nanoTime();
    while (System.nanoTime() - startNs < CLOSING_NS) {
      if (exiting().stream().anyMatch(ExitGuard::isOwn)) {
        return true;
      }
      Thread.sleep(LOOK_MS);
    }
    return false;
  }

  /** Only a thread that is blocked is stopped to show its stack. */
  private static boolean isAnyHalting() {
    return ThreadUtils.getAllThreads().stream()
        .anyMatch(
            thread -> thread.getState() == Thread.State.BLOCKED && isExit(thread.getStackTrace()));
  }

  private static List<StackTraceElement[]> exiting() {
    return Thread.getAllStackTraces().values().stream().filter(ExitGuard::isExit).toList();
  }

  private static boolean isExit(StackTraceElement[] stack) {
    return Stream.of(stack).anyMatch(frame -> frame.getClassName().equals("java.lang.Shutdown"));
  }

  private static boolean isOwn(StackTraceElement[] stack) {
    return Stream.of(stack)
        .map(StackTraceElement::getClassName)
        .filter(name -> MAY_EXIT.matcher(name).matches() || !JDK.matcher(name).matches())
        .limit(1)
        .anyMatch(MAY_EXIT.asMatchPredicate());
  }

  private static RunFailure describe(List<StackTraceElement[]> stacks) {
    String line =
        stacks.stream()
            .flatMap(stack -> ModelFault.modelLine(stack).stream())
            .findFirst()
            .map(frame -> "\n  " + frame)
            .orElse("");
    return new RunFailure(
        RunFailure.Blame.MODEL,
        "the model tried to end the process, with System.exit or Runtime.halt; to end a run early, use model.stopWhen"
            + line);
  }
}
