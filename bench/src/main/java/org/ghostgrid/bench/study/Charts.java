package org.ghostgrid.bench.study;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javax.imageio.ImageIO;
import org.jfree.chart.ChartFactory;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.Axis;
import org.jfree.chart.plot.CategoryPlot;
import org.jfree.chart.renderer.category.BarRenderer;
import org.jfree.chart.renderer.category.StandardBarPainter;
import org.jfree.data.category.DefaultCategoryDataset;

/** Bar charts of a table. Where several rows share a bar, it shows their mean. */
final class Charts {
  private static final int WIDTH = 560;
  private static final int HEIGHT = 320;

  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  private static final int[] COLOURS = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0x56b4e9};

  private record Bar(String series, String category) {}

  private Charts() {}

  /** One series for each of some columns. */
  static JFreeChart ofColumns(
      Table table, String title, String category, String unit, String... values) {
    Map<Bar, DoubleSummaryStatistics> bars = new LinkedHashMap<>();
    for (String value : values) {
      collect(table, row -> value, category, value, bars);
    }
    return chart(title, category, unit, bars);
  }

  /** One series for each value of the column {@code group}. */
  static JFreeChart byGroup(
      Table table, String title, String category, String group, String value) {
    Map<Bar, DoubleSummaryStatistics> bars = new LinkedHashMap<>();
    collect(table, row -> group + " " + table.cell(row, group), category, value, bars);
    return chart(title, category, value, bars);
  }

  private static void collect(
      Table table,
      Function<List<String>, String> series,
      String category,
      String value,
      Map<Bar, DoubleSummaryStatistics> bars) {
    for (List<String> row : table.rows()) {
      bars.computeIfAbsent(
              new Bar(series.apply(row), table.cell(row, category)),
              unused -> new DoubleSummaryStatistics())
          .accept(Double.parseDouble(table.cell(row, value)));
    }
  }

  private static JFreeChart chart(
      String title, String category, String unit, Map<Bar, DoubleSummaryStatistics> bars) {
    DefaultCategoryDataset data = new DefaultCategoryDataset();
    bars.forEach((bar, values) -> data.addValue(values.getAverage(), bar.series, bar.category));
    JFreeChart chart = ChartFactory.createBarChart(title, category, unit, data);
    CategoryPlot plot = chart.getCategoryPlot();
    style(chart, plot.getDomainAxis(), plot.getRangeAxis());
    plot.setRangeGridlinePaint(Color.LIGHT_GRAY);
    plot.getDomainAxis().setMaximumCategoryLabelWidthRatio(1.3f);
    BarRenderer renderer = (BarRenderer) plot.getRenderer();
    renderer.setBarPainter(new StandardBarPainter());
    renderer.setItemMargin(0.05);
    for (int series = 0; series < COLOURS.length; series++) {
      renderer.setSeriesPaint(series, colour(series));
    }
    return chart;
  }

  static Color colour(int series) {
    return new Color(COLOURS[series % COLOURS.length]);
  }

  static void style(JFreeChart chart, Axis... axes) {
    chart.getTitle().setFont(new Font(Font.SANS_SERIF, Font.BOLD, 15));
    chart.getPlot().setBackgroundPaint(Color.WHITE);
    chart.getPlot().setOutlineVisible(false);
    for (Axis axis : axes) {
      axis.setLabelFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
    }
  }

  static void write(List<JFreeChart> charts, Path file) throws IOException {
    BufferedImage image =
        new BufferedImage(2 * WIDTH, (charts.size() + 1) / 2 * HEIGHT, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    canvas.setBackground(Color.WHITE);
    canvas.clearRect(0, 0, image.getWidth(), image.getHeight());
    for (int k = 0; k < charts.size(); k++) {
      int row = k / 2;
      charts
          .get(k)
          .draw(canvas, new Rectangle2D.Double(k % 2 * WIDTH, row * HEIGHT, WIDTH, HEIGHT));
    }
    canvas.dispose();
    ImageIO.write(image, "png", file.toFile());
  }
}
