package org.ghostgrid.oracle;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ghostgrid.model.Measure;
import org.ghostgrid.model.Values;

/** One group of values. A census keeps them all, sorted, and each measure is taken from that. */
record Sample(Declared model, ToDoubleFunction<Body> value) implements Values {
  double[] take(List<Body> bodies) {
    return bodies.stream()
        .mapToDouble(value)
        .filter(one -> !Double.isNaN(one))
        .map(one -> one + 0.0)
        .sorted()
        .toArray();
  }

  private Measure of(ToDoubleFunction<double[]> measure) {
    return census -> measure.applyAsDouble(((Headcount) census).samples().get(this));
  }

  @Override
  public Measure count() {
    return of(all -> all.length);
  }

  @Override
  public Measure sum() {
    return of(all -> exactSum(DoubleStream.of(all)));
  }

  @Override
  public Measure min() {
    return quantile(0);
  }

  @Override
  public Measure max() {
    return quantile(1);
  }

  @Override
  public Measure quantile(double share) {
    return of(
        all -> {
          if (all.length == 0) {
            return Double.NaN;
          }
          double rank = share * (all.length - 1);
          double low = all[(int) Math.floor(rank)];
          double high = all[(int) Math.ceil(rank)];
          return low == high ? low : (1 - rank % 1) * low + rank % 1 * high;
        });
  }

  @Override
  public Measure gini() {
    return of(
        all -> {
          if (all.length > 0 && all[0] == all[all.length - 1]) {
            return 0;
          }
          DoubleStream terms =
              DoubleStream.of(all)
                  .distinct()
                  .map(
                      one ->
                          (double) count(all, other -> other == one)
                              * (count(all, other -> other < one)
                                  - count(all, other -> other > one))
                              * one);
          return exactSum(terms) / (all.length * exactSum(DoubleStream.of(all)));
        });
  }

  @Override
  public void histogram(String name, double from, double to, int bins) {
    IntToDoubleFunction edge =
        k ->
            k < 0
                ? Double.NEGATIVE_INFINITY
                : k > bins
                    ? Double.POSITIVE_INFINITY
                    : k == bins ? to : from + (to - from) * k / bins;
    model.histograms.add(
        census ->
            History.histogram(
                name,
                IntStream.rangeClosed(-1, bins)
                    .mapToLong(
                        k ->
                            count(
                                census.samples().get(this),
                                one ->
                                    one >= edge.applyAsDouble(k)
                                        && one < edge.applyAsDouble(k + 1)))
                    .toArray()));
  }

  private static long count(double[] all, DoublePredicate test) {
    return DoubleStream.of(all).filter(test).count();
  }

  private static double exactSum(DoubleStream terms) {
    return Double.parseDouble(
        terms.mapToObj(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add).toString());
  }
}
