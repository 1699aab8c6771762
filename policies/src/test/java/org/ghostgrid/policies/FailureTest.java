package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ghostgrid.policies.Examples.BOX;
import static org.ghostgrid.policies.Examples.quarters;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.Recorder;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.RunFailure.Blame;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.sim.Cluster;
import org.ghostgrid.sim.Schedule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever goes wrong stops every peer, with a message that says where to look. */
class FailureTest {
  record Mite(int age) {}

  record Creeping(int count) {
    Creeping {
      count++;
    }
  }

  /** What a culprit has at hand. The foreign sight and request are another stage's. */
  private record Kit(
      Blueprint model,
      Agent<Mite> me,
      Species<Mite> mites,
      Sight<Mite> sight,
      Request<Mite, Mite, Mite> request,
      Request<Mite, Mite, Mite> toTicks,
      Sight<Mite> foreignSight,
      Request<Mite, Mite, Mite> foreignRequest) {
    void ask(Request<Mite, Mite, Mite> kind, Mite payload) {
      me.ask(kind, me.near(sight).get(0), payload);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 9})
  void aThrowNamesStepStageAgentAndLine(int peers) {
    AtomicInteger line = new AtomicInteger();
    Scenario scenario =
        inStepTwo(
            kit -> {
              IllegalStateException thrown = new IllegalStateException("out of cheese");
              line.set(thrown.getStackTrace()[0].getLineNumber());
              throw thrown;
            });
    List<RunFailure> failures =
        Cluster.of(BOX, peers)
            .withThreads(2)
            .withSchedule(Schedule.rough(peers))
            .failures(scenario);
    assertBlame(
        failures,
        Blame.MODEL,
        "step 2",
        "stage act",
        "mite 7",
        "out of cheese",
        "FailureTest.java:" + line);
  }

  static Stream<Arguments> misuses() {
    return Stream.of(
        misuse("a move to (NaN, 51.0)", kit -> kit.me().moveBy(Double.NaN, 0)),
        misuse("a move to (1.0, Infinity)", kit -> kit.me().moveTo(1, Double.POSITIVE_INFINITY)),
        misuse(
            "a birth to (51.0, NaN)",
            kit -> kit.me().spawn(kit.mites(), new Mite(0), 0, Double.NaN)),
        misuse("cannot become null", kit -> kit.me().become(null)),
        misuse("state cannot be null", kit -> kit.me().spawn(kit.mites(), null)),
        misuse("payload cannot be null", kit -> kit.ask(kit.request(), null)),
        misuse("priority of Mite[age=0] is NaN", kit -> kit.ask(kit.request(), new Mite(0))),
        misuse("sight belongs to another stage", kit -> kit.me().near(kit.foreignSight())),
        misuse("belongs to stage rest", kit -> kit.ask(kit.foreignRequest(), new Mite(1))),
        misuse(
            "from mite to tick, not from mite to mite", kit -> kit.ask(kit.toTicks(), new Mite(1))),
        misuse("Index 1 out of bounds for length 1", kit -> kit.me().near(kit.sight()).get(1)),
        misuse("positive bound, not 0", kit -> kit.me().dice().below(0)),
        misuse("declarations belong in define()", kit -> kit.model().tally()),
        misuse("StackOverflowError", FailureTest::recurse));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("misuses")
  void misuseIsExplained(String explanation, Consumer<Kit> crime) {
    assertBlame(
        quarters(BOX).failures(inStepTwo(crime)),
        Blame.MODEL,
        explanation,
        "step 2",
        "stage act",
        "mite 7",
        "FailureTest.java:");
  }

  @Test
  void aThrowInAHandlerNamesTheTarget() {
    Scenario scenario = inStepTwo(kit -> kit.ask(kit.request(), new Mite(1)));
    assertBlame(
        quarters(BOX).failures(scenario),
        Blame.MODEL,
        "step 2",
        "stage act",
        "mite 3",
        "by zero",
        "FailureTest.java:");
  }

  @Test
  void aThrowInAnInitialStateNamesTheAgent() {
    Model model =
        blueprint ->
            blueprint.species("mite", Mite.class, origin -> new Mite(1 / (int) (origin.id() - 5)));
    assertBlame(
        quarters(BOX).failures(tenOf(model)), Blame.MODEL, "step 0", "mite 5", "FailureTest.java:");
  }

  @Test
  void aThrowInAnObservationNamesTheStep() {
    Model model =
        blueprint -> {
          blueprint.species("mite", Mite.class, origin -> new Mite(0));
          blueprint.observe("odd", census -> 1 / (census.step() - 1));
        };
    assertBlame(
        quarters(BOX).failures(tenOf(model)),
        Blame.MODEL,
        "step 1",
        "observing",
        "FailureTest.java:");
  }

  @Test
  void aRecordThatChangesOnTheWayIsRefusedEvenOnOnePeer() {
    Model model =
        blueprint -> blueprint.species("creeper", Creeping.class, origin -> new Creeping(0));
    assertBlame(
        Cluster.of(BOX, 1).failures(tenOf(model)),
        Blame.MODEL,
        "Creeping[",
        "its count was 1",
        "constructor");
  }

  @Test
  void aRecorderMayStopEveryPeer() {
    Recorder full =
        report -> {
          throw RunFailure.input("the disk is full");
        };
    Map<Integer, RunFailure> failures =
        quarters(BOX).attempt(inStepTwo(kit -> {}), full).failures();
    assertThat(failures).hasSize(4);
    assertBlame(List.copyOf(failures.values()), Blame.INPUT, "the disk is full");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 9})
  void aCutLinkStopsEveryPeer(int peers) {
    Scenario scenario = inStepTwo(kit -> {});
    long batches = Cluster.of(BOX, peers).run(scenario).traffic().batches();
    for (long seed = 0; seed < 15; seed++) {
      Schedule schedule = Schedule.rough(seed).withCutAt(1 + seed * batches / 20);
      assertBlame(
          Cluster.of(BOX, peers).withSchedule(schedule).failures(scenario),
          Blame.PEER,
          "lost peer");
    }
  }

