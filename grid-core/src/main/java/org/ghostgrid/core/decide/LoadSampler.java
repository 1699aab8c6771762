package org.ghostgrid.core.decide;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.Workers;

/**
 * Times a sample of the turns, handlers and scans of one step, to learn where in the world the work
 * is.
 */
public final class LoadSampler {
  /** What sorting and copying cost for one agent in a stage, or for one end of an ask, roughly. */
  private static final long UPKEEP_NS = 30;

  /** Of one pass over the asks, however many there are. */
  private static final int MAX_ENDS = 4096;

  /** A model may scan its agents many times, and each scan is cheap beside the turns. */
  private static final int SCAN_SPACING = 16;

  /**
   * The work near one point.
   *
   * @param agents how many it stands for; 0 for work outside their turns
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

  /** One in so many ends of asks is to be timed, in a pass over a count of them. */
  public int strideAmong(int ends) {
    return Math.max(stride, ends / MAX_ENDS);
  }

  /** Runs a handler or continuation of an agent, which stands for so many. */
  public void handle(Runnable work, SpeciesStore store, int agent, int standsFor) {
    long costNs = UPKEEP_NS + timerNs.applyAsLong(work);
    samples.add(
        new Sample(store.view().x[agent], store.view().y[agent], 0, (double) standsFor * costNs));
  }

  /** One in so many agents is to be timed. */
  public int stride() {
    return stride;
  }

  /** Runs the turn of one that acts by itself, at a point. */
  public void takeTurn(Runnable turn, double x, double y) {
    samples.add(new Sample(x, y, 0, (double) stride * timerNs.applyAsLong(turn)));
  }

  /** Runs a scan of a range of entries, whose cost a few of them share. */
  void scan(Runnable work, SpeciesStore store, int from, int to) {
    long costNs = timerNs.applyAsLong(work);
    Columns live = store.live();
    int spacing = Math.min(to - from, SCAN_SPACING * stride);
    int[] agents =
        IntStream.iterate(from, agent -> agent < to, agent -> agent + spacing)
            .filter(agent -> Tags.isOwned(live.tag[agent]))
            .toArray();
    for (int agent : agents) {
      samples.add(new Sample(live.x[agent], live.y[agent], 0, (double) costNs / agents.length));
    }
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
