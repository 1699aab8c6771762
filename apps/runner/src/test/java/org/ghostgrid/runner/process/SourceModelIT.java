package org.ghostgrid.runner.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models in one source file: running them, verifying them, and stopping one that is stuck. */
class SourceModelIT {
  private static final String SOURCE =
      """
      import java.util.*;
      import org.ghostgrid.model.*;
      public class Flock implements Model {
        record Bird(int age, double luck) {}
        enum Way { EAST, WEST }
        static int counter;
        @Reproducible("so that verify gets to run it") public void define(Blueprint model) {
          Species<Bird> birds = model.species("bird", Bird.class, at -> new Bird(0, 0));
          model.stage("age").each(birds, me -> me.become(new Bird(me.state().age() + 1, 0)));
          model.stage("fly").each(birds, me -> {
            if (me.step() == 2) { double luck = 0; %s me.become(new Bird(2, luck)); }
          });
        }
      }
      """;

  @TempDir Path folder;
  private Lab lab;

  @BeforeEach
  void open() {
    lab = new Lab(folder);
  }

  @AfterEach
  void endProcesses() throws InterruptedException {
    lab.close();
  }

  private void write(String rule) throws IOException {
    Files.writeString(folder.resolve("Flock.java"), SOURCE.formatted(rule));
    lab.config("model = Flock.java\nworld = 0 0 30 30\npopulation.bird = 300\nsteps = 2\n", 2);
  }

  private Child ghostgrid(String arguments) throws IOException {
    return lab.start(lab.ghostgrid("home", arguments));
  }

  @Tag("cluster")
  @Test
  void itRunsOnProcessesAndTheResultsKeepIt() throws Exception {
    write("luck = me.dice().uniform();");
    String digest = lab.launcher("launch c.properties --via local --out o").digest();
    write("luck = true;");
    assertThat(lab.run("").ends(2))
        .contains("Flock.java:11: error: incompatible types", "luck = true;");
    assertThat(ghostgrid("run o/config.properties --peers 1").digest()).isEqualTo(digest);
  }

  @Tag("cluster")
  @Test
  void aJavaWithNoCompilerSaysSo() throws Exception {
    write("");
    List<String> command = lab.ghostgrid("home", "run c.properties");
    command.add(1, "--limit-modules=java.se,jdk.management,jdk.unsupported");
    assertThat(lab.start(command).ends(2)).contains("this Java has no compiler; install a JDK");
  }

  @Tag("cluster")
  @Test
  void aNewProjectIsRepeatableAndIsNeverOverwritten() throws Exception {
    ghostgrid("new my-town").ends(0);
    assertThat(ghostgrid("verify my-town/my-town.properties --steps 5").digest())
        .isEqualTo(ghostgrid("run my-town/my-town.properties --steps 5").digest());
    assertThat(ghostgrid("new my-town").ends(2)).contains("there already");
  }

  @Test
  void verifyCatchesAHashMapOfEnums() throws Exception {
    assertCaught(
        "Map<Way, Integer> ways = new HashMap<>(Map.of(Way.EAST, 1)); ways.put(Way.WEST, 2); for (int one : ways.values()) { luck = 10 * luck + one; }",
        "the order of the new HashMap()");
  }

  @Tag("cluster")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      luck = Math.random(); | Math.random() differs
      luck = new Random().nextDouble(); | new Random() differs
      luck = counter++; | writes to the static field counter
      """)
  void verifyCatches(String rule, String cause) throws Exception {
    assertCaught(rule, cause);
  }

  private void assertCaught(String rule, String cause) throws Exception {
    write(rule);
    assertThat(ghostgrid("verify c.properties").ends(1))
        .containsPattern("first differ in step 2, stage fly:\\s+bird \\d+, component luck, is ")
        .containsPattern("(?s)the likely cause.*Flock.java:11: " + ".*" + Pattern.quote(cause));
  }

  @Tag("cluster")
  @Test
  void sigtermEndsARuleThatNeverReturns() throws Exception {
    write("System.out.println(\"stuck\"); while (luck < 1) { luck *= 2; }");
    Child run = lab.run("--out o");
    Lab.await("the rule", () -> run.out().contains("stuck"));
    run.process().destroy();
    assertThat(run.ends(1, 60))
        .contains("has not returned", "in step 2, stage fly, for bird", "Flock.java:11");
  }
}
