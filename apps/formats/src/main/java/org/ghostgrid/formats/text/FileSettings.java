package org.ghostgrid.formats.text;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * What a user has said of one file.
 *
 * @param spelling of a setting with a value, as that user would write it
 * @param isSettled whether it is an output folder's copy, which a run has read already
 */
public record FileSettings(
    Map<Setting, String> values, BiFunction<Setting, String, String> spelling, boolean isSettled) {
  /** For a file of which nothing can be said. */
  public static final FileSettings NONE = ofKey("KEY", Map.of());

  /** For the file that a key of a config names. */
  public static FileSettings ofKey(String key, Map<Setting, String> values) {
    return new FileSettings(
        values, (setting, value) -> key + "." + setting.word() + " = " + value, false);
  }

  public Optional<String> get(Setting setting) {
    return Optional.ofNullable(values.get(setting));
  }

  public FileSettings and(Setting setting, String value) {
    Map<Setting, String> more = new HashMap<>(values);
    more.put(setting, value);
    return with(more);
  }

  public FileSettings with(Map<Setting, String> others) {
    return new FileSettings(others, spelling, isSettled);
  }

  public FileSettings settled() {
    return new FileSettings(values, spelling, true);
  }

  /**
   * Whether content that speaks against the plain reading is to be refused, for want of a setting.
   */
  public boolean lacks(Setting setting) {
    return !has(setting) && !isSettled;
  }

  public boolean has(Setting setting) {
    return values.containsKey(setting);
  }

  public boolean says(Setting setting, String value) {
    return value.equals(values.get(setting));
  }

  /** For a refusal: the line that settles it. */
  public String advice(Setting setting, String value) {
    return "add " + spelling.apply(setting, value);
  }
}
