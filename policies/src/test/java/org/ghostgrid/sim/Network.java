package org.ghostgrid.sim;

import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.Transport;

/**
 * Runs one piece of code per peer over simulated transports. The same schedule gives the same
 * interleaving, as long as the code does not act on real time.
 */
public final class Network {
  /** In real time: only code that neither ends nor calls its transport lasts this long. */
  static final long PATIENCE_S = 120;

  /**
   * How the peers ended.
   *
   * @param results by peer, of those that returned
   * @param failures by peer, of those that threw one
   */
  public record Ending<T>(
      Map<Integer, T> results, Map<Integer, RunFailure> failures, Traffic traffic) {}

  private final Schedule schedule;
  private final Baton baton = new Baton();
  private final Wires wires;

  private Network(int peers, Schedule schedule) {
    this.schedule = schedule;
    wires = new Wires(peers);
    SplittableRandom random = new SplittableRandom(~schedule.seed());
    for (int peer = 0; peer < peers; peer++) {
      baton.endpoints.add(new Endpoint(peer, schedule, random.split(), baton, wires));
    }
  }

  /**
   * Runs the code for each peer, then closes its transport.
   *
   * @throws AssertionError naming the schedule, on a deadlock or any throw but a {@link RunFailure}
   */
  public static <T> Ending<T> run(int peers, Schedule schedule, Function<Transport, T> code) {
    Network network = new Network(peers, schedule);
    return network.await(
        network.baton.endpoints.stream().map(endpoint -> start(endpoint, code)).toList());
  }

  private static <T> FutureTask<T> start(Transport transport, Function<Transport, T> code) {
    FutureTask<T> task =
        new FutureTask<>(
            () -> {
              try (transport) {
                return code.apply(transport);
              }
            });
    Thread thread = new Thread(task, "simulated-" + transport.self());
    thread.setDaemon(true);
    thread.start();
    return task;
  }

  private <T> Ending<T> await(List<FutureTask<T>> tasks) {
    Map<Integer, T> results = new TreeMap<>();
    Map<Integer, RunFailure> failures = new TreeMap<>();
    for (int peer = 0; peer < tasks.size(); peer++) {
      try {
        results.put(peer, tasks.get(peer).get(PATIENCE_S, TimeUnit.SECONDS));
      } catch (ExecutionException e) {
        if (!(e.getCause() instanceof RunFailure failure)) {
          throw abandon("peer " + peer + " threw " + e.getCause(), e.getCause());
        }
        failures.put(peer, failure);
      } catch (TimeoutException e) {
        throw abandon("peer " + peer + " did not end", e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw abandon("interrupted", e);
      }
    }
    if (baton.verdict != null) {
      throw new AssertionError(baton.verdict + ", under " + schedule);
    }
    return new Ending<>(results, failures, wires.traffic(baton.nowNs));
  }

  private AssertionError abandon(String why, Throwable cause) {
    baton.lock.lock();
    try {
      baton.giveUp(why);
    } finally {
      baton.lock.unlock();
    }
    return new AssertionError(why + ", under " + schedule, cause);
  }
}
