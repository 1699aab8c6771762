package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ghostgrid.policies.Examples.TORUS;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.report.PeerStats;
import org.ghostgrid.core.report.Recorder.LinkRow;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Link;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Walk;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.policies.distribution.Division;
import org.ghostgrid.sim.Mode;
import org.ghostgrid.sim.Run;
import org.junit.jupiter.api.Test;

/** Links under the strong clock, by example. */
class LinkTest {
  record Knot(List<String> seen) {}

  private record Desk(
      Agent<Knot> me,
      Species<Knot> knots,
      Network<Knot, Knot> web,
      List<Link<Knot>> out,
      List<Link<Knot>> in) {
    boolean is(long id, long step) {
      return me.id() == id && me.step() == step;
    }
  }

  private static final Knot NEW = new Knot(List.of());

  /** One in each of three quarters. */
  private static final AgentRow[] TRIO = {
    new AgentRow(0, 1, 10, 10, NEW),
    new AgentRow(0, 2, 90, 10, NEW),
    new AgentRow(0, 3, 90, 90, NEW)
  };

  @Test
  void aLinkShowsAtBothEndsFromTheNextStageOn() {
    Run run =
        Examples.run(
            web(desk -> {
                  if (desk.is(1, 1)) {
                    desk.me.linkTo(desk.web, 3, 2);
                    desk.me.linkTo(desk.web, 2, 5);
                    desk.me.linkTo(desk.web, 2, 4);
                    desk.me.linkFrom(desk.web, 3, 7);
                  }
                  desk.me.become(new Knot(List.of(describe(desk.out), describe(desk.in))));
                })
                .withSteps(2));
    assertThat(Examples.states(run))
        .containsExactly(
            new Knot(List.of("2:4.0 at -20.0, 2:5.0 at -20.0, 3:2.0 at -20.0", "3:7.0 at -20.0")),
            new Knot(List.of("", "1:4.0 at 20.0, 1:5.0 at 20.0")),
            new Knot(List.of("1:7.0 at 20.0", "1:2.0 at 20.0")));
  }

  @Test
  void twoThatLinkToEachOtherAtOnceMakeTwoLinks() {
    Run run = Examples.run(web(desk -> desk.me.linkTo(desk.web, 4 - desk.me.id(), 1)));
    assertThat(run.links().get("web"))
        .containsExactly(new LinkRow(1, 3, 1), new LinkRow(2, 2, 1), new LinkRow(3, 1, 1));
  }

  @Test
  void bothEndsCuttingOneOfTwoTwinsLeavesTheOther() {
    Run run =
        Examples.run(
            web(desk -> {
                  if (desk.is(1, 1)) {
                    desk.me.linkTo(desk.web, 3, 1);
                    desk.me.linkTo(desk.web, 3, 1);
                  }
                  Stream.concat(desk.out.stream(), desk.in.stream())
                      .limit(1)
                      .forEach(desk.me::unlink);
                })
                .withSteps(2));
    assertThat(run.links().get("web")).containsExactly(new LinkRow(1, 3, 1));
  }

  @Test
  void undirectedTwinsThatTwoPeersWiredCanBothBeCut() {
    Model model =
        blueprint -> {
          Species<Knot> knots = blueprint.species("knot", Knot.class, knot -> NEW);
          Network<Knot, Knot> web =
              blueprint.undirectedNetwork("web", knots).wire(me -> me.linkTo(2 - me.rank(), 1));
          Stage stage = blueprint.stage("cut");
          Walk<Knot, Knot> all = stage.outgoing(web);
          stage.each(
              knots,
              me -> {
                me.become(new Knot(me.links(all).stream().map(link -> "to " + link.id()).toList()));
                me.links(all).stream().filter(link -> link.id() == 3).forEach(me::unlink);
              });
        };
    Run run = Examples.run(Scenario.of(model, TORUS, TRIO));

    assertThat(Examples.states(run))
        .containsExactly(
            new Knot(List.of("to 3", "to 3")),
            new Knot(List.of("to 2")),
            new Knot(List.of("to 1", "to 1")));
    assertThat(run.links().get("web")).containsExactly(new LinkRow(2, 2, 1));
  }