  @Test
  void aRuleThatNeverReturnsMeetsTheStepTimeout() {
    CountDownLatch released = new CountDownLatch(1);
    // Loading the engine's classes must not count against the timeout.
    quarters(BOX).run(inStepTwo(kit -> {}));
    try {
      List<RunFailure> failures =
          quarters(BOX)
              .withStepTimeout(Duration.ofSeconds(1))
              .failures(inStepTwo(kit -> hang(released)));
      assertBlame(failures, Blame.MODEL, "peer 3", "step 2", "timeout.step", "FailureTest.java:");
    } finally {
      released.countDown();
    }
  }

  private static void hang(CountDownLatch released) {
    try {
      assertThat(released.await(1, TimeUnit.MINUTES)).isTrue();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static void recurse(Kit kit) {
    recurse(kit);
  }

  private static Arguments misuse(String explanation, Consumer<Kit> crime) {
    return Arguments.of(explanation, crime);
  }

  private static void assertBlame(List<RunFailure> failures, Blame blame, String... words) {
    assertThat(failures)
        .isNotEmpty()
        .allSatisfy(
            failure -> {
              assertThat(failure).hasMessageContainingAll(words);
              assertThat(failure.blame()).isEqualTo(blame);
            });
  }

  private static Scenario tenOf(Model model) {
    return Scenario.of(model, BOX).with(new Population(0, 10, BOX.bounds()));
  }

  /** Mite 7 does something in step 2, with mite 3 in sight across a corner. */
  private static Scenario inStepTwo(Consumer<Kit> crime) {
    Model infested =
        model -> {
          Species<Mite> mites = model.species("mite", Mite.class, origin -> new Mite(0));
          Species<Mite> ticks = model.species("tick", Mite.class, origin -> new Mite(0));
          Stage rest = model.stage("rest");
          Stage act = model.stage("act");
          Sight<Mite> sight = act.sight(mites, 5);
          Sight<Mite> foreignSight = rest.sight(mites, 5);
          Request<Mite, Mite, Mite> request = divide(act, mites, mites);
          Request<Mite, Mite, Mite> toTicks = divide(act, mites, ticks);
          Request<Mite, Mite, Mite> foreignRequest = divide(rest, mites, mites);
          act.each(
              mites,
              me -> {
                if (me.id() == 7 && me.step() == 2) {
                  crime.accept(
                      new Kit(
                          model, me, mites, sight, request, toTicks, foreignSight, foreignRequest));
                }
              });
        };
    return Scenario.of(
            infested,
            BOX,
            new AgentRow(0, 3, 49, 49, new Mite(0)),
            new AgentRow(0, 7, 51, 51, new Mite(0)))
        .withSteps(4);
  }

  /** A request whose handler divides by zero, and whose priority is NaN for age 0. */
  private static Request<Mite, Mite, Mite> divide(
      Stage stage, Species<Mite> from, Species<Mite> to) {
    return stage
        .request(from, to, Mite.class)
        .handle((me, sent) -> me.become(new Mite(sent.age() / me.state().age())))
        .priority(sent -> 0.0 / sent.age());
  }
}
