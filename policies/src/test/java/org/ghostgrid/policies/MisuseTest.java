package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Ints;
import org.ghostgrid.model.Link;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Walk;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.sim.Cluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** What a rule must not keep or change fails at once, and in the same way on any layout. */
class MisuseTest {
  record Memo(List<Long> ids) {}

  record Friend(Memo memo, List<List<Long>> groups) {}

  /** What a rule can use. */
  record Tools(
      Agent<Friend> me, Sight<Friend> near, Sight<IntCell> ground, Walk<Friend, Friend> ties) {}

  private static Friend friend() {
    return new Friend(
        new Memo(new ArrayList<>(List.of(2L, 1L))), new ArrayList<>(List.of(new ArrayList<>())));
  }

  private static Scenario scenario(Consumer<Tools> rule) {
    Model model =
        blueprint -> {
          Species<Friend> all = blueprint.species("friend", Friend.class, at -> friend());
          Network<Friend, Friend> ring =
              blueprint
                  .network("ring", all, all)
                  .wire(one -> one.linkTo((one.rank() + 1) % one.targets(), 1));
          Stage stage = blueprint.stage("meet");
          Sight<Friend> near = stage.sight(all, 200);
          Sight<IntCell> ground = stage.square(blueprint.integerLayer("ground", 10, at -> 0), 1);
          Walk<Friend, Friend> ties = stage.outgoing(ring);
          stage.each(all, me -> rule.accept(new Tools(me, near, ground, ties)));
        };
    return Scenario.of(model, Examples.TORUS)
        .withSteps(2)
        .with(new Population(0, 40, Examples.TORUS.bounds()));
  }

  private static <T> Arguments kept(String what, Function<Tools, T> take, Consumer<T> use) {
    Supplier<Consumer<Tools>> rule =
        () -> {
          ThreadLocal<T> last = new ThreadLocal<>();
          return tools -> {
            T own = take.apply(tools);
            Optional.ofNullable(last.get()).ifPresent(use);
            last.set(own);
          };
        };
    return Arguments.of(what + " was kept from an earlier turn", rule);
  }

  private static Arguments changed(Consumer<Tools> rule) {
    return Arguments.of(
        "changed a list that cannot be changed", (Supplier<Consumer<Tools>>) () -> rule);
  }

  static Stream<Arguments> misuses() {
    return Stream.of(
        kept("an Agent", Tools::me, Agent::state),
        kept("an Agent", Tools::me, Agent::die),
        kept("an Agent", Tools::me, other -> other.moveTo(1, 1)),
        kept("an Agent", Tools::me, Agent::dice),
        kept("a Neighbour", tools -> tools.me.near(tools.near).get(0), Neighbour::state),
        kept("a Neighbour", tools -> tools.me.near(tools.ground).get(0), Neighbour::dx),
        kept(
            "a Neighbour",
            tools -> tools.me.cellAt(tools.ground, 1, 0).orElseThrow(),
            Neighbour::state),
        kept("a list of Neighbours", tools -> tools.me.near(tools.near), Neighbours::size),
        kept("a Link", tools -> tools.me.links(tools.ties).get(0), Link::id),
        kept("a list of links", tools -> tools.me.links(tools.ties), List::size),
        changed(tools -> tools.me.state().memo.ids.add(1L)),
        changed(tools -> tools.me.state().memo.ids.sort(null)),
        changed(tools -> tools.me.state().groups.get(0).add(1L)),
        changed(tools -> tools.me.near(tools.near).get(0).state().groups.clear()),
        changed(
            tools -> {
              tools.me.become(friend());
              tools.me.state().memo.ids.remove(0);
            }));
  }

  @ParameterizedTest
  @MethodSource("misuses")
  void isRefusedWithItsLine(String message, Supplier<Consumer<Tools>> rule) {
    for (int peers : new int[] {1, 3}) {
      assertThat(Cluster.of(Examples.TORUS, peers).failures(scenario(rule.get())).get(0))
          .hasMessageContainingAll("in step 1, stage meet", message);
    }
  }

  @Test
  void allThatARuleHoldsPrintsItsIdPlaceAndState() {
    Map<Long, String> own = new ConcurrentHashMap<>();
    Map<String, Long> seen = new ConcurrentHashMap<>();
    Cluster.of(Examples.TORUS, 3)
        .run(
            scenario(
                tools -> {
                  Agent<Friend> me = tools.me;
                  own.put(
                      me.id(),
                      "friend %s at (%s, %s): %s".formatted(me.id(), me.x(), me.y(), friend()));
                  assertThat(me).hasToString(own.get(me.id()));
                  Stream.of(me.near(tools.near).any().orElseThrow(), me.links(tools.ties).get(0))
                      .forEach(other -> seen.put(other.toString(), other.id()));
                  Neighbour<IntCell> cell = me.cellAt(tools.ground, 0, 0).orElseThrow();
                  assertThat(cell)
                      .hasToString(
                          "ground %s at (%s, %s): IntCell[value=0]"
                              .formatted(
                                  cell.id(),
                                  Math.floor(me.x() / 10) * 10 + 5,
                                  Math.floor(me.y() / 10) * 10 + 5));
                  assertThat(me.near(tools.ground).toString()).contains(cell.toString());
                }));

    assertThat(seen).hasSize(40).allSatisfy((text, id) -> assertThat(text).isEqualTo(own.get(id)));
  }

  @Test
  void aLayerSaysWhyItRefusesARecord() {
    record Loose(Ints items) {}
    record Nested(int age, Memo memo) {}
    record Placed(double x) {}
    Map.<Class<? extends Record>, String>of(
            Loose.class,
            "Loose.items has no @Length",
            Nested.class,
            "Memo.ids is of type List",
            Placed.class,
            "Placed.x needs another name")
        .forEach(
            (type, reason) ->
                assertThatThrownBy(
                        () ->
                            Plan.of(
                                model -> model.layer("a", 1, type, at -> null),
                                Examples.TORUS,
                                Map.of()))
                    .hasMessageContaining(reason));
  }

  @Test
  void neighboursAreEqualByTheirIds() {
    LongAdder turns = new LongAdder();
    Cluster.of(Examples.TORUS, 3)
        .run(
            scenario(
                tools -> {
                  Set<Neighbour<Friend>> seen =
                      new HashSet<>(tools.me.near(tools.near).byDistance());
                  tools.me.near(tools.near).forEach(seen::add);
                  assertThat(seen).hasSize(39).contains(tools.me.links(tools.ties).get(0));
                  turns.increment();
                }));
    assertThat(turns.sum()).isEqualTo(80);
  }
}
