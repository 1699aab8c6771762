package org.ghostgrid.core.measure;

import com.carrotsearch.hppc.DoubleArrayList;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.math.ExactSum;
import org.ghostgrid.core.math.ExactValue;
import org.ghostgrid.core.plan.HistogramPlan;
import org.ghostgrid.core.plan.Statistic;
import org.jspecify.annotations.Nullable;

/** What is measured of one group of values: on one peer, and on peer 0 for the whole world. */
final class GroupMeasures {
  /** One worker's part. */
  final class Part {
    private final @Nullable ExactSum sum = sums ? new ExactSum() : null;
    private final DoubleArrayList values = new DoubleArrayList();
    private final long[][] bins = emptyBins();
    private final double[] waiting = new double[64];
    private int held;
    private long count;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    private SortedCounts sorted = SortedCounts.NONE;

    /** Leaves out a NaN. */
    void add(double value) {
      // Adding zero makes -0.0 and 0.0 one value.
      waiting[held] = value + 0.0;
      held += Double.isNaN(value) ? 0 : 1;
      if (held == waiting.length) {
        runWaiting();
      }
    }

    /** One tight loop for each measure is quicker than all measures for each value. */
    private void runWaiting() {
      double least = min;
      double most = max;
      for (int k = 0; k < held; k++) {
        least = waiting[k] < least ? waiting[k] : least;
        most = waiting[k] > most ? waiting[k] : most;
      }
      min = least;
      max = most;
      for (int k = 0; sum != null && k < held; k++) {
        sum.add(waiting[k]);
      }
      if (orders) {
        values.add(waiting, 0, held);
      }
      for (int histogram = 0; histogram < bins.length; histogram++) {
        long[] counts = bins[histogram];
        DoubleToIntFunction counter = counters[histogram];
        for (int k = 0; k < held; k++) {
          counts[counter.applyAsInt(waiting[k])]++;
        }
      }
      count += held;
      held = 0;
    }

    void sort() {
      runWaiting();
      sorted = SortedCounts.of(values);
      values.elementsCount = 0;
    }
  }

  private final List<Statistic> statistics;
  private final List<Statistic> quantiles;
  private final HistogramPlan[] histograms;
  private final DoubleToIntFunction[] counters;
  private final boolean sums;
  final boolean orders;
  final Part[] parts;

  GroupMeasures(List<Statistic> statistics, List<HistogramPlan> histograms, int workers) {
    this.statistics = statistics;
    this.histograms = histograms.toArray(HistogramPlan[]::new);
    counters = histograms.stream().map(HistogramPlan::counter).toArray(DoubleToIntFunction[]::new);
    quantiles = statistics.stream().filter(one -> one.kind() == Statistic.Kind.QUANTILE).toList();
    sums = has(Statistic.Kind.SUM) || has(Statistic.Kind.GINI);
    orders = !quantiles.isEmpty() || has(Statistic.Kind.GINI);
    parts = Stream.generate(Part::new).limit(workers).toArray(Part[]::new);
  }

  private boolean has(Statistic.Kind kind) {
    return statistics.stream().anyMatch(one -> one.kind() == kind);
  }

  private long[][] emptyBins() {
    return Stream.of(histograms).map(one -> new long[one.counts()]).toArray(long[][]::new);
  }

  SortedCounts sorted() {
    return SortedCounts.merged(Stream.of(parts).map(part -> part.sorted).toList());
  }

  /**
   * What some peers have of the group.
   *
   * <pre>
   * count | min | max | sum | each histogram's counts
   * | its ranges' terms of the Gini index | for each quantile, the two values beside it, or NaN
   * </pre>
   */
  final class Share {
    private final long[][] bins = emptyBins();
    private final double[] beside = new double[2 * quantiles.size()];
    private long count;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    private ExactValue sum = ExactValue.ZERO;
    private ExactValue terms;

