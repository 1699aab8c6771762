package org.ghostgrid.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.ghostgrid.formats.table.ParquetFile;
import org.ghostgrid.runner.fixture.Configs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Resuming loses no file and leaves no hole, and a failure loses no finished step. */
class KeptResultsTest extends InFolder {
  private static final Path RESOURCES = Path.of("src/test/resources");
  private static final String RUN = "run @run.properties --out @o ";
  private static final String TABLES = "--set output.tables=person --set output.agents=5 ";
  private static final String SAVED = RUN + TABLES + "--set checkpoint.every=10 ";

  @BeforeEach
  void copyCase() throws IOException {
    for (String name : List.of("run.properties", "Slips.java")) {
      Files.copy(RESOURCES.resolve("cases/runs").resolve(name), folder.resolve(name));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 10})
  void finishedStepsSurviveAFailingModelInParquet(int peers) throws IOException {
    // One agent alone throws, so that the other peers go on with the step.
    edit("Slips.java", "me.step() == 15", "me.step() == 15 && me.id() == 3");
    fails(TABLES + "--set output.format=parquet --peers " + peers);

    assertThat(rows("table-person.parquet")).isEqualTo(15 * 20);
    assertThat(rows("events-purses.parquet")).isEqualTo(14 * 20);
    assertThat(rows("series.csv")).isEqualTo(15);
  }

  @Test
  void anotherRunsFilesAreNeverDeleted() throws IOException {
    Configs.write(folder, "a.csv", "species,x,y,coins\nperson,1,1,1\n");
    String first = "--set output.agents=5 --set agents.file=@a.csv ";
    fails(first);
    String again = RUN + first + "--resume --set param.slip=throw ";

    for (boolean asOf110 : new boolean[] {false, true}) {
      if (asOf110) {
        edit("o/config.properties", "# Fingerprint:", "#");
      }
      Configs.write(folder, "other", Configs.ZOO + "population.ant = 5");
      refuses("run @other --out @o --resume", "it holds another run", "model was");
      refuses(again + "--seed 2", "seed was \"1\"", "name a new folder");
      refuses(RUN + first + "--resume", "param.slip was");
      refuses(again + "--set output.format=parquet", "output.format was \"csv\"");
      edit("a.csv", "1,1,1", "1,1,2");
      refuses(again, "content of agents.file is different");
      edit("a.csv", "1,1,2", "1,1,1");
    }
    assertThat(execute(again)).isEqualTo(1);
    assertThat(err).contains("starting from step 0");
  }

  @Test
  void aConfigEditedInTheFolderIsAnotherRuns() throws IOException {
    succeeds(RUN);
    edit("o/config.properties", "steps = 20", "steps = 30");
    refuses("run @o/config.properties --out @o --resume", "left no checkpoint");
    edit("o/config.properties", "seed = 1", "seed = 2");
    refuses("run @o/config.properties --out @o --resume --steps 20", "it holds another run");
  }

