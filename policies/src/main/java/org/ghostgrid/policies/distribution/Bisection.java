package org.ghostgrid.policies.distribution;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ghostgrid.core.decide.LoadSampler.Sample;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.space.Tiling;

/** Cuts the world into rectangles of equal cost, by halving it again and again. */
final class Bisection {
  /** A side must be this much the longer to turn the cut, or near-squares would flip on noise. */
  private static final double TURN_RATIO = 1.1;

  private Bisection() {}

  static Tiling of(Space space, List<Sample> samples, int peers) {
    List<Rect> slices = new ArrayList<>();
    cut(space.bounds(), new ArrayList<>(samples), peers, slices);
    return new Tiling(space, slices);
  }

  private static void cut(Rect box, List<Sample> samples, int peers, List<Rect> slices) {
    if (peers == 1) {
      slices.add(box);
      return;
    }
    boolean acrossY = extent(samples, Sample::y) > TURN_RATIO * extent(samples, Sample::x);
    ToDoubleFunction<Sample> along = acrossY ? Sample::y : Sample::x;
    samples.sort(Comparator.comparingDouble(along));
    int lowPeers = peers / 2;
    int split = split(samples, along, (double) lowPeers / peers);
    double low = acrossY ? box.y0() : box.x0();
    double high = acrossY ? box.y1() : box.x1();
    double at =
        samples.isEmpty() ? low + (high - low) / 2 : along.applyAsDouble(samples.get(split));
    cut(
        new Rect(box.x0(), box.y0(), acrossY ? box.x1() : at, acrossY ? at : box.y1()),
        samples.subList(0, split),
        lowPeers,
        slices);
    cut(
        new Rect(acrossY ? box.x0() : at, acrossY ? at : box.y0(), box.x1(), box.y1()),
        samples.subList(split, samples.size()),
        peers - lowPeers,
        slices);
  }

  /**
   * The sample to cut at: the best for the wanted part, of those that differ from the one before.
   */
  private static int split(List<Sample> sorted, ToDoubleFunction<Sample> along, double part) {
    double wanted = part * sorted.stream().mapToDouble(Sample::costNs).sum();
    int best = 0;
    double leastError = wanted;
    double below = 0;
    for (int k = 1; k < sorted.size(); k++) {
      below += sorted.get(k - 1).costNs();
      if (Math.abs(below - wanted) < leastError
          && along.applyAsDouble(sorted.get(k - 1)) < along.applyAsDouble(sorted.get(k))) {
        best = k;
        leastError = Math.abs(below - wanted);
      }
    }
    return best;
  }

  private static double extent(List<Sample> samples, ToDoubleFunction<Sample> along) {
    DoubleSummaryStatistics range = samples.stream().mapToDouble(along).summaryStatistics();
    return samples.isEmpty() ? 0 : range.getMax() - range.getMin();
  }
}
