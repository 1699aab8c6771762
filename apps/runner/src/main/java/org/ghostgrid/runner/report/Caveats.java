package org.ghostgrid.runner.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Wording;

/** Says in plain words where a run's settings changed the meaning of its result. */
final class Caveats {
  private static final Pattern KEY = Pattern.compile("(?m)^\\h*([\\w.-]+)\\h*=\\h*(.*?)\\h*$");

  private Caveats() {}

  /** The keys of a resolved config, which is always in the plain form. */
  static Map<String, String> keysOf(String config) {
    Map<String, String> keys = new HashMap<>();
    KEY.matcher(config).results().forEach(found -> keys.put(found.group(1), found.group(2)));
    return keys;
  }

  /**
   * One peer alone is exact under any settings, so the caller leaves that case out.
   *
   * @param sight the model's longest, or NaN if that is not known
   */
  static List<String> of(Map<String, String> keys, Map<String, Long> counters, double sight) {
    List<String> caveats = new ArrayList<>();
    String clock = keys.getOrDefault("clock", "strong");
    if (!clock.equals("strong") && !"0".equals(keys.get("clock.window"))) {
      caveats.add(
          "With clock = "
              + clock
              + ", peers were at different steps"
              + counted(counters, "invalidStepInteractions", "interaction", "crossed steps")
              + ". The result depends on their speeds and will not repeat, and a row or a frame may mix steps.");
    }
    String writes = keys.getOrDefault("writes", "agreed");
    switch (writes) {
      case "ghost" ->
          caveats.add(
              "With writes = ghost, requests across a border never reached the owner"
                  + counted(counters, "lostWrites", "write", "went missing")
                  + ". Totals that the model conserves may have leaked.");
      case "async" ->
          caveats.add(
              "With writes = async, requests across a border were answered from a copy"
                  + counted(counters, "incoherentAnswers", "answer", "differed from the owner's")
                  + ". The result depends on where the borders are.");
      case "blocking" ->
          caveats.add(
              "With writes = blocking, requests were judged in the order they came. None was lost, but the result depends on the layout and on timing.");
      default -> {}
    }
    String depth = keys.getOrDefault("ghost.depth", "auto");
    if (depth.matches("\\d[\\d.]*(E-?\\d+)?") && !(NumberUtils.toDouble(depth) >= sight)) {
      caveats.add(
          "With ghost.depth = "
              + depth
              + (Double.isNaN(sight)
                  ? ", any longer sight"
                  : ", the model's sight of " + Numbers.print(sight))
              + " was cut short at borders, so the result depends on where they are.");
    }
    return caveats;
  }

  /** For a run whose config is exact now, but was not before it was resumed. */
  static Optional<String> ofEarlierSettings(Map<String, Long> counters) {
    String effects =
        Stream.of("invalidStepInteractions", "lostWrites", "incoherentAnswers")
            .filter(name -> counters.getOrDefault(name, 0L) > 0)
            .collect(Collectors.joining(" and "));
    return effects.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Before it was resumed, this run had a loose clock or write mode: see "
                + effects
                + " below. The result depends on the layout that it had then.");
  }

  private static String counted(Map<String, Long> counters, String name, String noun, String verb) {
    Long count = counters.get(name);
    return count == null ? "" : " (" + Wording.count(count, noun) + " " + verb + ")";
  }
}