  @Test
  void theUsersOwnFilesStay() throws IOException {
    Path mine = Configs.write(Files.createDirectory(folder.resolve("o")), "agents.csv", "mine");
    refuses(RUN + "--resume", "not the output folder of a run");
    Path empty = Files.createFile(folder.resolve("o/series.csv"));
    refuses(RUN + "--resume", "\"agents.csv\", which is not this run's");

    Files.delete(empty);
    Files.delete(mine);
    succeeds(RUN + "--set checkpoint.every=10");
    Files.writeString(mine, "mine");
    Path year = Configs.write(folder, "o/agents-2024.csv", "mine");
    refuses("resume @o --steps 30 --set output.agents=final", "agents.csv is not this run's");
    succeeds("resume @o --steps 30");
    assertThat(List.of(mine, year)).allSatisfy(file -> assertThat(file).hasContent("mine"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--set checkpoint.every=500", "--set checkpoint.every=2 --peers 2", ""})
  void aRunThatTheModelStoppedPrintsItsDigestAgain(String options) throws IOException {
    String line = RUN + "--resume --set param.slip=stop " + options;
    succeeds(line);
    String ending = out;
    Map<Path, String> before = snapshot("o");

    for (String again : List.of(line, "resume @o --steps 99")) {
      succeeds(again);
      assertThat(out).startsWith("digest ").isEqualTo(ending);
      assertThat(err).contains("finished, at step 7");
    }
    assertThat(snapshot("o")).isEqualTo(before);
    edit("Slips.java", "new Person(1)", "new Person(2)");
    refuses(line + " --steps 7", "its run has finished");
  }

  @ParameterizedTest
  @CsvSource({
    "csv, series.csv peers.csv events-purses.csv table-person.csv agents-15.csv links-friends-5.csv",
    "parquet, table-person.parquet/part-000000000011-0001.parquet agents-10.parquet/part-0001.parquet"
        + " events-purses.parquet/part-000000000000.parquet"
  })
  void aTableWithAHoleIsNotCarriedOn(String format, String names) throws IOException {
    succeeds(SAVED + "--peers 2 --set output.format=" + format);
    for (String name : names.split(" ", -1)) {
      Path file = folder.resolve("o").resolve(name);
      byte[] whole = Files.readAllBytes(file);
      byte[] edited = whole.clone();
      edited[edited.length / 2] ^= 1;
      for (byte[] harmed : List.of(edited, Arrays.copyOf(whole, whole.length - 3))) {
        Files.write(file, harmed);
        refuses("resume @o --steps 30", name + " has been changed", "put the original back");
      }
      Files.delete(file);
      refuses("resume @o --steps 30", name + " is missing");
      Files.write(file, whole);
    }
    goesOnWhole(format);
  }

  @Test
  void snapshotsMayBeDeletedIfNoMoreAreWritten() throws IOException {
    succeeds(SAVED);
    Files.delete(folder.resolve("o/agents-5.csv"));
    refuses("resume @o --steps 30", "--set output.agents=final");
    succeeds("resume @o --steps 30 --set output.agents=final");
    refuses("resume @o --steps 40 --set output.agents=5", "agents-5.csv is missing");
  }

  @Test
  void tablesKeepTheirFormToTheEnd() throws IOException {
    succeeds(SAVED);
    for (String change :
        List.of("output.format=parquet", "output.tables=none", "output.tables.every=2")) {
      refuses("resume @o --steps 30 --set " + change, change.split("=", -1)[0] + " was");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "checkpoint-1-csv, csv, peers.csv events-purses.csv table-person.csv agents-5.csv",
    "checkpoint-1-parquet, parquet, table-person.parquet/part-000000000006-0001.parquet",
    "checkpoint-2, parquet, events-purses.parquet/part-000000000006-0001.parquet"
  })
  void aStoredFolderResumesOnlyWhole(String sample, String format, String names)
      throws IOException {
    FileUtils.copyDirectory(RESOURCES.resolve(sample).toFile(), folder.resolve("o").toFile());
    for (String name : names.split(" ", -1)) {
      Path file = folder.resolve("o").resolve(name);
      byte[] whole = Files.readAllBytes(file);
      Files.write(file, Arrays.copyOf(whole, whole.length - 2));
      refuses("resume @o --steps 30", name, "cut short");
      Files.delete(file);
      refuses("resume @o --steps 30", name.split("/", -1)[0]);
      Files.write(file, whole);
    }
    succeeds("resume @o --steps 15");
    goesOnWhole(format);
  }

  @Test
  void aMendedRunDoesNotClaimToRepeat() throws IOException {
    fails("--set checkpoint.every=10");
    String before = Files.readString(folder.resolve("Slips.java"));
    edit("Slips.java", "me.step() == 15", "me.step() == 1500");

    succeeds(RUN + "--resume --set param.slip=throw --set checkpoint.every=10");
    succeeds("resume @o --steps 30");

    assertThat(folder.resolve("o/Slips.java.until-step-10")).hasContent(before);
    assertThat(folder.resolve("o/config.properties")).content().doesNotContain("To repeat");
    for (String name : List.of("config.properties", "summary.json", "report.html")) {
      assertThat(folder.resolve("o").resolve(name))
          .content()
          .contains("code was changed after step 10");
    }
  }

  private void goesOnWhole(String format) throws IOException {
    succeeds("resume @o --steps 30 --peers 3");
    assertThat(rows("series.csv")).isEqualTo(31);
    assertThat(rows("table-person." + format)).isEqualTo(31 * 20);
    assertThat(rows("events-purses." + format)).isEqualTo(30 * 20);
    assertThat(folder.resolve("o/config.properties")).content().startsWith("# To repeat");
    // The file may be older than some counters.
    assertThat(
            Files.readAllLines(folder.resolve("o/peers.csv")).stream()
                .map(row -> row.split(",", -1).length)
                .distinct())
        .hasSize(1);
    assertThat(err).doesNotContain("warning");
  }

  private void fails(String options) {
    assertThat(execute(RUN + "--set param.slip=throw " + options)).as(err).isEqualTo(1);
    assertThat(err).contains("a slip");
  }

  private void edit(String name, String from, String to) throws IOException {
    String text = Files.readString(folder.resolve(name));
    assertThat(text).contains(from);
    Files.writeString(folder.resolve(name), text.replace(from, to));
  }

  private long rows(String table) throws IOException {
    Path path = folder.resolve("o").resolve(table);
    if (!Files.isDirectory(path)) {
      return Files.readAllLines(path).size() - 1;
    }
    long rows = 0;
    for (File part : path.toFile().listFiles()) {
      assertThat(part.getName()).startsWith("part-");
      rows += ParquetFile.rowsIn(part.toPath()).orElseThrow();
    }
    return rows;
  }
}
