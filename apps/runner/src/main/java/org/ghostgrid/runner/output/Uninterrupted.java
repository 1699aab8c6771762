package org.ghostgrid.runner.output;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.ghostgrid.core.transport.RunFailure;

/** For the last writes of a run. One that fails interrupts its peers at any moment. */
public final class Uninterrupted {
  private Uninterrupted() {}

  /** Does work on a thread of its own, and throws what that throws. */
  public static void run(Runnable work) {
    try {
      CompletableFuture.runAsync(work, Uninterrupted::startDaemon).join();
    } catch (CompletionException e) {
      throw RunFailure.of(Objects.requireNonNull(e.getCause()));
    }
  }

  private static void startDaemon(Runnable work) {
    Thread thread = new Thread(work, "ghostgrid-closing");
    thread.setDaemon(true);
    thread.start();
  }
}
