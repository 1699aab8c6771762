package org.ghostgrid.runner.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ghostgrid.runner.fixture.Configs.refusal;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ghostgrid.runner.fixture.Configs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParameterGridTest {
  @TempDir Path folder;

  private static List<String> values(ParameterGrid grid, String key) {
    return grid.rows().stream().map(row -> row.values().get(key)).toList();
  }

  private ParameterGrid sample(Sampling sampling, int count, long seed, String... options) {
    return ParameterGrid.sample(
        sampling,
        count,
        List.of(options),
        values ->
            Configs.read(
                Configs.write(
                    folder,
                    Configs.ZOO
                        + "seed = "
                        + seed
                        + values.entrySet().stream()
                            .map(entry -> "\n" + entry)
                            .collect(Collectors.joining()))));
  }

  private ParameterGrid design(String text, String... options) {
    return ParameterGrid.design(Configs.write(folder, "d.csv", text), List.of(options));
  }

  @Test
  void aRangeHasBothEndsInDecimals() {
    assertThat(values(ParameterGrid.parse(List.of("k=0.1:0.3:0.1, 7, 10:8:-2")), "k"))
        .containsExactly("0.1", "0.2", "0.3", "7", "10", "8");
    assertThat(ParameterGrid.parse(List.of("k=0:1:0.3")).warnings())
        .singleElement()
        .asString()
        .contains("ends at 0.9");
  }

  @ParameterizedTest
  @CsvSource({
    "k=1:2, needs a step",
    "k=1:2:0, does not lead",
    "k=2:1:1, does not lead",
    "k=0:1:1e-9, more than 10"
  })
  void aWrongRangeIsRefused(String option, String cause) {
    assertThat(refusal(() -> ParameterGrid.parse(List.of(option)))).contains(cause);
  }

  @ParameterizedTest
  @EnumSource
  void aSampleHasOnePointInEachStripAndFollowsTheSeed(Sampling sampling) {
    String[] options = {"param.sight=0:32", "param.last-step=1:16", "population.ant=5,6"};
    ParameterGrid grid = sample(sampling, 16, 1, options);
    assertThat(values(grid, "param.sight"))
        .anyMatch(value -> value.contains("."))
        .map(value -> (int) Double.parseDouble(value) / 2)
        .containsExactlyInAnyOrderElementsOf(IntStream.range(0, 16).boxed().toList());
    assertThat(values(grid, "param.last-step"))
        .map(Integer::parseInt)
        .containsExactlyInAnyOrderElementsOf(IntStream.rangeClosed(1, 16).boxed().toList());
    assertThat(values(grid, "population.ant")).filteredOn("5"::equals).hasSize(8);
    assertThat(grid)
        .isEqualTo(sample(sampling, 16, 1, options))
        .isNotEqualTo(sample(sampling, 16, 2, options));
  }

  @Test
  void moreOfSobolsPointsAddToTheFirst() {
    assertThat(sample(Sampling.SOBOL, 9, 1, "param.sight=0:1").rows())
        .containsAll(sample(Sampling.SOBOL, 4, 1, "param.sight=0:1").rows());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "param.a,seed\n0.5,7\n2,9",
        "\ufeffMy design\r\n\r\nParam.A;Seed\r\n0,5;7\r\n2;9\r\n",
        "\"\",\"param.a\",\"seed\"\n\"1\",0.5,7.0\n\"2\",2,9"
      })
  void aDesignHasATrialInEachRow(String text) {
    assertThat(design(text).trials(1, 1))
        .map(Trial::toString)
        .containsExactly("param.a=0.5 seed=7", "param.a=2 seed=9");
    assertThat(design(text, "b=x,y").trials(1, 2))
        .map(Trial::toString)
        .hasSize(8)
        .startsWith("param.a=0.5 b=x seed=7", "param.a=0.5 b=x seed=8");
  }

  @Test
  void aWrongDesignIsRefusedWithItsLine() {
    assertThat(refusal(() -> design("param.a,param.b\n1,2\n3")))
        .contains("d.csv:3: param.b has no value");
    assertThat(refusal(() -> design("1,2\n3,4"))).contains("no header row of keys");
    assertThat(refusal(() -> design("param.a\n1", "param.a=2"))).contains("varied twice");
    assertThat(design("param.a\n1\n1.0").warnings())
        .singleElement()
        .asString()
        .contains("d.csv:3: this row repeats");
  }
}
