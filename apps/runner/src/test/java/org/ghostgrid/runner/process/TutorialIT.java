package org.ghostgrid.runner.process;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.ghostgrid.runner.fixture.Page;
import org.ghostgrid.runner.fixture.Page.Block;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the docs as a reader would: saves their files, and types their commands. */
class TutorialIT {
  private static final String FETCH_ARCHIVE = "cp \"$ARCHIVE\" .\n";
  private static final String COPY_CHECKOUT =
      """
      mkdir ghostgrid
      tar -cf - -C "$CHECKOUT" --exclude=target --exclude=./out --exclude=.git . | tar -xf - -C ghostgrid
      """;
  private static final String AROUND_THE_HUNT =
      """
      import org.ghostgrid.model.*;

      public class Walkers implements Model {
        record Wolf(int energy) {}
        record Sheep() {}

        public void define(Blueprint model) {
          Species<Wolf> wolves = model.species("wolf", Wolf.class, origin -> new Wolf(0));
          Species<Sheep> sheep = model.species("sheep", Sheep.class, origin -> new Sheep());
          %s
          model.observe("energy", model.sum(wolves, Wolf::energy));
        }
      }
      """;

  @TempDir Path folder;

  @Test
  void withTheArchiveAndAJdkAlone() throws Exception {
    follow(
        FETCH_ARCHIVE,
        block ->
            block.code().contains("mvn ")
                || List.of("From a checkout", "5. Go further").contains(block.heading()));
  }

  @Tag("cluster")
  @Test
  void withTheArchiveAndMaven() throws Exception {
    assertWhole(follow(FETCH_ARCHIVE, under("From a checkout")));
  }

  @Tag("cluster")
  @Test
  void withACheckoutAndMaven() throws Exception {
    assertWhole(follow(COPY_CHECKOUT, under("From the archive")));
    assertThat(folder.resolve("repository/org/ghostgrid/grid-core")).isNotEmptyDirectory();
  }

  @Tag("cluster")
  @Test
  void thePortedHuntEatsEachSheepOnce() throws Exception {
    String hunt =
        Page.blocks("porting.md").stream()
            .filter(block -> block.language().equals("java") && !block.heading().startsWith("`"))
            .map(Block::code)
            .collect(joining());
    try (Lab lab = new Lab(folder)) {
      lab.compile(AROUND_THE_HUNT.formatted(hunt), "classes");
      lab.config(
          "model = Walkers\nworld = 0 0 2 2\npopulation.wolf = 60\npopulation.sheep = 30", 2);
      lab.run("--classpath classes --steps 10 --out o").ends(0);
    }
    assertThat(folder.resolve("o/series.csv")).content().containsPattern("\n10,60,0,600(\\.0)?\n");
  }

  private String follow(String before, Predicate<Block> skipped) throws Exception {
    String commands =
        Page.blocks("tutorial.md").stream()
            .filter(skipped.negate())
            .map(Block::asCommands)
            .collect(joining());
    try (Outsider reader = new Outsider(folder)) {
      Child shell = reader.run(before + commands);
      assertThat(shell.err()).contains("on 4 peers").doesNotContain("warning:");
      assertThat(shell.out()).containsPattern("\n\\d+,1000,0,6000(\\.0)?\n");
      return shell.out();
    }
  }

  private void assertWhole(String printed) throws IOException {
    assertThat(printed).contains("Tests run: 2, Failures: 0, Errors: 0, Skipped: 0");
    List<String> digests = printed.lines().filter(line -> line.contains("digest ")).toList();
    // Those of the new project, of the run, of its start as verify has it, and of the launch.
    assertThat(digests).hasSize(4);
    // Maven may leave a colour code before it.
    String digest = digests.get(3).replaceFirst(".*digest ", "");
    assertThat(digests.get(1)).endsWith(digest);
    assertThat(Files.readAllLines(folder.resolve("ants/out/reach/trials.csv")))
        .hasSize(10)
        .anyMatch(row -> row.contains(digest));
  }

  private static Predicate<Block> under(String... headings) {
    return block -> List.of(headings).contains(block.heading());
  }
}
