package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ghostgrid.policies.Examples.BOX;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Pair;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.sim.Run;
import org.junit.jupiter.api.Test;

/** Pairs, among four dancers that each stand on another peer. */
class PairTest {
  private static final int REFUSED = -1;

  /** The diary holds the name of each partner, and each refusal heard. */
  record Dancer(int name, List<Integer> diary) {}

  record Offer(int from, int to, int keenness) {}

  @Test
  void eachEffectGetsThePartnersStateFromBeforeEither() {
    Model swap =
        model -> {
          Species<Dancer> dancers = model.species("dancer", Dancer.class, origin -> dancer(0));
          Stage stage = model.stage("swap");
          Sight<Dancer> sight = stage.sight(dancers, 5);
          Pair.Effect<Dancer, Dancer, Offer> take = (me, partner, offer) -> me.become(partner);
          Pair<Dancer, Dancer, Offer> pair = stage.pair(dancers, dancers, Offer.class, take, take);
          stage.each(
              dancers,
              me -> {
                me.become(dancer(me.state().name() + 10));
                me.propose(pair, me.near(sight).get(0), new Offer(0, 0, 0));
              });
        };
    Run run = Examples.run(Scenario.of(swap, BOX, at(0, 49, 49), at(1, 51, 51)));
    assertThat(run.agents()).extracting(AgentRow::state).containsExactly(dancer(11), dancer(10));
  }

  @Test
  void commitsOnlyWhatIsFirstAtBothEnds() {
    // Dancer 1 backs its own offer to 2, who prefers 3; so 0 is turned down though 1 stays free.
    assertThat(
            diaries(List.of(new Offer(0, 1, 1), new Offer(1, 2, 2), new Offer(2, 3, 3)), List.of()))
        .containsExactly(List.of(REFUSED), List.of(REFUSED), List.of(3), List.of(2));
  }

  @Test
  void aProposerThatIsNowPairedHearsOfNoRefusals() {
    assertThat(
            diaries(List.of(new Offer(0, 1, 1), new Offer(0, 2, 2), new Offer(3, 0, 3)), List.of()))
        .containsExactly(List.of(3), List.of(), List.of(), List.of(0));
  }

  @Test
  void aPairedAgentRefusesInLaterRoundsWhileAFreeOneAccepts() {
    List<Offer> first = List.of(new Offer(0, 3, 2), new Offer(1, 3, 1));
    assertThat(diaries(first, List.of(new Offer(1, 0, 9))))
        .containsExactly(List.of(3), List.of(REFUSED, REFUSED), List.of(), List.of(0));
    assertThat(diaries(first, List.of(new Offer(1, 2, 9))))
        .containsExactly(List.of(3), List.of(REFUSED, 2), List.of(1), List.of(0));
  }

  @Test
  void whenAllAskAllEachHasAtMostOnePartnerWhoAgrees() {
    List<Offer> all = IntStream.range(0, 16).mapToObj(i -> new Offer(i / 4, i % 4, 0)).toList();
    List<Integer> partnersOfFirst = new ArrayList<>();
    for (long seed = 0; seed < 150; seed++) {
      List<List<Integer>> diaries =
          diaries(Examples.quarters(BOX).run(ball(all, List.of()).withSeed(seed)));
      for (int name = 0; name < 4; name++) {
        int partner = diaries.get(name).get(0);
        if (partner == REFUSED) {
          assertThat(diaries.get(name))
              .as("seed %d", seed)
              .containsExactly(REFUSED, REFUSED, REFUSED);
        } else {
          assertThat(diaries.get(partner)).as("seed %d", seed).containsExactly(name);
        }
      }
      partnersOfFirst.add(diaries.get(0).get(0));
    }
    // A given two pair off one time in five; this allows three standard deviations.
    assertThat(List.of(1, 2, 3))
        .allSatisfy(
            name -> assertThat(Collections.frequency(partnersOfFirst, name)).isBetween(15, 45));
  }

  private static List<List<Integer>> diaries(List<Offer> first, List<Offer> afterRefusal) {
    return diaries(Examples.run(ball(first, afterRefusal)));
  }

  private static List<List<Integer>> diaries(Run run) {
    return run.agents().stream().map(row -> ((Dancer) row.state()).diary()).toList();
  }

  private static Scenario ball(List<Offer> first, List<Offer> afterRefusal) {
    Model ball =
        model -> {
          Species<Dancer> dancers = model.species("dancer", Dancer.class, origin -> dancer(0));
          Stage stage = model.stage("dance");
          Sight<Dancer> sight = stage.sight(dancers, 5);
          Pair.Effect<Dancer, Dancer, Offer> dance =
              (me, partner, offer) -> write(me, partner.name());
          Pair<Dancer, Dancer, Offer> pair =
              stage.pair(dancers, dancers, Offer.class, dance, dance);
          pair.priority(Offer::keenness)
              .onRefusal(
                  (me, offer) -> {
                    write(me, REFUSED);
                    propose(me, pair, sight, first.contains(offer) ? afterRefusal : List.of());
                  });
          stage.each(dancers, me -> propose(me, pair, sight, first));
        };
    return Scenario.of(ball, BOX, at(0, 49, 49), at(1, 51, 49), at(2, 49, 51), at(3, 51, 51));
  }

  private static void propose(
      Agent<Dancer> me, Pair<Dancer, Dancer, Offer> pair, Sight<Dancer> sight, List<Offer> offers) {
    for (Offer offer : offers) {
      for (Neighbour<Dancer> other : me.near(sight)) {
        if (offer.from() == me.id() && offer.to() == other.id()) {
          me.propose(pair, other, offer);
        }
      }
    }
  }

  private static void write(Agent<Dancer> me, int entry) {
    List<Integer> diary = new ArrayList<>(me.state().diary());
    diary.add(entry);
    me.become(new Dancer(me.state().name(), diary));
  }

  private static Dancer dancer(int name) {
    return new Dancer(name, List.of());
  }

  private static AgentRow at(int name, double x, double y) {
    return new AgentRow(0, name, x, y, dancer(name));
  }
}
