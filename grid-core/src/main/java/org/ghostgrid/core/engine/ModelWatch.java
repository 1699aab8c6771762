package org.ghostgrid.core.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.plan.ModelFault;

/** Looks, from another thread, at where a peer's threads are in the model's code. */
final class ModelWatch {
  /** A scheduler kills half a minute after it has asked to stop. */
  static final long PATIENCE_SECONDS = 10;

  private final AgentExecutor executor;

  /** By worker. */
  private final List<Thread> threads;

  // By worker, where it was last seen, and since when.
  private final String[] places;
  private final long[] sinceNs;

  ModelWatch(AgentExecutor executor, List<Thread> threads) {
    this.executor = executor;
    this.threads = threads;
    places = new String[threads.size()];
    Arrays.fill(places, "");
    sinceNs = new long[threads.size()];
  }

  /** The turn and the line of some thread that is in the model's code, to follow "is stuck". */
  Optional<String> anyPlace() {
    return IntStream.range(0, threads.size())
        .mapToObj(worker -> lineOf(worker).map(line -> turnOf(worker) + "\n  " + line))
        .flatMap(Optional::stream)
        .findFirst();
  }

  /**
   * The same for one that has been in one turn, or other call of the model, at every look for long.
   */
  Optional<String> stuckPlace() {
    long nowNs = System.nanoTime();
    for (int worker = 0; worker < threads.size(); worker++) {
      Optional<String> line = lineOf(worker);
      String place = line.isEmpty() ? "" : turnOf(worker);
      if (place.isEmpty() || !place.equals(places[worker])) {
        places[worker] = place;
        sinceNs[worker] = nowNs;
      } else if (nowNs - sinceNs[worker] >= TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS)) {
        return line.map(frame -> place + "\n  " + frame);
      }
    }
    return Optional.empty();
  }

  private Optional<String> lineOf(int worker) {
    StackTraceElement[] stack = threads.get(worker).getStackTrace();
    // Writing results and waiting for peers happen outside the core too, and are not the model.
    boolean mayBeModel = executor.running(worker) != null || ModelFault.isCalledForModel(stack);
    return mayBeModel ? ModelFault.modelLine(stack) : Optional.empty();
  }

  private String turnOf(int worker) {
    Supplier<String> turn = executor.running(worker);
    try {
      return turn == null ? "outside the agents' turns" : turn.get();
    } catch (RuntimeException e) {
      // The turn ended while it was being read.
      return "between two turns";
    }
  }
}
