package org.ghostgrid.runner.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.ghostgrid.Simulation;
import org.ghostgrid.model.Actor;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Species;
import org.ghostgrid.runner.fixture.Acquaintances;
import org.ghostgrid.runner.fixture.Villages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PictureTest {
  private static final String WHOLE = "area=0,0,100,100&size=100,100";
  private static final int WHITE = 0xffffff;

  @TempDir Path folder;

  /** A blue dot on peer 0 at 20 30, and a red one on peer 1 at 55 80. */
  private Watched twoDots(String more) throws IOException {
    Path agents =
        Files.writeString(
            folder.resolve("a.csv"),
            "id,species,x,y,red,age,note\n7,dot,20,30,false,3,a\n8,dot,55,80,true,4,b\n");
    return new Watched(
        folder.resolve("out"),
        Watched.DOTS + "peers=2; output.frames=none; agents.file=" + agents + more);
  }

  @Test
  void agentsAreWhereTheyStandInTheirColours() throws Exception {
    try (Watched run = twoDots("")) {
      Seen seen = run.picture(WHOLE);
      assertThat(List.of(seen.rgb(20, 70), seen.rgb(55, 20), seen.rgb(20, 30)))
          .containsExactly(Dots.BLUE, Dots.RED, WHITE);
      assertThat(seen.legend()).containsExactly(Dots.MARKUP, "dot");

      assertThat(run.picture("area=50,75,60,85&size=100,100").rgb(50, 50)).isEqualTo(Dots.RED);
      assertThat(run.picture(WHOLE + "&hide=0").rgb(20, 70)).isEqualTo(WHITE);
    }
  }

  @Test
  void aPeersOwnViewHasItsGhostsInGrey() throws Exception {
    try (Watched run = twoDots("")) {
      run.post("step");
      run.held();

      Seen left = run.picture(WHOLE + "&peer=0");
      assertThat(left.rgb(20, 70)).isEqualTo(Dots.BLUE);
      assertThat(left.rgb(55, 20)).isNotIn(Dots.RED, WHITE);
      assertThat(run.picture(WHOLE + "&peer=1").rgb(20, 70)).isEqualTo(WHITE);
    }
  }

  @Test
  void cellsOfRecordsAreColouredAndCanBeRead() throws Exception {
    String keys =
        "model=" + Villages.class.getName() + "; world=0 0 100 100; peers=2; output.frames=none";
    try (Watched run = new Watched(folder.resolve("out"), keys)) {
      Seen sites = run.picture(WHOLE);
      assertThat(sites.legend()).containsExactly("site, by state");
      assertThat(IntStream.range(0, 100).map(x -> sites.rgb(x, 50)).distinct().count())
          .isGreaterThan(20);
      Seen plots = run.picture(WHOLE + "&layer=1&pick=80.2,70.9,3");
      assertThat(plots.legend()).containsExactly("Plot, grain");
      assertThat(plots.rgb(5, 5)).isEqualTo(plots.rgb(5, 90)).isNotEqualTo(plots.rgb(90, 5));
      assertThat(plots.get("found")).contains("x=80.5", "y=70.5", "[grain, 80.5], [height, 7]");
      assertThat(run.picture(WHOLE + "&follow=-1").get("found")).contains("species=site", "x=0.5");
      Seen sown = run.picture(WHOLE + "&layer=2");
      assertThat(sown.legend()).contains("wheat", "beans");
      assertThat(sown.rgb(5, 5)).isNotEqualTo(sown.rgb(90, 90));
    }
  }

  record Cub(int meals) {}

  /** In turns, each eats another that is near, has a child, and walks east. */
  public static final class Cubs implements Model {
    @Override
    public void define(Blueprint model) {
      Species<Cub> cubs = model.species("cub", Cub.class, at -> new Cub(0));
      cubs.colour(Dots.BLUE).colour(Dots.RED, "fed", cub -> cub.meals > 0);
      model
          .turns("prowl")
          .within(10)
          .each(
              cubs,
              me -> {
                for (Actor<Cub> prey : me.near(cubs, 3)) {
                  prey.die();
                  me.become(new Cub(me.state().meals + 1));
                  me.spawn(cubs, new Cub(0), 0, 10);
                }
                me.moveBy(10, 0);
              });
    }
  }

  @Test
  void whatTurnsDoAcrossABorderIsDrawnOnceAndLookingChangesNothing() throws Exception {
    Path agents =
        Files.writeString(
            folder.resolve("a.csv"), "id,species,x,y,meals\n7,cub,49,30,0\n8,cub,51,30,0\n");
    String keys =
        "model=%s; world=0 0 100 100; steps=3; peers=2; output.frames=none; agents.file=%s"
            .formatted(Cubs.class.getName(), agents);
    try (Watched run = new Watched(folder.resolve("out"), keys)) {
      run.post("step");
      Watched.await("step 1", () -> run.status("heldAt") == 1);
      // Whichever came first has eaten the other.
      String eater = run.picture(WHOLE + "&pick=60,30,3").get("found");
      int from = eater.contains("id=7") ? 49 : 51;
      Seen seen = run.picture(WHOLE);
      assertThat(
              List.of(
                  seen.rgb(from + 10, 70), seen.rgb(from, 60), seen.rgb(49, 70), seen.rgb(51, 70)))
          .containsExactly(Dots.RED, Dots.BLUE, WHITE, WHITE);
      assertThat(eater).contains("peer=1", "[meals, 1]");
      assertThat(run.picture(WHOLE + "&peer=0").rgb(from + 10, 70)).isNotEqualTo(Dots.RED);
      assertThat(run.finish().digest()).isEqualTo(Watched.unwatched(keys).peers(1).run().digest());
    }
  }

  @Test
  void aClickFindsTheNearestAgentOfAnyPeer() throws Exception {
    try (Watched run = twoDots("")) {
      assertThat(run.picture(WHOLE + "&pick=45,70,90").get("found"))
          .contains("id=8", "peer=1", "[red, true], [age, 4], [note, b]");
      assertThat(run.picture(WHOLE + "&pick=45,70,5").caption().get("found")).isNull();
      run.post("step");
      assertThat(run.picture(WHOLE + "&follow=7").get("found")).contains("peer=0", "[age, 4]");
    }
  }

  @Test
  void coloursThatThrowDoNotEndTheRun() throws Exception {
    try (Watched run = twoDots("; param.faulty=1; steps=2")) {
      Seen seen = run.picture(WHOLE);

      assertThat(seen.rgb(55, 20)).isEqualTo(Dots.BLUE);
      assertThat(seen.get("fault")).contains("dot is drawn plain", "no paint");
      assertThat(run.finish().steps()).isEqualTo(2);
    }
  }

  @Test
  void aCrowdIsDensityFromAfarAndAgentsFromNear() throws Exception {
    try (Watched run =
        new Watched(folder, Watched.DOTS + "population.dot=20000; peers=2; output.frames=none")) {
      Seen far = run.picture(WHOLE);
      assertThat(far.legend()).contains("stronger where denser");
      assertThat(far.rgb(50, 10) >> 16).isGreaterThan(far.rgb(50, 10) & 255);
      assertThat(far.rgb(50, 90) >> 16).isLessThan(far.rgb(50, 90) & 255);

      assertThat(run.picture("area=0,0,5,5&size=400,400").legend())
          .doesNotContain("stronger where denser");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "evacuation, population.person=300; param.cell-size=4",
    "flocking, population.bird=9000",
    "city-sir, population.city=200"
  })
  void framesAreTheSameOnAnyLayout(String name, String keys) throws IOException {
    List<int[]> frames = new ArrayList<>();
    for (int peers : new int[] {1, 3}) {
      Path out = folder.resolve("on" + peers);
      Simulation run =
          Simulation.of(Path.of("../../config", name + ".properties"))
              .steps(5)
              .peers(peers)
              .outputTo(out);
      Stream.of((keys + "; output.frames.pixels=160").split("; "))
          .forEach(pair -> run.set(pair.split("=")[0], pair.split("=")[1]));
      run.run();
      BufferedImage image = ImageIO.read(out.resolve("frames/step-0000005.png").toFile());
      frames.add(image.getRGB(0, 0, 160, image.getHeight(), null, 0, 160));
    }
    assertThat(frames.get(1)).isEqualTo(frames.get(0));
    assertThat(Arrays.stream(frames.get(0)).distinct().count()).isGreaterThan(10);
  }

  @Test
  void anUndirectedLinkIsDrawn() throws Exception {
    String keys = "model=" + Acquaintances.class.getName() + "; population.person=2; peers=2";
    try (Watched run = new Watched(folder, keys + "; output.frames=none")) {
      String query = "area=0,0,1,1&size=200,200";
      Seen seen = run.picture(query);

      assertThat(seen.legend()).contains("link");
      assertThat(seen.png()).isNotEqualTo(run.picture(query + "&noLinks").png());
    }
  }

  @Test
  void withoutSpaceEachPeerIsADisc() throws Exception {
    String keys =
        "model=code-hosting; population.user=300; population.repository=300; peers=2;"
            + " output.frames=none";
    try (Watched run = new Watched(folder, keys)) {
      String query = "area=0,0,1,1&size=200,200&noLinks";
      Seen seen = run.picture(query + "&peer=1&pick=0.75,0.5,0.1");

      assertThat(seen.get("spatial")).isEqualTo("false");
      assertThat(seen.get("found")).contains("peer=1");
      assertThat(run.picture(query + "&pick=0.25,0.5,0.1").get("found")).contains("peer=0");
      assertThat(IntStream.range(0, 200).map(row -> seen.rgb(100, row)).distinct())
          .containsExactly(WHITE);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "view=maybe | must be true, false or paused",
        "view.port=70000 | view.port",
        "output.frames=often | must be auto, none or a number of steps",
        "output.frames=-1 | output.frames",
        "output.frames.pixels=5000 | output.frames.pixels",
        "output.frames.area=0 0 0 5 | x1 must be above x0"
      })
  void badKeysAreRefused(String key, String why) {
    assertThatThrownBy(() -> Watched.unwatched(Watched.DOTS + "population.dot=1; " + key).run())
        .isInstanceOf(Simulation.Failure.class)
        .hasMessageContaining(why);
  }
}