  @Test
  void aDeathRemovesOldLinksAndStopsNewOnes() {
    Run run =
        Examples.run(
            web(desk -> {
                  desk.me.linkTo(desk.web, desk.me.id() % 3 + 1, desk.me.step());

                  if (desk.is(3, 2)) {
                    desk.me.die();
                  }
                })
                .withSteps(2));
    assertThat(run.links().get("web")).containsExactly(new LinkRow(1, 2, 1), new LinkRow(1, 2, 2));
    assertThat(run.history().dropped().links()).isEqualTo(1);
  }

  @Test
  void aChildBornOnAnotherPeerIsLinkedToAParentThatLeavesToo() {
    Run run =
        Examples.run(
            web(desk -> {
                  if (desk.is(1, 1)) {
                    desk.me.linkFrom(desk.web, desk.me.spawn(desk.knots, NEW, 0, 50), 1);
                    desk.me.moveBy(45, 0);
                  }
                  desk.me.become(new Knot(List.of(describe(desk.out))));
                })
                .withSteps(2));
    assertThat(Examples.states(run).get(3)).isEqualTo(new Knot(List.of("1:1.0 at 45.0")));
  }

  @Test
  void theDigestCoversLinks() {
    assertThat(
            Stream.of(0.0, 1.0, 2.0)
                .map(
                    weight ->
                        web(
                            desk -> {
                              if (weight > 0) {
                                desk.me.linkTo(desk.web, 1, weight);
                              }
                            }))
                .map(scenario -> Examples.run(scenario).outcome().digest()))
        .doesNotHaveDuplicates();
  }

  @Test
  void aWeightThatIsNoNumberIsTheModelsFault() {
    assertThat(
            Examples.quarters(TORUS).failures(web(desk -> desk.me.linkTo(desk.web, 1, Double.NaN))))
        .allSatisfy(
            failure -> assertThat(failure).hasMessageContaining("weight must be a finite number"));
  }

  @Test
  void aHubOfAHundredThousandLinksIsOneGhostOnEachPeer() {
    Model star =
        model -> {
          Species<IntCell> knots = model.species("knot", IntCell.class, knot -> new IntCell(0));
          Network<IntCell, IntCell> web =
              model.network("web", knots, knots).wire(knot -> knot.linkTo(0, 1));
          Stage stage = model.stage("copy");
          Walk<IntCell, IntCell> out = stage.outgoing(web);
          stage.each(knots, me -> me.become(new IntCell(me.links(out).get(0).state().value() + 1)));
        };
    Scenario scenario =
        Scenario.of(star, TORUS).with(new Population(0, 100_000, TORUS.bounds())).withSteps(3);
    Run run = new Mode(Division.RANDOM, 0).on(Examples.quarters(TORUS), scenario, 0).run(scenario);
    assertThat(Set.copyOf(Examples.states(run))).containsExactly(new IntCell(3));
    List<PeerStats> last = run.reports().get(3).peers();
    assertThat(last).map(PeerStats::ghosts).containsExactlyInAnyOrder(0L, 1L, 1L, 1L);
    assertThat(last).allMatch(peer -> peer.get(Counter.BYTES_SENT) < 500);
  }

  private static String describe(List<Link<Knot>> links) {
    return links.stream()
        .map(link -> link.id() + ":" + link.weight() + " at " + link.dx())
        .collect(Collectors.joining(", "));
  }

  private static Scenario web(Consumer<Desk> rule) {
    return Scenario.of(
        model -> {
          Species<Knot> knots = model.species("knot", Knot.class, knot -> NEW);
          Network<Knot, Knot> web = model.network("web", knots, knots);
          Stage stage = model.stage("weave");
          Walk<Knot, Knot> out = stage.outgoing(web);
          Walk<Knot, Knot> in = stage.incoming(web);
          stage.each(
              knots, me -> rule.accept(new Desk(me, knots, web, me.links(out), me.links(in))));
        },
        TORUS,
        TRIO);
  }
}