    /** This peer's, for which it empties the parts. */
    Share(SampleSort.Range range) {
      Stream.of(parts).forEach(this::empty);
      terms = has(Statistic.Kind.GINI) ? giniTerms(range) : ExactValue.ZERO;
      for (int k = 0; k < quantiles.size(); k++) {
        long below = (long) (quantiles.get(k).share() * (double) (range.total() - 1));
        beside[2 * k] = valueAt(below, range);
        beside[2 * k + 1] = valueAt(Math.min(below + 1, range.total() - 1), range);
      }
    }

    private void empty(Part part) {
      part.runWaiting();
      count += part.count;
      min = Math.min(min, part.min);
      max = Math.max(max, part.max);
      sum = part.sum == null ? sum : sum.plus(part.sum.take());
      part.count = 0;
      part.min = Double.POSITIVE_INFINITY;
      part.max = Double.NEGATIVE_INFINITY;
      for (int k = 0; k < bins.length; k++) {
        for (int bin = 0; bin < bins[k].length; bin++) {
          bins[k][bin] += part.bins[k][bin];
        }
        Arrays.fill(part.bins[k], 0);
      }
    }

    void write(Output out) {
      out.writeVarLong(count, true);
      out.writeDouble(min);
      out.writeDouble(max);
      sum.write(out);
      for (long[] counts : bins) {
        out.writeLongs(counts, 0, counts.length, true);
      }
      terms.write(out);
      out.writeDoubles(beside, 0, beside.length);
    }

    /** Adds one that other peers wrote. */
    void add(Input in) {
      count += in.readVarLong(true);
      min = Math.min(min, in.readDouble());
      max = Math.max(max, in.readDouble());
      sum = sum.plus(ExactValue.read(in));
      for (long[] counts : bins) {
        long[] more = in.readLongs(counts.length, true);
        Arrays.setAll(counts, bin -> counts[bin] + more[bin]);
      }
      terms = terms.plus(ExactValue.read(in));
      double[] more = in.readDoubles(beside.length);
      Arrays.setAll(beside, k -> Double.isNaN(more[k]) ? beside[k] : more[k]);
    }

    /** Once it is that of all peers. */
    void report(double[] bySlot, BiConsumer<HistogramPlan, long[]> counted) {
      statistics.forEach(
          statistic -> bySlot[statistic.slot()] = Tile.canonical(valueOf(statistic)));
      IntStream.range(0, bins.length).forEach(k -> counted.accept(histograms[k], bins[k]));
    }

    private double valueOf(Statistic statistic) {
      return switch (statistic.kind()) {
        case COUNT -> (double) count;
        case SUM -> sum.rounded();
        case MIN -> count == 0 ? Double.NaN : min;
        case MAX -> count == 0 ? Double.NaN : max;
        case GINI ->
            count > 0 && min == max ? 0 : terms.rounded() / ((double) count * sum.rounded());
        case QUANTILE ->
            between(beside, 2 * quantiles.indexOf(statistic), statistic.share(), count);
      };
    }
  }

  /** Each value counts once for each that is below it, and against once for each above. */
  private static ExactValue giniTerms(SampleSort.Range range) {
    ExactSum terms = new ExactSum();
    SortedCounts sorted = range.sorted();
    long below = range.before();
    for (int k = 0; k < sorted.size; k++) {
      long above = range.total() - below - sorted.counts[k];
      terms.add((double) sorted.counts[k] * (double) (below - above) * sorted.values[k]);
      below += sorted.counts[k];
    }
    return terms.take();
  }

  /** NaN unless the rank is in this peer's range. */
  private static double valueAt(long rank, SampleSort.Range range) {
    long end = range.before();
    for (int k = 0; rank >= range.before() && k < range.sorted().size; k++) {
      end += range.sorted().counts[k];
      if (rank < end) {
        return range.sorted().values[k];
      }
    }
    return Double.NaN;
  }

  private static double between(double[] beside, int at, double share, long count) {
    double rank = share * (double) (count - 1);
    double way = rank - Math.floor(rank);
    return way == 0 || beside[at] == beside[at + 1]
        ? beside[at]
        : (1 - way) * beside[at] + way * beside[at + 1];
  }
}
