package org.ghostgrid.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.concurrent.atomic.AtomicLong;
import org.ghostgrid.Simulation;
import org.ghostgrid.model.Actor;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Reproducible;
import org.ghostgrid.model.Species;
import org.ghostgrid.runner.config.MemoryEstimate;
import org.ghostgrid.runner.fixture.Configs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the commands do with a model in turns. */
class TurnRunsTest extends InFolder {
  record Trader(long coins, double next) {}

  /** A stage of each kind. The far ones are left out with {@code param.far = false}. */
  public static final class Bazaar implements Model {
    @Override
    public void define(Blueprint model) {
      Species<Trader> traders = model.species("trader", Trader.class, at -> new Trader(5, 0));
      Species<Trader> idlers = model.species("idler", Trader.class, at -> new Trader(0, 0));
      model.stage("stroll").each(idlers, me -> me.moveBy(1, 0));
      model
          .turns("rob")
          .within(1)
          .each(traders, me -> me.near(traders, 1).any().ifPresent(other -> rob(me, other)));
      if (model.flag("far", true, "whether traders also meet strangers")) {
        model
            .turns("visit")
            .each(traders, me -> me.anyOther(traders).ifPresent(other -> rob(me, other)));
        model
            .turns("earn")
            .at(traders, Trader::next)
            .each(traders, me -> me.become(new Trader(me.state().coins + 1, me.state().next + 1)));
      }
    }

    private static void rob(Actor<Trader> me, Actor<Trader> other) {
      me.become(new Trader(me.state().coins + other.state().coins, me.state().next));
      other.become(new Trader(0, other.state().next));
    }
  }

  /** Its count would be right in one loop, but ghosts' turns run on several peers. */
  public static final class Ticketed implements Model {
    @Reproducible("a mistaken promise")
    private final AtomicLong tickets = new AtomicLong();

    @Override
    public void define(Blueprint model) {
      Species<Trader> traders = model.species("trader", Trader.class, at -> new Trader(0, 0));
      model.turns("rest").within(1).each(traders, me -> me.moveBy(1, 0));
      model
          .turns("queue")
          .within(1)
          .each(traders, me -> me.become(new Trader(tickets.incrementAndGet(), 0)));
    }
  }

  @BeforeEach
  void writeConfig() throws IOException {
    Files.writeString(
        folder.resolve("c.properties"),
        "model = %s\nworld = 0 0 200 100\npopulation.trader = 2000\nsteps = 3\n"
            .formatted(Bazaar.class.getName()));
  }

  @Test
  void checkSaysHowEachStageRuns() {
    succeeds("check @c.properties --peers 2");
    assertThat(out)
        .containsPattern("stroll +at once +all threads and peers\\R")
        .containsPattern(
            "rob +in turns within 1 +all threads and peers +about [\\d.]+, sent once +1 MB")
        .containsPattern(
            "visit +in turns with no reach +one thread, repeated by every peer +all of trader +1 MB")
        .containsPattern("earn +in turns by time +one thread, repeated by every peer");

    succeeds("check @c.properties");
    assertThat(out).containsPattern("visit +in turns with no reach +one thread +none");

    succeeds("check @c.properties --peers 2 --set distribution=agents");
    assertThat(out).containsPattern("within 1 +all threads, repeated by every peer +all of trader");
  }

  @Test
  void checkCountsTheMarginAmongGhostsAndNeighbours() {
    succeeds("check @c.properties --peers 2 --set param.far=false");

    // 1,000 traders in 100 by 100, and two margins of about 8.
    assertThat(out).containsPattern("100 +1,000 +1[5-7]\\d +1 MB +1\\R");
  }

  @Test
  void theMemoryEstimateCountsIndexOrderAndWholeCopies() {
    // An agent that is sorted, an index and an order.
    int near = 56 + 8 + 2 * 16 + 28 + 16;
    assertThat(estimate("param.far = false").totalBytes()).isEqualTo(1000.0 * near);

    MemoryEstimate.Share share = estimate("peers = 4").peers().get(0);
    assertThat(share.ghosts()).isEqualTo(750);
    // Its own, the others as ghosts, and for two far stages an index and an order of all.
    assertThat(share.bytes())
        .isCloseTo(250.0 * near + 750 * (28 + 16) + 2 * 1000 * (28 + 16), withinPercentage(1));
  }

  private MemoryEstimate estimate(String line) {
    String config = "model = %s\nworld = 0 0 1000 1000\npopulation.trader = 1000\n%s";
    return Configs.read(Configs.write(folder, config.formatted(Bazaar.class.getName(), line)))
        .memory();
  }

  @ParameterizedTest
  @CsvSource({
    "clock, none, use clock = strong",
    "clock, window, use clock = strong",
    "writes, blocking, use writes = agreed",
    "writes, async, use writes = agreed",
    "writes, ghost, use writes = agreed"
  })
  void otherModesRefuseTurnsByName(String key, String value, String advice) {
    assertThat(execute("run @c.properties --set clock.window=2 --set " + key + "=" + value))
        .isEqualTo(2);
    assertThat(err).contains("the model uses turns()", advice);

    Simulation simulation =
        Simulation.of(new Bazaar()).world(0, 0, 9, 9).population("trader", 9).steps(1);
    assertThatThrownBy(simulation.set("clock.window", "2").set(key, value)::run)
        .isInstanceOf(Simulation.Failure.class)
        .hasMessageContainingAll("the model uses turns()", advice);
  }

  @Test
  void verifyPassesSoundTurnsAndNamesTheStageOfOthers() {
    Simulation simulation = Simulation.of(folder.resolve("c.properties"));
    assertThat(simulation.verify()).isEqualTo(simulation.peers(2).run().digest());

    assertThat(execute("verify @c.properties --set model=" + Ticketed.class.getName())).isOne();
    assertThat(err).contains("first differ in step 1, stage queue", "component coins");
  }
}
