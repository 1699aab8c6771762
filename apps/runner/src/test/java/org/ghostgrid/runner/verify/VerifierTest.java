package org.ghostgrid.runner.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ghostgrid.Simulation;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Reproducible;
import org.junit.jupiter.api.Test;

/** What the check of the bytecode lets pass, {@code verify} finds, and not by luck. */
class VerifierTest {
  record Dot(String orders) {}

  enum Way {
    EAST,
    WEST,
    NORTH
  }

  /** A plain object, whose hash code is its identity. */
  static final class Zone {
    private final String name;

    Zone(String name) {
      this.name = name;
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** It spells out the order of each kind of table. */
  static final class Tables implements Model {
    private static final Set<Way> MADE_ONCE = Set.of(Way.EAST, Way.WEST);

    @Override
    @Reproducible("it is not, which verify must find")
    public void define(Blueprint model) {
      List<Collection<?>> tables = new ArrayList<>();
      tables.add(Map.of("a", 1, "b", 2).keySet());
      tables.add(Set.of("c", "d"));
      tables.add(Set.of(1, 2, 3, 4, 5));
      tables.add(MADE_ONCE);
      tables.add(Map.of(Way.EAST, 1, Way.NORTH, 2).keySet());
      tables.add(new HashSet<>(List.of(Way.values())));
      tables.add(Set.of(new Zone("e"), new Zone("f"), new Zone("g")));
      tables.add(new HashSet<>(List.of(new Zone("h"), new Zone("i"))));
      String orders =
          tables.stream()
              .map(table -> table.stream().map(one -> one.toString().substring(0, 1)))
              .map(letters -> letters.collect(Collectors.joining()))
              .collect(Collectors.joining("-"));
      model.stage("rest").each(model.species("dot", Dot.class, born -> new Dot(orders)), me -> {});
    }
  }

  static final class Reflecting implements Model {
    @Override
    public void define(Blueprint model) {
      String first = hidden().iterator().next().toString();
      model.stage("rest").each(model.species("dot", Dot.class, born -> new Dot(first)), me -> {});
    }

    private static Set<?> hidden() {
      try {
        return (Set<?>)
            Set.class.getMethod("of", Object.class, Object.class).invoke(null, "a", "b");
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  private static String difference(Model model) {
    Simulation simulation = Simulation.of(model).world(0, 0, 9, 9).population("dot", 1).steps(1);
    Simulation.Failure failure = assertThrows(Simulation.Failure.class, simulation::verify);
    assertThat(failure.exitStatus()).as(failure.getMessage()).isEqualTo(1);
    return failure.getMessage();
  }

  @Test
  void everyKindOfTableHasOppositeOrdersInTheTwoRuns() {
    String message = difference(new Tables());
    Matcher orders = Pattern.compile("is (\\S+) on 1 peer and (\\S+) on 3 peers").matcher(message);
    assertThat(orders.find()).as(message).isTrue();
    assertThat(
            Stream.of(orders.group(1).split("-"))
                .map(one -> new StringBuilder(one).reverse().toString()))
        .hasSize(8)
        .containsExactly(orders.group(2).split("-"));
    assertThat(message).contains("though it is marked @Reproducible", "() at VerifierTest.java");
  }

  @Test
  void aSetThatComesByReflectionIsFound() {
    assertThat(difference(new Reflecting()))
        .contains("is b on 1 peer and a on 3 peers", "the order of a Map.of");
  }
}
