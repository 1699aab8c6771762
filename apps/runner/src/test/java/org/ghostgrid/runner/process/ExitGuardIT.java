package org.ghostgrid.runner.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.ghostgrid.formats.table.ParquetFile;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A model that ends the process, in a way that its bytecode does not show. */
class ExitGuardIT {
  private static final String QUITTER =
      """
      import org.ghostgrid.model.*;

      public class Quitter implements Model {
        record Person(double value) {}

        static void quit(String how) {
          try {
            Class<?> type = Class.forName("java.lang.Runtime");
            type.getMethod(how, int.class).invoke(type.getMethod("getRuntime").invoke(null), 0);
          } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
          }
        }

        @Override
        public void define(Blueprint model) {
          WHILE_DEFINING
          Species<Person> people = model.species("person", Person.class, born -> new Person(1));
          model.stage("live").each(people, me -> {
            if (me.step() == 3 && me.id() == 7) quit("HOW");
          });
        }
      }
      """;
  private static final String CONFIG =
      "model = Quitter\nworld = 0 0 9 9\npopulation.person = 20\noutput.frames = none\n"
          + "output.format = parquet\noutput.tables = person\n";
  private static final String CLASSES = " --classpath classes";
  private static final String WORDS = "the model tried to end the process";

  @TempDir Path folder;
  private Lab lab;

  @BeforeEach
  void open() throws IOException {
    lab = new Lab(folder);
    lab.config(CONFIG, 2);
  }

  @AfterEach
  void endProcesses() throws InterruptedException {
    lab.close();
  }

  private void compile(String how, String whileDefining) throws IOException {
    lab.compile(QUITTER.replace("HOW", how).replace("WHILE_DEFINING", whileDefining), "classes");
  }

  private Child start(String arguments) throws IOException {
    return lab.start(lab.ghostgrid("home", arguments + CLASSES));
  }

  @ParameterizedTest
  @ValueSource(strings = {"exit", "halt"})
  void theRunFailsOnEveryPeerAndKeepsItsRows(String how) throws Exception {
    compile(how, "");
    List<Child> peers =
        List.of(start("peer c.properties --id 0 --out o"), start("peer c.properties --id 1"));

    for (Child peer : peers) {
      assertThat(peer.ends(1)).containsOnlyOnce(WORDS).contains("Quitter.java:9", "stopWhen");
    }
    long rows = 0;
    for (File part : folder.resolve("o/table-person.parquet").toFile().listFiles()) {
      rows += ParquetFile.rowsIn(part.toPath()).orElseThrow();
    }
    assertThat(rows).isEqualTo(3 * 20);
    assertThat(folder.resolve("o/running.lock")).doesNotExist();
    assertThat(start("run c.properties --out o --resume").ends(1)).containsOnlyOnce(WORDS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"exit", "halt"})
  void soDoesOneThatHasYetToStart(String how) throws Exception {
    compile(how, "quit(\"" + how + "\");");
    assertThat(start("run c.properties").ends(1)).contains(WORDS);
  }

  /** A worker is not started from the jar's manifest, so one that halts is merely lost. */
  @ParameterizedTest
  @CsvSource({"exit, " + WORDS, "halt, failed"})
  void aSweepCountsItsTrialAsFailed(String how, String words) throws Exception {
    compile(how, "");
    Child sweep =
        lab.launcher(
            "sweep", "c.properties", "--classpath=classes", "--out=s", "--jobs=1", "--seeds=2");

    assertThat(sweep.process().waitFor(Child.PATIENCE_SECONDS, TimeUnit.SECONDS)).isTrue();
    assertThat(sweep.process().exitValue()).isIn(1, 3);
    assertThat(sweep.err()).contains(words);
    assertThat(sweep.out()).contains("0 of 2 trials done, 2 failed");
  }
}
