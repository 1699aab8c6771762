package org.ghostgrid.bench.study;

import java.awt.Color;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ghostgrid.Simulation;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.LookupPaintScale;
import org.jfree.chart.renderer.xy.XYBlockRenderer;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.data.xy.DefaultXYZDataset;

/** The histogram of opinions through the steps, which a report does not draw. */
final class OpinionsPicture {
  private static final int STEPS = 30;
  private static final int SHADES = 100;

  private OpinionsPicture() {}

  /** Leaves its runs in a folder that is not there yet. */
  static void draw(Path config, Path runs, Path file) throws IOException {
    Charts.write(List.of(chart(config, runs, 0.2), chart(config, runs, 0.35)), file);
  }

  private static JFreeChart chart(Path config, Path runs, double confidence) throws IOException {
    Path folder = runs.resolve("confidence-" + confidence);
    Simulation.Result result =
        Simulation.of(config)
            .parameter("confidence", confidence)
            .steps(STEPS)
            .outputTo(folder)
            .run();
    List<String[]> bins =
        Files.readAllLines(folder.resolve("histogram-opinion.csv")).stream()
            .skip(1)
            .map(row -> row.split(",", -1))
            .toList();
    DefaultXYZDataset data = new DefaultXYZDataset();
    data.addSeries("people", new double[][] {column(bins, 0), column(bins, 1), column(bins, 3)});

    XYBlockRenderer blocks = new XYBlockRenderer();
    blocks.setBlockHeight(column(bins, 2)[0] - column(bins, 1)[0]);
    blocks.setBlockAnchor(RectangleAnchor.BOTTOM_LEFT);
    blocks.setPaintScale(shades(result.series("person")[0]));
    NumberAxis steps = new NumberAxis("step");
    steps.setRange(0, STEPS + 1);
    NumberAxis opinions = new NumberAxis("opinion");
    opinions.setRange(0, 1);
    XYPlot plot = new XYPlot(data, steps, opinions, blocks);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    JFreeChart chart = new JFreeChart("confidence = " + confidence, plot);
    chart.removeLegend();
    chart.setBackgroundPaint(Color.WHITE);
    chart.setAntiAlias(false);
    chart.setTextAntiAlias(true);
    Charts.style(chart, steps, opinions);
    return chart;
  }

  private static double[] column(List<String[]> rows, int index) {
    return rows.stream().mapToDouble(row -> Double.parseDouble(row[index])).toArray();
  }

  /** By the root of the count, so that small clusters show, and full at half of all people. */
  private static LookupPaintScale shades(double people) {
    LookupPaintScale scale = new LookupPaintScale(0, people, Color.WHITE);
    Color full = Charts.colour(0);
    for (int shade = 0; shade <= SHADES; shade++) {
      double depth = (double) shade / SHADES;
      scale.add(
          depth * depth * people / 2,
          new Color(
              tint(full.getRed(), depth),
              tint(full.getGreen(), depth),
              tint(full.getBlue(), depth)));
    }
    return scale;
  }

  private static int tint(int channel, double depth) {
    return (int) (255 - depth * (255 - channel));
  }
}
