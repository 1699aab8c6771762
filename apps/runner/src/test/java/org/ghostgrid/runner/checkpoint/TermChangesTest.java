package org.ghostgrid.runner.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TermChangesTest {
  private static final String SAVED =
      "cat(int lives, {CALM|WILD} mood, List<(String name, int age)> toys)";

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          cat(long lives, {CALM|WILD} mood, List<(String name, int age)> toys); "lives" was "int", and is now "long"
          cat(int lives, {WILD|CALM} mood, List<(String name, int age)> toys); "mood" was "{CALM|WILD}"
          cat(int lives, {CALM|WILD} mood, List<(String name, float age)> toys); "age" was "int"
          cat(int lives, {CALM|WILD} mood, List<(String name, int age, int x)> toys); "x" is new
          cat(int lives, {CALM|WILD} mood, (String name, int age) toys); "toys" was "List<
          cat(int left, {CALM|WILD} mood, List<(String name, int age)> toys); "lives" is gone and the component "left" is new
          cat({CALM|WILD} mood, int lives, List<(String name, int age)> toys); "lives" has changed places
          cat(); "lives" is gone
          """)
  void aChangedRecordNamesItsComponent(String now, String words) {
    assertThat(TermChanges.between(Map.of("species 0", SAVED), Map.of("species 0", now)))
        .singleElement()
        .asString()
        .startsWith("in the species \"cat\", the component " + words);
  }

  @Test
  void aSpeciesMayNeitherComeNorGo() {
    assertThat(
            TermChanges.between(
                Map.of("species 1", SAVED), Map.of("layer 1", "grass(ints cells)4x4")))
        .containsExactly("the species \"cat\" is gone", "the layer \"grass\" is new");
  }

  @ParameterizedTest
  @CsvSource({
    "seed, true",
    "world.wrap, true",
    "param.owner, true",
    "region.0.population.cat, true",
    "content of graph.file, true",
    "graph.directed, true",
    "region.0.owner, false",
    "steps, false",
    "peer.0.slice, false",
    "clock, false",
    "content of graph.partition, false",
    "zones.district.name, true",
    "layer.rain.file.every, true",
    "table.rates.file.encoding, true",
    "output.tables.every, false",
    "checkpoint.every, false"
  })
  void onlyWhatMadeTheStateIsFixed(String key, boolean fixed) {
    assertThat(TermChanges.between(Map.of(key, "1"), Map.of(key, "2"))).hasSize(fixed ? 1 : 0);
  }

  @Test
  void anOldRunMayBeToldHowToReadItsFiles() {
    Map<String, String> told = Map.of("network.friends.file.columns", "from to -");
    assertThat(TermChanges.sinceFirstFormat(Map.of(), told)).isEmpty();
    assertThat(TermChanges.between(Map.of(), told)).hasSize(1);
    assertThat(TermChanges.sinceFirstFormat(Map.of(), Map.of("world.crs", "EPSG:2154"))).hasSize(1);
    assertThat(
            TermChanges.sinceFirstFormat(
                Map.of("routes.streets.file.crs", "EPSG:4326"),
                Map.of("routes.streets.file.crs", "EPSG:2154")))
        .hasSize(1);
  }
}
