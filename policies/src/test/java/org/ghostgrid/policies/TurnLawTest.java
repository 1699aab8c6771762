package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.ghostgrid.core.report.Recorder.LinkRow;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.model.Actor;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Pool;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Turns;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.sim.Cluster;
import org.ghostgrid.sim.Run;
import org.junit.jupiter.api.Test;

/** Known results of sequential processes, which a biased order or draw would miss. */
class TurnLawTest {
  record Node(int degree) {}

  /** The standard error is 0.00009, and an order by coloured blocks gives 0.3652. */
  @Test
  void randomParkingCoversItsKnownPartOfALattice() {
    Space space = new Space(new Rect(0, 0, 1000, 1000), true, true);
    Model parking =
        model -> {
          Layer<IntCell> lots = model.integerLayer("lot", 1, at -> 0);
          model
              .turns("park")
              .within(1)
              .each(
                  lots,
                  me -> {
                    if (me.cross(lots, 1).with(lot -> lot.state().value() > 0).isEmpty()) {
                      me.become(new IntCell(1));
                    }
                  });
          model.observe("covered", model.mean(lots, IntCell::value));
        };
    Run run = Cluster.of(space, 2).withThreads(2).run(Scenario.of(parking, space));

    assertThat(run.reports().get(1).observations().get(0)).isCloseTo(0.3641, within(0.0004));
  }

  /** With m links for each newcomer, the part with degree k is 2m(m + 1) / k(k + 1)(k + 2). */
  @Test
  void preferentialAttachmentGivesItsKnownDegrees() {
    int count = 50_000;
    Model growth =
        model -> {
          Species<Node> nodes =
              model.species("node", Node.class, at -> new Node(at.rank() < 3 ? 2 : 0));
          Network<Node, Node> links =
              model
                  .network("links", nodes, nodes)
                  .wire(
                      one -> {
                        if (one.rank() < 3) {
                          one.linkTo((one.rank() + 1) % 3, 1);
                        }
                      });
          Turns join = model.turns("join");
          Pool<Node> joined = join.pool(nodes, node -> node.degree > 0, Node::degree);
          join.each(
              nodes,
              me -> {
                while (me.state().degree < 2) {
                  Actor<Node> other = me.anyOther(joined).orElseThrow();
                  if (me.links(links).with(other::equals).isEmpty()) {
                    me.linkTo(links, other.id(), 1);
                    me.become(new Node(me.state().degree + 1));
                    other.become(new Node(other.state().degree + 1));
                  }
                }
              });
        };
    Run run =
        Cluster.of(Examples.BOX, 2)
            .run(
                Scenario.of(growth, Examples.BOX)
                    .with(new Population(0, count, Examples.BOX.bounds())));

    int[] degrees = new int[count];
    for (LinkRow link : run.links().getOrDefault("links", List.of())) {
      degrees[(int) link.from()]++;
      degrees[(int) link.to()]++;
    }
    for (int k = 2; k <= 4; k++) {
      int degree = k;
      double part = IntStream.of(degrees).filter(one -> one == degree).count() / (double) count;
      assertThat(part).as("degree %d", k).isCloseTo(12.0 / (k * (k + 1) * (k + 2)), within(0.006));
    }
  }
}
