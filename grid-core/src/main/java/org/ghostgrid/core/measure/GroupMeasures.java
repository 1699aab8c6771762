package org.ghostgrid.core.measure;

import com.carrotsearch.hppc.DoubleArrayList;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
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
    private long count;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    private SortedCounts sorted = SortedCounts.NONE;

    void add(double value) {
      count++;
      min = value < min ? value : min;
      max = value > max ? value : max;
      if (sum != null) {
        sum.add(value);
      }
      if (orders) {
        values.add(value);
      }
      for (int k = 0; k < bins.length; k++) {
        bins[k][histograms[k].countOf(value)]++;
      }
    }

    void sort() {
      sorted = SortedCounts.of(values);
      values.elementsCount = 0;
    }
  }

  private final List<Statistic> statistics;
  private final List<Statistic> quantiles;
  private final HistogramPlan[] histograms;
  private final boolean sums;
  final boolean orders;
  final Part[] parts;

  GroupMeasures(List<Statistic> statistics, List<HistogramPlan> histograms, int workers) {
    this.statistics = statistics;
    this.histograms = histograms.toArray(HistogramPlan[]::new);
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
   * Writes this peer's share, and empties the parts.
   *
   * <pre>
   * count | min | max | sum | each histogram's counts
   * | its range's terms of the Gini index | for each quantile, the two values beside it, or NaN
   * </pre>
   */
  void write(Output out, SampleSort.Range range) {
    long count = 0;
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    ExactValue sum = ExactValue.ZERO;
    for (Part part : parts) {
      count += part.count;
      min = Math.min(min, part.min);
      max = Math.max(max, part.max);
      sum = part.sum == null ? sum : sum.plus(part.sum.take());
      part.count = 0;
      part.min = Double.POSITIVE_INFINITY;
      part.max = Double.NEGATIVE_INFINITY;
    }
    out.writeVarLong(count, true);
    out.writeDouble(min);
    out.writeDouble(max);
    sum.write(out);
    writeBins(out);
    (has(Statistic.Kind.GINI) ? giniTerms(range) : ExactValue.ZERO).write(out);
    for (Statistic quantile : quantiles) {
      long below = (long) (quantile.share() * (double) (range.total() - 1));
      out.writeDouble(valueAt(below, range));
      out.writeDouble(valueAt(Math.min(below + 1, range.total() - 1), range));
    }
  }

  private void writeBins(Output out) {
    for (int k = 0; k < histograms.length; k++) {
      for (int bin = 0; bin < histograms[k].counts(); bin++) {
        long count = 0;
        for (Part part : parts) {
          count += part.bins[k][bin];
          part.bins[k][bin] = 0;
        }
        out.writeVarLong(count, true);
      }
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

  /** On peer 0, joins the shares of all peers. */
  void join(List<Input> shares, double[] bySlot, BiConsumer<HistogramPlan, long[]> counted) {
    long count = 0;
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    ExactValue sum = ExactValue.ZERO;
    ExactValue terms = ExactValue.ZERO;
    long[][] bins = emptyBins();
    double[] beside = new double[2 * quantiles.size()];
    Arrays.fill(beside, Double.NaN);
    for (Input in : shares) {
      count += in.readVarLong(true);
      min = Math.min(min, in.readDouble());
      max = Math.max(max, in.readDouble());
      sum = sum.plus(ExactValue.read(in));
      for (long[] counts : bins) {
        Arrays.setAll(counts, bin -> counts[bin] + in.readVarLong(true));
      }
      terms = terms.plus(ExactValue.read(in));
      for (int k = 0; k < beside.length; k++) {
        double value = in.readDouble();
        beside[k] = Double.isNaN(value) ? beside[k] : value;
      }
    }
    for (Statistic statistic : statistics) {
      bySlot[statistic.slot()] =
          Tile.canonical(
              switch (statistic.kind()) {
                case COUNT -> (double) count;
                case SUM -> sum.rounded();
                case MIN -> count == 0 ? Double.NaN : min;
                case MAX -> count == 0 ? Double.NaN : max;
                case GINI ->
                    count > 0 && min == max
                        ? 0
                        : terms.rounded() / ((double) count * sum.rounded());
                case QUANTILE ->
                    between(beside, 2 * quantiles.indexOf(statistic), statistic.share(), count);
              });
    }
    IntStream.range(0, bins.length).forEach(k -> counted.accept(histograms[k], bins[k]));
  }

  private static double between(double[] beside, int at, double share, long count) {
    double rank = share * (double) (count - 1);
    double way = rank - Math.floor(rank);
    return way == 0 || beside[at] == beside[at + 1]
        ? beside[at]
        : (1 - way) * beside[at] + way * beside[at + 1];
  }
}
