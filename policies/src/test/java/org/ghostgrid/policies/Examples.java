package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.PeerStats;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.space.Tiling;
import org.ghostgrid.oracle.History;
import org.ghostgrid.oracle.Interpreter;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.sim.Cluster;
import org.ghostgrid.sim.Run;
import org.ghostgrid.sim.Schedule;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** What the example tests share: a world of 100 by 100, and a way to run on several layouts. */
final class Examples {
  static final Space TORUS = new Space(new Rect(0, 0, 100, 100), true, true);
  static final Space BOX = new Space(new Rect(0, 0, 100, 100), false, false);

  private Examples() {}

  /** Four slices that meet at (50, 50); peer 0 has the low corner and peer 3 the high one. */
  static Cluster quarters(Space space) {
    return Cluster.of(space, 4);
  }

  /** Slices of the world's full height, between the given x coordinates. */
  static Cluster strips(Space space, double... edges) {
    List<Rect> slices = new ArrayList<>();
    for (int i = 1; i < edges.length; i++) {
      slices.add(new Rect(edges[i - 1], space.y0(), edges[i], space.y1()));
    }
    return Cluster.of(new Tiling(space, slices));
  }

  /** Returns the run on one cluster, once it, a lone peer and nine all match the interpreter. */
  static Run run(Scenario scenario, Cluster cluster) {
    History expected = Interpreter.run(scenario);
    for (int peers : new int[] {1, 9}) {
      assertThat(Cluster.of(scenario.space(), peers).run(scenario).history())
          .as("on %d peers", peers)
          .isEqualTo(expected);
    }
    Run run = cluster.withSchedule(Schedule.rough(scenario.seed())).run(scenario);
    assertThat(run.history()).as("on %s", cluster).isEqualTo(expected);
    return run;
  }

  static Run run(Scenario scenario) {
    return run(scenario, quarters(scenario.space()));
  }

  /** Shapes from their well-known text. */
  static List<Geometry> shapes(String... texts) {
    List<Geometry> shapes = new ArrayList<>();
    for (String text : texts) {
      try {
        shapes.add(new WKTReader().read(text));
      } catch (ParseException e) {
        throw new IllegalArgumentException(text, e);
      }
    }
    return shapes;
  }

  static List<Record> states(Run run) {
    return run.agents().stream().map(AgentRow::state).toList();
  }

  /** How many agents each peer owned at the end. */
  static List<Long> shares(Run run) {
    return run.reports().get(run.reports().size() - 1).peers().stream()
        .map(PeerStats::agents)
        .toList();
  }
}
