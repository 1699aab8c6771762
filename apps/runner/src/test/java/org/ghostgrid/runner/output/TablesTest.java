package org.ghostgrid.runner.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ghostgrid.runner.fixture.Configs.refusal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.ghostgrid.Simulation;
import org.ghostgrid.formats.text.Sha256;
import org.ghostgrid.runner.cli.Main;
import org.ghostgrid.runner.fixture.Configs;
import org.ghostgrid.runner.fixture.DuckDb;
import org.ghostgrid.runner.fixture.Results;
import org.ghostgrid.runner.fixture.Zoo;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class TablesTest {
  private static final String FOLLOWED =
      Configs.ZOO
          + "steps = 6\npopulation.ant = 5\npopulation.cat = 40\noutput.tables = CAT ant\noutput.tables.every = 2\n";

  @TempDir Path folder;

  private Results run(String config, String... settings) throws IOException {
    return new Results(folder, Configs.write(folder, config), settings);
  }

  private Results epidemic(String... settings) throws IOException {
    return new Results(
        folder,
        Path.of("../../config/epidemic.properties"),
        Stream.of(Configs.shrinking("epidemic"), List.of(settings))
            .flatMap(List::stream)
            .toArray(String[]::new));
  }

  @Test
  void aSpeciesHasItsOwnColumnsAndTheSameRowsOnAnyLayout() throws IOException {
    Results one = run(FOLLOWED);
    assertThat(one.file("table-ant.csv")).content().startsWith("step,id,x,y,load,seen\n0,0,");
    assertThat(DoubleStream.of(one.column("table-ant.csv", "step")).distinct())
        .containsExactly(0.0, 2.0, 4.0, 6.0);
    assertThat(one.file("")).isDirectoryNotContaining("glob:**/{layer,agents}*");

    Results many = run(FOLLOWED, "peers=3", "output.agents=final");
    assertThat(many.file("table-Cat.csv")).hasSameBinaryContentAs(one.file("table-Cat.csv"));
    assertThat(many.column("table-ant.csv", "x"))
        .endsWith(Arrays.copyOf(many.column("agents.csv", "x"), 5));
  }

  @Test
  void wrongKeysAreRefused() {
    assertThat(
            refusal(
                () ->
                    Configs.read(
                        Configs.write(
                            folder,
                            Configs.ZOO
                                + "output.tables = ants\noutput.format = xls\nclock = none"))))
        .contains("did you mean ant?", "output.format", "use clock = strong");
  }

  @ParameterizedTest
  @CsvSource({"csv, 1", "parquet, 1", "parquet, 3"})
  void aResumedRunLeavesTheSameTables(String format, int peers) throws IOException {
    String[] settings = {
      "output.format=" + format, "checkpoint.every=2", "output.agents=2", "peers=" + peers
    };
    Results whole = run(FOLLOWED, settings);
    Results cut = run(FOLLOWED, settings);
    // Its tables are then further than its last checkpoint, as after a kill.
    Files.delete(cut.file("summary.json"));
    try (Stream<Path> saved = Files.list(cut.file("checkpoints"))) {
      FileUtils.deleteDirectory(saved.max(Comparator.naturalOrder()).orElseThrow().toFile());
    }
    assertThat(FolderState.savedStep(cut.file(""))).hasValue(4);
    CommandLine resume = new CommandLine(Main.class).setOut(new PrintWriter(Writer.nullWriter()));
    assertThat(resume.execute("resume", cut.file("").toString(), "--quiet")).isZero();
    for (String stem : List.of("table-Cat.", "agents.", "agents-4.", "agents-6.")) {
      assertThat(contents(cut.file(stem + format)))
          .isNotEmpty()
          .isEqualTo(contents(whole.file(stem + format)));
    }
    assertThat(cut.file("").toFile().list())
        .containsExactlyInAnyOrder(whole.file("").toFile().list());
  }

  @Test
  void eachPeerWritesItsOwnPartsAndSendsPeerZeroNoRows() throws IOException {
    String[] settings = {
      "peers=3",
      "output.agents=final",
      "population.ant=3000",
      "param.sight=0",
      "output.format=parquet"
    };
    Results parts = run(FOLLOWED, settings);
    assertThat(parts.file("agents.parquet").toFile().list())
        .containsExactlyInAnyOrder("part-0000.parquet", "part-0001.parquet", "part-0002.parquet");
    assertThat(parts.file("table-ant.parquet").toFile().list())
        .contains("part-000000000000-0002.parquet");
    settings[4] = "output.format=csv";
    assertThat(DoubleStream.of(parts.column("peers.csv", "bytesSent")).sum())
        .isLessThan(
            DoubleStream.of(run(FOLLOWED, settings).column("peers.csv", "bytesSent")).sum()
                - 3 * 2000 * 16);
  }

  private static List<String> contents(Path table) throws IOException {
    List<String> contents = new ArrayList<>();
    try (Stream<Path> files = Files.walk(table)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        contents.add(file.getFileName() + Sha256.of(file));
      }
    }
    return contents;
  }

  @Tag("cluster")
  @Test
  void duckDbReadsEveryKindOfValueFromParquet() throws Exception {
    Results run =
        run(
            FOLLOWED,
            "output.format=parquet",
            "output.agents=final",
            "checkpoint.every=2",
            "population.ant=140000",
            "param.sight=0");
    List<Simulation.FinalAgent<Zoo.Cat>> cats =
        Simulation.of(run.file("config.properties"))
            .keepAgents()
            .run()
            .agents("Cat", Zoo.Cat.class);
    String columns = "id, x, name, mood, fed, mark, lives, teeth, chip, weight";
    List<List<Object>> expected =
        cats.stream()
            .map(
                one -> {
                  Zoo.Cat cat = one.state();
                  String name =
                      cat.name() == null ? null : new String(cat.name().getBytes(UTF_8), UTF_8);
                  return Arrays.<Object>asList(
                      one.id(),
                      one.x(),
                      name,
                      cat.mood() == null ? null : cat.mood().name(),
                      cat.fed(),
                      "" + cat.mark(),
                      (int) cat.lives(),
                      (int) cat.teeth(),
                      cat.chip(),
                      cat.weight());
                })
            .toList();
    assertThat(
            DuckDb.query(
                "select %s from '%s' where step = 6",
                columns, run.file("table-Cat.parquet/*.parquet")))
        .hasSize(40)
        .isEqualTo(expected);
    assertThat(
            DuckDb.query(
                "select %s from '%s' where species = 'Cat'", columns, run.file("agents.parquet")))
        .isEqualTo(expected);
    assertThat(
            DuckDb.query(
                "select count(*), count(distinct id), count(seen) from '%s'",
                run.file("table-ant.parquet/*.parquet")))
        .containsExactly(List.of(560_000L, 140_000L, 560_000L));
  }

  @Tag("cluster")
  @Test
  void duckDbFindsInParquetWhatIsInCsv() throws Exception {
    Results csv = epidemic("output.agents=final");
    Results parquet = epidemic("output.agents=final", "output.format=parquet", "peers=2");
    assertThat(
            DuckDb.query(
                "select id, x, y from '%s' order by id", parquet.file("agents.parquet/*.parquet")))
        .isEqualTo(DuckDb.query("select id, x, y from '%s' order by id", csv.file("agents.csv")));
    for (String table : List.of("events-infections", "links-household")) {
      String parts = table + ".parquet/*.parquet";
      assertThat(DuckDb.query("select count(*) from '%s'", parquet.file(parts)).get(0).get(0))
          .isEqualTo((long) csv.rows(table + ".csv").size())
          .isNotEqualTo(0L);
      assertThat(
              DuckDb.query(
                  "select * from '%s' except all select * from '%s'",
                  csv.file(table + ".csv"), parquet.file(parts)))
          .isEmpty();
    }
    Results none = epidemic("output.format=parquet", "steps=0");
    assertThat(
            DuckDb.query(
                "select count(id) from '%s'", none.file("events-infections.parquet/*.parquet")))
        .containsExactly(List.of(0L));
  }
}
