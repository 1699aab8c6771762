package org.ghostgrid.runner.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.ghostgrid.core.inspect.Finding;
import org.ghostgrid.core.inspect.ModelInspector;
import org.ghostgrid.model.Model;
import org.ghostgrid.runner.fixture.Configs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What reading a model's bytecode finds. */
class InspectionTest {
  private static final String SOURCE =
      """
      import java.util.*;
      import org.ghostgrid.model.*;
      public class Suspect implements Model {
        record Ant(double load, List<Long> met) {}
        enum Way { EAST, WEST }
        static int counter; static final int[] TOTALS = new int[2]; int own;
        static void bump(int[] some) { some[0]++; }
        public void define(Blueprint model) {
          List<Long> shared = new ArrayList<>(); Random seeded = new Random(1); double[] table = {1, 2}; table[0] = 3;
          Species<Ant> ants = model.species("ant", Ant.class, at -> new Ant(0, List.of()));
          model.stage("walk").each(ants, me -> {
            %s
          });
        }
      }
      """;

  @TempDir static Path folder;

  private static List<String> warnings(String rule) {
    Configs.write(folder, "Suspect.java", SOURCE.formatted(rule));
    return Configs.read(
            Configs.write(folder, "model = Suspect.java\nworld = 0 0 9 9\npopulation.ant = 1"))
        .warnings();
  }

  @Test
  void eachFaultIsNamedWithItsLine() {
    Map<String, String> faults = new LinkedHashMap<>();
    faults.put("counter++;", "writes to the static field counter");
    faults.put("own++;", "writes to the field own");
    faults.put("TOTALS[1]++;", "writes to a static or captured array");
    faults.put("table[1] = me.x();", "writes to a static or captured array");
    faults.put("shared.add(me.id());", "calls add() on a static or captured object");
    faults.put("me.state().met().add(1L);", "changes a list in a state");
    faults.put("me.moveBy(seeded.nextInt(2), 0);", "draws from a generator that all agents share");
    faults.put("me.moveBy(Math.random(), 0);", "Math.random() differs");
    faults.put("me.moveBy(new Random().nextInt(2), 0);", "new Random() differs");
    faults.put("me.moveBy(System.nanoTime(), 0);", "reads the clock");
    faults.put("java.time.Instant.now();", "reads the clock");
    faults.put("me.moveBy(Math.sin(me.x()), 0);", "use StrictMath.sin");
    faults.put("Arrays.stream(table).map(Math::exp).sum();", "use StrictMath.exp");
    List<String> warnings = warnings(String.join("\n", faults.keySet()) + "\nbump(TOTALS);");
    assertThat(warnings).hasSize(faults.size() + 1);
    assertThat(warnings.get(0)).contains("Suspect.java:7: ", "captured array");
    int line = 12;
    for (String text : faults.values()) {
      assertThat(warnings.get(line - 11)).contains("Suspect.java:" + line++ + ": ", text);
    }
  }

  @Test
  void aRuleMayChangeWhatItMadeAndReadAnything() {
    assertThat(
            warnings(
                """
        List<Long> met = new ArrayList<>(me.state().met()); met.add(me.id()); met.addAll(shared);
        int[] mine = TOTALS.clone(); bump(mine); shared.forEach(id -> mine[1]++);
        Map<Way, Integer> ways = new HashMap<>(); ways.put(Way.EAST, own + counter);
        switch (Way.values()[me.dice().below(2)]) { case EAST -> me.die(); default -> {} }
        me.become(new Ant(Math.sqrt(table[0]) + StrictMath.sin(new Random(me.id()).nextInt(9)), met));
        """))
        .isEmpty();
  }

  @Test
  void noShippedModelWarns() {
    assertThat(ServiceLoader.load(Model.class))
        .isNotEmpty()
        .allSatisfy(
            model ->
                assertThat(ModelInspector.inspect(model.getClass())).noneMatch(Finding::isFault));
  }
}
