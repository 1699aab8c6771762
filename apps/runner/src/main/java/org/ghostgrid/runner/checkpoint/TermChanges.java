package org.ghostgrid.runner.checkpoint;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** Says how a run differs from a saved one, in the things that a resumed run must keep. */
public final class TermChanges {
  public static final String CODE = "compiled code of the model";

  private static final Pattern SCHEMA =
      Pattern.compile("(species|layer|network|stage|global|events|values) \\d+|observations");

  /** What made the saved state. Peers, modes, steps and outputs are free. */
  private static final Pattern FIXED =
      Pattern.compile(
          "model|seed|(world|param|population)(\\..*)?|region\\.\\d+(\\.population\\..*)?|graph\\.(network|directed)|(routes|network|zones)\\..*|.*\\.crs|layer\\..*\\.(every|after|band|nodata|layer)|table\\..*\\.file\\..*|content"
              + " of (?!graph\\.partition).*");

  /** How to read a file. Runs saved in format 1 could not say, and some must now. */
  private static final Pattern READING =
      Pattern.compile(".*\\.(encoding|format|columns|header|names|ignore|nodata|band|crs)");

  /** Those by which the peers' speeds and borders may come to show in the result. */
  private static final Pattern LOOSENING = Pattern.compile("clock(\\..*)?|writes|ghost\\.depth");

  private static final Pattern DEALING = Pattern.compile("distribution.*|.*graph\\.partition");
  private static final Pattern NAME = Pattern.compile("^[^(:]*");
  private static final int MAX_LISTED = 10;

  private TermChanges() {}

  public static List<String> between(Map<String, String> saved, Map<String, String> now) {
    List<String> keys = new ArrayList<>();
    List<String> schemas = new ArrayList<>();
    for (String key : differing(saved, now)) {
      String before = saved.get(key);
      String after = now.get(key);
      if (SCHEMA.matcher(key).matches()) {
        schemas.add(ofSchema(key, before, after));
      } else if (FIXED.matcher(key).matches()) {
        keys.add(
            key.startsWith("content of ")
                ? "the " + Wording.printable(key) + " is different"
                : Wording.printable(key) + " was " + show(before) + ", and is now " + show(after));
      }
    }
    // Another model or parameter changes the schemas too, which would only confuse.
    return (keys.isEmpty() ? schemas : keys).stream().limit(MAX_LISTED).toList();
  }

  /** As {@link #between}, for a run that a release before 1.2.0 saved. */
  public static List<String> sinceFirstFormat(Map<String, String> saved, Map<String, String> now) {
    Map<String, String> known = new LinkedHashMap<>(now);
    known
        .keySet()
        .removeIf(
            key ->
                !saved.containsKey(key)
                    && !key.equals("world.crs")
                    && READING.matcher(key).matches());
    return between(saved, known);
  }

  /** Whether a resumed run must keep a term. */
  public static boolean isFixed(String key) {
    return FIXED.matcher(key).matches() || SCHEMA.matcher(key).matches();
  }

  public static boolean canLoosen(String key) {
    return LOOSENING.matcher(key).matches();
  }

  /** Of the terms that may change, those after which no unbroken run need repeat this one. */
  static List<String> sinceStep(long step, Map<String, String> saved, Map<String, String> now) {
    return differing(saved, now).stream()
        .filter(key -> key.equals(CODE) || (canLoosen(key) && saved.containsKey(key)))
        .map(
            key ->
                key.equals(CODE)
                    ? "the model's code was changed after step " + step
                    : key + " was " + show(saved.get(key)) + " until step " + step)
        .toList();
  }

  public static boolean codeDiffers(Map<String, String> saved, Map<String, String> now) {
    return differing(saved, now).contains(CODE);
  }

  static boolean dealAlike(Map<String, String> saved, Map<String, String> now) {
    return differing(saved, now).stream().noneMatch(key -> DEALING.matcher(key).matches());
  }

  public static List<String> differing(Map<String, String> saved, Map<String, String> now) {
    return Stream.concat(saved.keySet().stream(), now.keySet().stream())
        .distinct()
        .filter(key -> !Objects.equals(saved.get(key), now.get(key)))
        .toList();
  }

  private static String ofSchema(String key, @Nullable String before, @Nullable String after) {
    String kind = key.replaceAll(" \\d+", "");
    if (before == null || after == null) {
      return before == null
          ? "the " + kind + " " + nameIn(String.valueOf(after)) + " is new"
          : "the " + kind + " " + nameIn(before) + " is gone";
    }
    Optional<String> component =
        nameIn(before).equals(nameIn(after))
            ? SchemaChanges.firstChange(before, after)
            : Optional.empty();
    return component
        .map(change -> "in the " + kind + " " + nameIn(after) + ", " + change)
        .orElseGet(() -> key + " was " + show(before) + ", and is now " + show(after));
  }

  private static String nameIn(String schema) {
    Matcher name = NAME.matcher(schema);
    return Wording.quote(name.find() ? name.group() : schema);
  }

  public static String show(@Nullable String value) {
    return value == null ? "not set" : Wording.quote(value);
  }
}
