package org.ghostgrid.bench;

import java.io.IOException;

/** How a yardstick in a process of its own tells the time of its steps. */
public final class TimedSteps {
  public static final String READY = "ready";

  private TimedSteps() {}

  /**
   * Says that it is ready, and waits for its input to end, so that several processes can start
   * together. Then it prints the seconds that the steps took.
   */
  public static void report(int steps, Runnable step) throws IOException {
    System.out.println(READY);
    System.in.readAllBytes();
    long startNs = System.nanoTime();
    for (int i = 0; i < steps; i++) {
      step.run();
    }
    System.out.println((System.nanoTime() - startNs) / 1e9);
  }
}
