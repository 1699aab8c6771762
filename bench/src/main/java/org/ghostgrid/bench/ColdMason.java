package org.ghostgrid.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.models.Flocking;

/**
 * Times flocking in MASON in a JVM of its own. Takes the birds, the world's side, the steps, and
 * "random" or "spatial" for the {@linkplain AgainstMason.Theirs#order order}.
 */
public final class ColdMason {
  /** The side of an area: the birds' vision, of which the world's side is a multiple. */
  private static final int AREA = 15;

  private ColdMason() {}

  public static void main(String[] args) throws IOException {
    int side = Integer.parseInt(args[1]);
    MasonFlocking model =
        new MasonFlocking(
            side, scatter(Integer.parseInt(args[0]), side, args[3].equals("spatial")));
    TimedSteps.report(Integer.parseInt(args[2]), () -> model.runSteps(1));
  }

  /** Draws the areas first, since sorting those costs MASON's time much less than sorting birds. */
  static List<AgentRow> scatter(int count, int side, boolean spatial) {
    SplittableRandom random = new SplittableRandom(Scenario.SEED);
    int across = side / AREA;
    int[] areas = random.ints(count, 0, across * across).toArray();
    if (spatial) {
      Arrays.sort(areas);
    }
    List<AgentRow> birds = new ArrayList<>(count);
    for (int area : areas) {
      int row = area / across;
      double x = AREA * (area % across + random.nextDouble());
      double y = AREA * (row + random.nextDouble());
      double angle = random.nextDouble(2 * Math.PI);
      birds.add(
          new AgentRow(0, birds.size(), x, y, new Flocking.Bird(Math.cos(angle), Math.sin(angle))));
    }
    return birds;
  }
}
