package org.ghostgrid.bench.study;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.ghostgrid.Simulation;
import org.ghostgrid.Simulation.FinalAgent;
import org.ghostgrid.core.space.Shape;
import org.ghostgrid.models.Flocking;
import org.ghostgrid.models.Virus;
import org.ghostgrid.runner.config.ConfigReader;
import org.ghostgrid.runner.config.ModelCatalog;
import org.ghostgrid.runner.config.Purpose;
import org.ghostgrid.runner.config.Sources;
import org.jfree.chart.ChartFactory;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYShapeAnnotation;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.locationtech.jts.awt.ShapeWriter;

/**
 * Draws the pictures of {@code docs/models.md}: each scenario's agents at one step, and its curves.
 */
public final class Pictures {
  /**
   * What to draw of a scenario.
   *
   * @param width of the part of the world that is shown, from the origin
   */
  private record Subject(
      String name,
      int step,
      int steps,
      double width,
      double height,
      List<String> species,
      List<String> curves) {}

  private static final List<Subject> SUBJECTS =
      List.of(
          new Subject("flocking", 100, 300, 800, 400, List.of("bird"), List.of("alignment")),
          new Subject(
              "prey-predator",
              400,
              2000,
              200,
              100,
              List.of("sheep", "wolf"),
              List.of("sheep", "wolf")),
          new Subject(
              "capture-the-flag",
              2000,
              3000,
              400,
              200,
              List.of("blue-attacker", "red-attacker", "blue-flag", "red-flag"),
              List.of("blue-attacker", "red-attacker")),
          new Subject(
              "grid-predation",
              200,
              1000,
              160,
              80,
              List.of("sheep", "wolf"),
              List.of("sheep", "wolf")),
          new Subject(
              "virus",
              150,
              1000,
              200,
              100,
              List.of("person"),
              List.of("healthy", "sick", "immune")),
          new Subject(
              "evacuation",
              50,
              1000,
              400,
              200,
              List.of("person", "exit"),
              List.of("person", "evacuated")),
          new Subject("gossip", 20, 20, 120, 60, List.of("walker"), List.of("sent", "received")));

  private Pictures() {}

  /** Takes the folder of the scenarios, and the one to write to. */
  public static void main(String[] args) throws IOException {
    Path out = Files.createDirectories(Path.of(args[1]));
    for (Subject subject : SUBJECTS) {
      Path config = Path.of(args[0], subject.name + ".properties");
      Simulation.Result moment = Simulation.of(config).steps(subject.step).keepAgents().run();
      Simulation.Result whole = Simulation.of(config).steps(subject.steps).run();
      Charts.write(
          List.of(withObstacles(map(subject, moment), config), curves(subject, whole)),
          out.resolve(subject.name + ".png"));
    }
  }

  private static JFreeChart map(Subject subject, Simulation.Result result) {
    // A group has the colour of the curve of its name.
    Map<String, XYSeries> groups =
        new TreeMap<>(
            Comparator.<String>comparingInt(
                    group ->
                        subject.curves.contains(group)
                            ? subject.curves.indexOf(group)
                            : subject.curves.size())
                .thenComparing(Comparator.naturalOrder()));
    for (String species : subject.species) {
      for (FinalAgent<Record> agent : result.agents(species, Record.class)) {
        groups
            .computeIfAbsent(groupOf(species, agent.state()), group -> new XYSeries(group, false))
            .add(agent.x(), agent.y(), false);
      }
    }
    XYSeriesCollection data = new XYSeriesCollection();
    groups.values().forEach(data::addSeries);
    JFreeChart chart =
        styled(ChartFactory.createScatterPlot("Step " + subject.step, "x", "y", data));
    XYPlot plot = chart.getXYPlot();
    plot.getDomainAxis().setRange(0, subject.width);
    plot.getRangeAxis().setRange(0, subject.height);
    for (int series = 0; series < data.getSeriesCount(); series++) {
      double size = data.getItemCount(series) < 100 ? 8 : 2.2;
      plot.getRenderer()
          .setSeriesShape(series, new Ellipse2D.Double(-size / 2, -size / 2, size, size));
    }
    return chart;
  }

  private static JFreeChart withObstacles(JFreeChart map, Path config) {
    Sources sources = new Sources(config, List.of(), null, new ModelCatalog(List.of()), null);
    Shape obstacles = ConfigReader.read(sources, Purpose.allPeers()).plan().space().obstacles();
    if (obstacles != null) {
      map.getXYPlot()
          .getRenderer()
          .addAnnotation(
              new XYShapeAnnotation(
                  new ShapeWriter().toShape(obstacles.area()), null, null, Color.LIGHT_GRAY),
              Layer.BACKGROUND);
    }
    return map;
  }

  private static String groupOf(String species, Record state) {
    if (state instanceof Flocking.Bird bird) {
      return Math.abs(bird.vx()) > Math.abs(bird.vy())
          ? (bird.vx() > 0 ? "east" : "west")
          : (bird.vy() > 0 ? "north" : "south");
    }
    return state instanceof Virus.Person person
        ? person.health().name().toLowerCase(Locale.ROOT)
        : species;
  }

  private static JFreeChart curves(Subject subject, Simulation.Result result) {
    XYSeriesCollection data = new XYSeriesCollection();
    for (String column : subject.curves) {
      XYSeries series = new XYSeries(column);
      double[] values = result.series(column);
      for (int step = 0; step < values.length; step++) {
        series.add(step, values[step], false);
      }
      data.addSeries(series);
    }
    return styled(ChartFactory.createXYLineChart("series.csv", "step", null, data));
  }

  private static JFreeChart styled(JFreeChart chart) {
    XYPlot plot = chart.getXYPlot();
    Charts.style(chart, plot.getDomainAxis(), plot.getRangeAxis());
    // Later series go on top, with thinner lines, so that equal curves both show.
    plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
    XYItemRenderer renderer = plot.getRenderer();
    for (int series = 0; series < plot.getSeriesCount(); series++) {
      renderer.setSeriesPaint(series, Charts.colour(series));
      renderer.setSeriesStroke(series, new BasicStroke(series == 0 ? 3f : 1.5f));
    }
    return chart;
  }
}
