package org.ghostgrid.runner.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ghostgrid.runner.fixture.Configs.ZOO;

import java.nio.file.Path;
import java.util.Map;
import org.ghostgrid.runner.fixture.Configs;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunTermsTest {
  @TempDir Path folder;

  private Map<String, String> terms(String key, String content) {
    Configs.write(folder, "input", content.replace('~', '\n'));
    return RunTerms.of(Configs.read(Configs.write(folder, ZOO + key + " = input")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      world.obstacles | LINESTRING (0 0, 9 X)
      population.ant.within | POLYGON ((0 0, 9 0, 9 X, 0 0))
      layer.age.file | ncols 1~nrows 1~xllcorner 0~yllcorner 0~cellsize 100~X
      """)
  void aFileCountsByItsContent(String key, String content) {
    Map<String, String> first = terms(key, content.replace("X", "5"));

    assertThat(terms(key, content.replace("X", "5"))).isEqualTo(first);
    assertThat(terms(key, content.replace("X", "6"))).isNotEqualTo(first);
  }
}
