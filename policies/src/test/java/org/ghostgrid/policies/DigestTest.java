package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ghostgrid.policies.Examples.BOX;

import java.util.List;
import java.util.stream.Stream;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Message;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Species;
import org.ghostgrid.oracle.Scenario;
import org.junit.jupiter.api.Test;

/** The digest stands for all of the state, and for nothing else. */
class DigestTest {
  record Stone(double mass, String name) {}

  private static final Stone FLINT = new Stone(1, "flint");
  private static final Stone CHALK = new Stone(1, "chalk");
  private static final Model STILL =
      model -> {
        model.species("pebble", Stone.class, origin -> FLINT);
        model.species("rock", Stone.class, origin -> FLINT);
      };

  @Test
  void isPinned() {
    assertThat(digest()).isEqualTo("0".repeat(32));
    assertThat(digest(new AgentRow(0, 1, 2, 3, FLINT), new AgentRow(1, 4, 55, 66, CHALK)))
        .isEqualTo("fad0806f89e7e7a6558e140f5a0d141a");
  }

  @Test
  void changesWithEachOfSpeciesIdPositionAndRecord() {
    assertThat(
            Stream.of(
                    new AgentRow(0, 1, 2, 3, FLINT),
                    new AgentRow(1, 1, 2, 3, FLINT),
                    new AgentRow(0, 2, 2, 3, FLINT),
                    new AgentRow(0, 1, Math.nextUp(2.0), 3, FLINT),
                    new AgentRow(0, 1, 2, Math.nextUp(3.0), FLINT),
                    new AgentRow(0, 1, 3, 2, FLINT),
                    new AgentRow(0, 1, 2, 3, new Stone(Math.nextUp(1.0), "flint")),
                    new AgentRow(0, 1, 2, 3, new Stone(1, "flins")),
                    new AgentRow(0, 1, 2, 3, new Stone(1, "")),
                    new AgentRow(0, 1, 2, 3, new Stone(1, null)))
                .map(DigestTest::digest))
        .doesNotHaveDuplicates();
  }

  @Test
  void changesWhenTwoAgentsSwapRecordsButNotWithTheirOrder() {
    AgentRow first = new AgentRow(0, 1, 2, 3, FLINT);
    AgentRow second = new AgentRow(0, 2, 4, 5, CHALK);
    assertThat(digest(first, second))
        .isEqualTo(digest(second, first))
        .isNotEqualTo(digest(new AgentRow(0, 1, 2, 3, CHALK), new AgentRow(0, 2, 4, 5, FLINT)));
  }

  @Test
  void changesWithZ() {
    Space deep = BOX.withDepth(10, false);
    assertThat(
            Stream.of(0.0, 1.0, Math.nextUp(1.0))
                .map(z -> digestOf(Scenario.of(STILL, deep, new AgentRow(0, 1, 2, 3, z, FLINT)))))
        .doesNotHaveDuplicates();
  }

  @Test
  void changesWithTheValueAndThePlaceOfOneCell() {
    assertThat(
            List.of(
                withCell(1, 1, 0),
                withCell(1, 1, 1),
                withCell(1, 1, Math.nextUp(1.0)),
                withCell(3, 1, 1),
                withCell(33, 1, 1),
                withCell(99, 99, 1)))
        .doesNotHaveDuplicates();
  }

  @Test
  void changesWithTheAddresseeContentAndOrderOfUndeliveredMessages() {
    assertThat(
            List.of(
                withMail(1),
                withMail(1, FLINT),
                withMail(2, FLINT),
                withMail(1, CHALK),
                withMail(1, FLINT, FLINT),
                withMail(1, FLINT, CHALK),
                withMail(1, CHALK, FLINT)))
        .doesNotHaveDuplicates();
  }

  private static String withCell(double x, double y, double value) {
    return digestOf(
        Scenario.of(
            model -> model.realLayer("sand", 2, cell -> cell.x() == x && cell.y() == y ? value : 0),
            BOX));
  }

  private static String withMail(long addressee, Stone... contents) {
    Model model =
        blueprint -> {
          Species<Stone> rocks = blueprint.species("rock", Stone.class, origin -> FLINT);
          Message<Stone, Stone> mail = blueprint.message(rocks, Stone.class).handle(Agent::become);
          blueprint
              .stage("throw")
              .each(
                  rocks,
                  me -> Stream.of(contents).forEach(stone -> me.send(mail, addressee, stone)));
        };
    return digestOf(
        Scenario.of(model, BOX, new AgentRow(0, 1, 2, 3, FLINT), new AgentRow(0, 2, 4, 3, FLINT)));
  }

  private static String digestOf(Scenario scenario) {
    return Examples.quarters(scenario.space()).run(scenario).outcome().digest();
  }

  private static String digest(AgentRow... rows) {
    return digestOf(Scenario.of(STILL, BOX, rows));
  }
}
