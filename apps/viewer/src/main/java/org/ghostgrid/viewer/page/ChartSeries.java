package org.ghostgrid.viewer.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Columns of numbers over any number of steps, in bounded room. When it is full, neighbouring
 * points merge; each keeps its least, mean and greatest value, so no spike is lost.
 */
public final class ChartSeries {
  /**
   * What a chart draws.
   *
   * @param stepsPerPoint 1 while nothing has merged
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Drawn(long stepsPerPoint, double[] steps, List<Line> lines) {}

  /** One column. The bounds are empty while nothing has merged. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Line(String name, double[] values, double[] low, double[] high) {}

  private final List<String> names;
  private final int capacity;

  /** Of each point: its steps, then each column. */
  private final List<DoubleSummaryStatistics[]> points = new ArrayList<>();

  private long rowsPerPoint = 1;
  private long rows;

  /** Keeps at most an even number of points. */
  public ChartSeries(List<String> names, int capacity) {
    this.names = List.copyOf(names);
    this.capacity = capacity;
  }

  /** Values that are not finite leave a gap. */
  public void add(long step, double[] values) {
    if (rows == capacity * rowsPerPoint) {
      merge();
    }
    if (rows++ % rowsPerPoint == 0) {
      DoubleSummaryStatistics[] fresh = new DoubleSummaryStatistics[1 + names.size()];
      Arrays.setAll(fresh, unused -> new DoubleSummaryStatistics());
      points.add(fresh);
    }
    DoubleSummaryStatistics[] point = points.get(points.size() - 1);
    point[0].accept((double) step);
    for (int column = 0; column < values.length; column++) {
      if (Double.isFinite(values[column])) {
        point[1 + column].accept(values[column]);
      }
    }
  }

  private void merge() {
    for (int index = 0; index < capacity / 2; index++) {
      DoubleSummaryStatistics[] first = points.get(2 * index);
      for (int column = 0; column < first.length; column++) {
        first[column].combine(points.get(2 * index + 1)[column]);
      }
      points.set(index, first);
    }
    points.subList(capacity / 2, capacity).clear();
    rowsPerPoint *= 2;
  }

  public Drawn drawn() {
    List<Line> lines = new ArrayList<>();
    for (int column = 1; column <= names.size(); column++) {
      lines.add(
          new Line(
              names.get(column - 1),
              column(column, DoubleSummaryStatistics::getAverage),
              rowsPerPoint == 1 ? new double[0] : column(column, DoubleSummaryStatistics::getMin),
              rowsPerPoint == 1 ? new double[0] : column(column, DoubleSummaryStatistics::getMax)));
    }
    return new Drawn(rowsPerPoint, column(0, DoubleSummaryStatistics::getAverage), lines);
  }

  private double[] column(int column, ToDoubleFunction<DoubleSummaryStatistics> of) {
    return points.stream()
        .mapToDouble(
            point -> point[column].getCount() == 0 ? Double.NaN : of.applyAsDouble(point[column]))
        .toArray();
  }
}
