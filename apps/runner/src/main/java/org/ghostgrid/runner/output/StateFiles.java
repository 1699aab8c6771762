package org.ghostgrid.runner.output;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.math.NumberUtils;
import org.ghostgrid.core.plan.Plan;

/** The names under which a model's agents, layers and links are written. */
final class StateFiles {
  /** Stands for the step of a final state. */
  static final long FINAL = Long.MAX_VALUE;

  /**
   * A file, or a folder of parts, by its name.
   *
   * @param ending without its dot
   */
  record State(String name, long step, String ending) {
    /** Whether a run with these keys writes it, if it comes so far. */
    boolean isWrittenUnder(Map<String, String> keys) {
      String when = keys.getOrDefault("output.agents", "none");
      long every = NumberUtils.toLong(when);
      return (ending.matches("asc|prj") || ending.equals(keys.getOrDefault("output.format", "csv")))
          && (step == FINAL
              ? every > 0 || when.equals("final")
              : every > 0 && step % every == 0 && step <= NumberUtils.toLong(keys.get("steps")));
    }
  }

  private static final String TABLE = "csv|parquet";

  private final Plan plan;
  private final List<Pattern> names = new ArrayList<>();

  StateFiles(Plan plan) {
    this.plan = plan;
    names.add(named("agents", TABLE));
    plan.layers()
        .forEach(
            layer ->
                names.add(named("layer-" + layer.name(), layer.isNumeric() ? "asc|prj" : TABLE)));
    plan.networks().forEach(network -> names.add(named("links-" + network.name(), TABLE)));
  }

  static String name(String stem, long step, boolean last) {
    return last ? stem : stem + "-" + step;
  }

  /** All those of one step but the {@code .prj}, which not every world has. */
  List<String> namesAt(long step, String tableEnding) {
    List<String> all = new ArrayList<>(List.of(name("agents", step, false) + tableEnding));
    plan.layers()
        .forEach(
            one ->
                all.add(
                    name("layer-" + one.name(), step, false)
                        + (one.isNumeric() ? ".asc" : tableEnding)));
    plan.networks().forEach(one -> all.add(name("links-" + one.name(), step, false) + tableEnding));
    return all;
  }

  /** Drafts included. */
  List<State> in(Path folder) throws IOException {
    return OutputFolder.namesIn(folder).stream().flatMap(name -> parse(name).stream()).toList();
  }

  Optional<State> parse(String name) {
    return names.stream()
        .map(pattern -> pattern.matcher(name))
        .filter(Matcher::matches)
        .map(
            found ->
                new State(
                    name,
                    found.group(1) == null ? FINAL : Long.parseLong(found.group(1)),
                    found.group(2)))
        .findFirst();
  }

  private static Pattern named(String stem, String endings) {
    return Pattern.compile(
        Pattern.quote(stem) + "(?:-(0|[1-9]\\d{0,17}))?\\.(" + endings + ")(?:\\.part)?");
  }
}
