package org.ghostgrid.core.decide;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.ToLongFunction;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.Workers;

/** Times a sample of the turns of one step, to learn where in the world the work is. */
public final class LoadSampler {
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
  public LoadSampler(int stride, ToLongFunction<Runnable> timerNs) {
    this.stride = stride;
    this.timerNs = timerNs;
  }

  public List<Sample> samples() {
    return List.copyOf(samples);
  }

  /** Takes the turns of a range; {@code stages} is how many of them involve the species. */
  void takeTurns(Workers.Chunk turns, SpeciesStore store, int from, int to, long stages) {
    int next = from;
    for (long place = (from + stride - 1L) / stride * stride; place < to; place += stride) {
      int agent = (int) place;
      turns.run(0, next, agent);
      next = agent + 1;
      if (Tags.isFree(store.live().tag[agent])) {
        long costNs = UPKEEP_NS + timerNs.applyAsLong(() -> turns.run(0, agent, agent + 1));
        samples.add(
            new Sample(
                store.view().x[agent],
                store.view().y[agent],
                (double) stride / stages,
                (double) stride * costNs));
      }
    }
    turns.run(0, next, to);
  }
}
