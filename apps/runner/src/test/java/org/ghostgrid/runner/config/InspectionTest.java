package org.ghostgrid.runner.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.ghostgrid.Simulation;
import org.ghostgrid.core.inspect.ModelInspector;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Reproducible;
import org.ghostgrid.runner.fixture.Configs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A model whose code can make its runs differ is refused, however it is given. */
class InspectionTest {
  /** It is in the initialiser of {@link #SPEEDS}, but no model reads it. */
  private static final long STARTED_NS = System.nanoTime();

  private static final List<Double> SPEEDS = List.of(1.0, 2.0);

  @TempDir Path folder;
  private final List<Long> seen = new ArrayList<>();

  record Dot() {}

  record Weighted(Map<String, Double> shares) implements Model {
    @Override
    public void define(Blueprint model) {
      eachDot(model, me -> me.moveBy(shares.values().iterator().next(), 0));
    }
  }

  private static void eachDot(Blueprint model, Consumer<Agent<Dot>> rule) {
    model.stage("live").each(model.species("dot", Dot.class, born -> new Dot()), rule);
  }

  private Simulation simulation(Model model) {
    return Simulation.of(model).world(0, 0, 9, 9).population("dot", 5).steps(2);
  }

  private String refusal(Model model) {
    Simulation.Failure failure =
        assertThrows(Simulation.Failure.class, simulation(model).outputTo(folder)::run);
    assertThat(failure.exitStatus()).isEqualTo(2);
    assertThat(folder).isEmptyDirectory();
    return failure.getMessage();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Counter.java | 13 | writes to the static field count | keep it in a state, a tally or a global
      Sine.java    | 11 | may differ between processors    | use StrictMath.sin
      Shares.java  | 15 | the Map.of() at Shares.java:8    | new TreeMap<>(map)
      Quitter.java | 11 | System.exit() ends the process   | stopWhen()
      """)
  void aSourceFileIsRefusedWithThePlaceTheCauseAndTheRemedy(
      String file, int line, String cause, String remedy) throws IOException {
    Path source;
    try (InputStream in = getClass().getResourceAsStream("/unsound/" + file)) {
      source =
          Configs.write(folder, file, new String(Objects.requireNonNull(in).readAllBytes(), UTF_8));
    }
    Path config = Configs.write(folder, "world = 0 0 9 9\npopulation.person = 1\nmodel = " + file);
    assertThat(Configs.refusal(() -> Configs.read(config)))
        .startsWith(source + ":" + line + ": ")
        .contains(cause, remedy, "last resort", "@Reproducible");
  }

  @Test
  void aLambdaIsJudgedByItsOwnCodeAlone() {
    Model sine = model -> eachDot(model, me -> me.moveBy(Math.sin(me.x()), 0));
    Model sound = model -> eachDot(model, me -> me.moveBy(SPEEDS.get(1), 0));
    assertThat(refusal(sine)).startsWith("InspectionTest.java:").contains("StrictMath.sin");
    assertThat(simulation(sound).run().steps()).as("since %d", STARTED_NS).isEqualTo(2);
  }

  @Test
  void whatALambdaCapturedIsShared() {
    AtomicInteger count = new AtomicInteger();
    assertThat(refusal(model -> eachDot(model, me -> count.incrementAndGet())))
        .contains("calls incrementAndGet()");
    assertThat(refusal(this::recording)).contains("calls add()");
    assertThat(count).hasValue(0);
  }

  private void recording(Blueprint model) {
    eachDot(model, me -> seen.add(me.id()));
  }

  @Test
  void aModelOrARuleInsideAnotherIsFollowed() {
    int[] turns = {0};
    Consumer<Agent<Dot>> rule = me -> turns[0]++;
    Model inner = model -> eachDot(model, rule);
    Model outer =
        new Model() {
          @Override
          public void define(Blueprint model) {
            inner.define(model);
          }
        };
    assertThat(refusal(outer)).contains("static or captured array");
  }

  @Test
  void eachInstanceIsJudgedByWhatItWasGiven() {
    Map<String, Double> shares = Map.of("car", 0.7, "bus", 0.3);
    assertThat(simulation(new Weighted(new TreeMap<>(shares))).run().steps()).isEqualTo(2);
    assertThat(refusal(new Weighted(shares))).contains("a Map.of() that the model was given");
  }

  @Test
  @Reproducible("only this test reads the count")
  void aLambdaInAMethodThatIsVouchedForRuns() {
    AtomicInteger count = new AtomicInteger();
    simulation(model -> eachDot(model, me -> count.incrementAndGet())).run();
    assertThat(count).hasValue(10);
  }

  @Test
  void noShippedModelIsRefused() {
    assertThat(ServiceLoader.load(Model.class))
        .isNotEmpty()
        .allSatisfy(model -> assertThat(ModelInspector.suspects(model)).isEmpty());
  }
}
