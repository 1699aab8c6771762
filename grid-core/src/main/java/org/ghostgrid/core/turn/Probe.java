package org.ghostgrid.core.turn;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.ghostgrid.core.store.Tags;
import org.ghostgrid.model.Agent;

/** Times a sample of the turns of one step, to learn where in the world the work is. */
public final class Probe {
  /** What sorting, copying and observing one agent costs per stage, roughly. */
  private static final long UPKEEP_NS = 30;

  /**
   * The work near one point.
   *
   * @param agents how many it stands for
   * @param costNs of all of them, in one stage
   */
  public record Sample(double x, double y, double agents, double costNs) {}

  private final int stride;
  private final ToLongFunction<Runnable> timerNs;
  private final Collection<Sample> samples = new ConcurrentLinkedQueue<>();

  /** Times every {@code stride}-th agent. They are in spatial order, so the sample is even. */
  public Probe(int stride, ToLongFunction<Runnable> timerNs) {
    this.stride = stride;
    this.timerNs = timerNs;
  }

  public List<Sample> samples() {
    return List.copyOf(samples);
  }

  /** Takes the turns of a range; {@code stages} is how many of them involve the species. */
  void takeTurns(Consumer<Agent<Record>> rule, Turn turn, int from, int to, long stages) {
    for (int agent = from; agent < to; agent++) {
      if (Tags.isFree(turn.live.tag[agent])) {
        turn.at(agent);
        if (agent % stride == 0) {
          long costNs = UPKEEP_NS + timerNs.applyAsLong(() -> rule.accept(turn));
          samples.add(
              new Sample(
                  turn.view.x[agent],
                  turn.view.y[agent],
                  (double) stride / stages,
                  (double) stride * costNs));
        } else {
          rule.accept(turn);
        }
      }
    }
  }
}
