package org.ghostgrid.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.ghostgrid.Simulation;
import org.ghostgrid.runner.fixture.Configs;
import org.ghostgrid.runner.fixture.Villages;
import org.ghostgrid.runner.fixture.Villages.Culture;
import org.ghostgrid.runner.fixture.Villages.Plot;
import org.ghostgrid.runner.fixture.Villages.Soil;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Layers of records in whole runs, and in their files. */
class RecordLayerRunsTest extends InFolder {
  private static final String GRID = "ncols 1~nrows 1~xllcorner 0~yllcorner 0~cellsize 40~";

  @BeforeEach
  void writeConfig() throws IOException {
    write(
        "c.properties",
        "model = %s~world = 0 0 37 21~steps = 6~output.agents = 3~"
            .formatted(Villages.class.getName()));
  }

  @Test
  void anyLayoutAndAResumeGiveOneDigest() throws IOException {
    String digest = simulation().outputTo(folder.resolve("whole")).run().digest();
    succeeds("run @c.properties --out @o --peers 3 --threads 2 --steps 3 --set checkpoint.every=3");
    succeeds("resume @o --peers 2 --steps 6");

    assertThat(out).contains(digest);
    assertThat(folder.resolve("o/layer-site-3.csv"))
        .hasSameTextualContentAs(folder.resolve("whole/layer-site-3.csv"));
    assertThat(simulation().verify()).isEqualTo(digest);
  }

  @Test
  void theFinalCellsComeBackFromTheirTables() throws IOException {
    Simulation.Result end = simulation().outputTo(folder.resolve("o")).run();
    Simulation again = simulation().steps(0).set("seed", "99").peers(2);
    for (String layer : List.of("site", "Plot", "sown")) {
      again.set("layer." + layer + ".file", folder.resolve("o/layer-" + layer + ".csv").toString());
    }
    Simulation.Result start = again.outputTo(folder.resolve("again")).run();

    assertThat(Files.readString(folder.resolve("o/layer-Plot-0.csv")))
        .startsWith("x,y,grain,height,fenced,soil\n0.5,20.5,0.5,7,false,(");
    assertThat(start.digest()).isEqualTo(end.digest());
    assertThat(start.warnings()).isEmpty();
    assertThat(start.cells("site", Culture.class))
        .hasSize(21)
        .isEqualTo(end.cells("site", Culture.class));
    assertThat(Simulation.of(folder.resolve("again/config.properties")).run().digest())
        .isEqualTo(end.digest());
  }

  @Test
  void rastersGoOverATableWhichGoesOverTheModel() throws IOException {
    Simulation.Result start =
        simulation()
            .steps(0)
            .set("layer.plot.file", write("t.csv", "y,x,soil,height~2.9,20,(3 false),1~"))
            .set("layer.plot.height.file", write("h.asc", GRID + "-300"))
            .set("layer.plot.fenced.file", write("f.asc", GRID + "1"))
            .outputTo(folder.resolve("o"))
            .run();

    assertThat(start.cells("plot", Plot.class).get(2).get(20))
        .isEqualTo(new Plot(20.5, (short) -300, true, new Soil(3, false)));
    assertThat(String.join("\n", start.warnings()))
        .contains("no column for grain, fenced", "rows for 1 of the 777 cells of Plot");
    Files.delete(folder.resolve("h.asc"));
    assertThat(Simulation.of(folder.resolve("o/config.properties")).run().digest())
        .isEqualTo(start.digest());
  }

  @Test
  void theyAreWrittenAsParquetAndReadBack() {
    succeeds(
        "run @c.properties --out @o --peers 2 --steps 3 --set output.format=parquet --set"
            + " checkpoint.every=3");
    succeeds("resume @o --steps 4");

    succeeds("run @c.properties --out @csv --steps 4");
    assertThat(
            simulation()
                .steps(0)
                .set("layer.site.file", folder.resolve("o/layer-site.parquet").toString())
                .run()
                .digest())
        .isEqualTo(
            simulation()
                .steps(0)
                .set("layer.site.file", folder.resolve("csv/layer-site.csv").toString())
                .run()
                .digest())
        .isNotEqualTo(simulation().steps(0).run().digest());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          site | t.csv | x,y,traits~1,1,[1 2 3] | t.csv:2: traits: the list has 3 items
          site | t.csv | x,y,traits~37,1,[1 2 3 4] | t.csv:2: x is 37
          site | t.csv | x,y,trait~1,1,[1 2 3 4] | t.csv:1: the header has no column for traits
          site | t.csv | a,b | no header row that names the columns x and y
          plot | t.csv | x,y,grain~1,1,2~1.5,1.5,3 | t.csv:3: an earlier row is in the same cell
          plot | t.csv | x,y,grain~1,,2 | t.csv:2: y is empty
          plot.grain | t.csv | x,y,grain~1,1,2 | one component takes a raster
          plot | g.asc | G1 | a raster for one component as layer.Plot.COMPONENT.file
          plot.gran | g.asc | G1 | did you mean grain?
          plot.soil | g.asc | G1 | a raster fills only a number or a boolean
          plot.height | g.asc | G40000 | g.asc:6: the layer Plot.height holds whole numbers within 32,767 of 0
          plot.fenced | g.asc | G2 | g.asc:6: the layer Plot.fenced holds 0 or 1
          """)
  void aWrongFileIsRefusedWithItsLine(String key, String file, String text, String message)
      throws IOException {
    write(file, text.replace("G", GRID));

    assertThat(execute("check @c.properties --set layer." + key + ".file=@" + file)).isEqualTo(2);
    assertThat(err).contains(message);
  }

  @Test
  void theirResultsAreAskedForAsCells() {
    Simulation.Result start = simulation().steps(0).run();

    assertThatThrownBy(() -> start.layer("site"))
        .hasMessageContaining("cells(\"site\", Culture.class)");
    assertThatThrownBy(() -> start.cells("site", Plot.class))
        .hasMessageContaining("the state of site is");
  }

  @Test
  void theMemoryEstimateCountsTheirWords() {
    double bytes = Configs.read(folder.resolve("c.properties")).memory().totalBytes();

    double cells = 2.0 * Long.BYTES * (37 * 21 * (3 + 3) + 7 * 4);
    // Turns need a little more.
    assertThat(bytes).isBetween(cells, 1.25 * cells);
  }

  private Simulation simulation() {
    return Simulation.of(folder.resolve("c.properties")).keepLayers();
  }

  /** A tilde stands for a line break. */
  private String write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace('~', '\n')).toString();
  }
}
