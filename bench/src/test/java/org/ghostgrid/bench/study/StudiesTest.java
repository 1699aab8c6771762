package org.ghostgrid.bench.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("cluster")
class StudiesTest {
  static List<Study> studies() {
    return Studies.ALL;
  }

  /** A few steps of each, so that a change to a scenario or an output cannot break one unseen. */
  @ParameterizedTest
  @MethodSource("studies")
  void aShortenedStudyFillsItsTable(Study study, @TempDir Path folder) throws IOException {
    Table table = study.run(new Lab(Path.of("..", "config"), 0.01));
    table.write(folder.resolve("study.csv"));

    // Shortened, the study of placement takes only one number of peers.
    int settings = study instanceof PlacementStudy ? 1 : 5;
    assertThat(table.rows())
        .hasSizeGreaterThan(settings)
        .allMatch(row -> row.size() == table.columns().size());
    assertThat(Files.readAllLines(folder.resolve("study.csv"))).hasSize(1 + table.rows().size());
    assertThat(study.charts(table))
        .isNotEmpty()
        .allMatch(chart -> chart.getCategoryPlot().getDataset().getColumnCount() == settings);
  }
}
