package org.ghostgrid.shipped;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ghostgrid.Simulation;
import org.ghostgrid.Simulation.FinalAgent;
import org.ghostgrid.models.DeepFlocking;
import org.ghostgrid.models.Flocking;
import org.ghostgrid.models.Flocking.Bird;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlockingTest {
  @TempDir Path folder;

  @Test
  void aBirdSteersByTheFormula() throws IOException {
    // One neighbour at (0, 0.5), which is too near, and one at (-12, 0), across the seam.
    FinalAgent<Bird> bird =
        afterOneStep("xy", "bird,2,50,1,0", "bird,2,50.5,0,1", "bird,90,50,0,-1", "bird,50,50,0,1")
            .get(0);

    double vx = 1 + 0.03 * -12 / 2;
    double vy = (0.03 * 0.5 - 0.015 * 0.5) / 2;
    assertThat(bird.state().vx()).isCloseTo(vx / Math.hypot(vx, vy), within(1e-15));
    assertThat(bird.state().vy()).isCloseTo(vy / Math.hypot(vx, vy), within(1e-15));
    assertThat(bird.x()).isEqualTo(2 + bird.state().vx());
  }

  @Test
  void aBirdTurnsBackAtAClosedEdge() throws IOException {
    assertThat(afterOneStep("none", "bird,99.5,50,1,0"))
        .containsExactly(new FinalAgent<>(0, 98.5, 50, 0, new Bird(-1, 0)));
  }

  @Test
  void flocksFormInTwoDimensionsAndInThree() {
    Simulation flat =
        Simulation.of(new Flocking()).world(0, 0, 60, 60).population("bird", 200).steps(400);
    Simulation.Result deep =
        Simulation.of(new Flocking())
            .world(0, 0, 60, 60)
            .set("world.depth", "40")
            .set("world.wrap", "xyz")
            .population("bird", 400)
            .steps(400)
            .keepAgents()
            .run();

    for (Simulation.Result result : List.of(flat.run(), deep)) {
      assertThat(result.series("alignment")[0]).isLessThan(0.2);
      assertThat(Scenarios.last(result, "alignment")).isBetween(0.7, 1.0 + 1e-12);
    }
    assertThat(deep.agents("bird", DeepFlocking.Bird.class))
        .allMatch(bird -> bird.z() >= 0 && bird.z() < 40 && bird.state().vz() != 0);
  }

  private List<FinalAgent<Bird>> afterOneStep(String wrap, String... rows) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("birds.csv"), "species,x,y,vx,vy\n" + String.join("\n", rows));
    return Simulation.of(new Flocking())
        .world(0, 0, 100, 100)
        .set("world.wrap", wrap)
        .set("agents.file", file.toString())
        .steps(1)
        .peers(2)
        .keepAgents()
        .run()
        .agents("bird", Bird.class);
  }
}
