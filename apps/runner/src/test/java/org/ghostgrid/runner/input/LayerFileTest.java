package org.ghostgrid.runner.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ghostgrid.runner.fixture.Configs.ZOO;
import static org.ghostgrid.runner.fixture.Configs.refusal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ghostgrid.Simulation;
import org.ghostgrid.runner.fixture.Configs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayerFileTest {
  /** Two by two cells over the world, in which the layer has four by four. */
  private static final String HEADER = "ncols 2~nrows 2~xllcorner 0~yllcorner 0~cellsize 50~";

  @TempDir Path folder;

  /** A tilde stands for a line break. */
  private Path write(String layer, String grid) {
    Configs.write(folder, "g.asc", grid.replace("H~", HEADER).replace('~', '\n'));
    return Configs.write(
        folder, ZOO + "steps = 0\npopulation.ant = 1\nlayer." + layer + ".file = g.asc");
  }

  private double[][] load(String layer, String grid) {
    return Simulation.of(write(layer, grid)).peers(2).keepLayers().run().layer(layer);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "H~1 2~3 4~",
        "H~1 2 3 4",
        "H~1~2.0~3e0~+4",
        "\ufeffCellSize\t50,0\r"
            + "~YLLCENTER 25\r"
            + "~XLLCENTER 25\r"
            + "~NROWS 2\r"
            + "~NCOLS 2\r"
            + "~\r"
            + "~ 1\t2 \r"
            + "~ 3\t4\r"
            + "~",
        "ncols 3~nrows 2~xllcorner -50~yllcorner -10~dx 50~dy 60~9 1 2~9 3 4",
        "ncols 8~nrows 2~xllcorner -1~yllcorner 0~dx 12.5~dy 50~0 1 0 1 0 2 0 2~0 3 0 3 0 4 0 4"
      })
  void samplesAtTheCentresOfTheLayersCells(String grid) {
    double[] low = {3, 3, 4, 4};
    double[] high = {1, 1, 2, 2};

    assertThat(load("age", grid)).isDeepEqualTo(new double[][] {low, low, high, high});
  }

  @ParameterizedTest
  @CsvSource({"-9999,-9999.0", "nan,NaN", "-3.4028234663852886e+38,-3.402823e+38"})
  void noDataLeavesTheModelsValue(String declared, String written) {
    assertThat(load("age", "H~NODATA_value " + declared + "~1 2~3 " + written)[0])
        .containsExactly(3, 3, 50, 75);
  }

  @Test
  void readsRealsWithDecimalCommas() {
    assertThat(load("scent", "H~0 0~1,5 -inf")[0])
        .startsWith(1.5)
        .endsWith(Double.NEGATIVE_INFINITY);
  }

  @Test
  void refusesNoDataThatIsNotDeclared() {
    assertThat(Configs.refusal(() -> Configs.read(write("age", "H~1 2~-9999 4"))))
        .contains("g.asc:7:", "layer.age.file.nodata = -9999");
  }

  @Test
  void theFolderRepeatsTheRun() throws IOException {
    Path out = folder.resolve("out");
    String digest = Simulation.of(write("age", "H~1 2~3 4")).steps(2).outputTo(out).run().digest();
    Files.delete(folder.resolve("g.asc"));

    assertThat(Simulation.of(out.resolve("config.properties")).run().digest()).isEqualTo(digest);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          age | H~1 2~3 4.5 | g.asc:7: the layer age holds whole numbers
          age | H~1 2~3 3e9 | g.asc:7: the layer age holds whole numbers
          age | H~1 2~3 x | g.asc:7: "x" is not a finite number
          age | H~1~3 4 | g.asc:6: this row has 1 value, but ncols is 2
          age | H~1 2 3~4 | g.asc:6: this row has 3 values
          age | H~1 2~3 4 5 | g.asc:7: this row has 3 values
          age | H~1 2 | g.asc:6: the grid ends here with 2 values, but its header promises 2 rows of 2
          age | H~1 2~3 4~5 6 | g.asc:8: the grid ends here with 6 values
          age | H~ncols 2~1 2~3 4 | g.asc:6: ncols is given twice
          age | H~dx 2~1 2~3 4 | both cellsize and dx
          age | ncol 2 | g.asc:1: in an ESRI ASCII grid, unknown header line "ncol"; did you mean ncols?
          age | 1 2~3 4 | needs a line ncols
          age | ncols 1~nrows 1~xllcorner 0~yllcorner 0~cellsize 0~1 | g.asc:5: cellsize: must be above 0
          age | ncols 1~nrows 1~xllcorner 0~yllcorner 0~cellsize 80~1 | spans 0 0 80 80, and must cover
          scent | H~1,234 2~3 4 | g.asc:6: "1,234" could have decimals or thousands
          aeg | H~1 2~3 4 | c.properties:5: unknown layer "aeg"; did you mean age?
          """)
  void namesTheFileLineAndCause(String layer, String grid, String message) {
    assertThat(refusal(() -> Configs.read(write(layer, grid)))).contains(message).hasLineCount(1);
  }
}
