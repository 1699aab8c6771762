package org.ghostgrid.runner.config;

import java.nio.file.Path;
import org.ghostgrid.formats.text.Location;
import org.ghostgrid.formats.text.Wording;

/**
 * One key and its value, in whatever syntax they came.
 *
 * @param key kept in lower case
 * @param folder what a relative path in the value starts from
 */
public record ConfigEntry(String key, String value, Location place, Path folder) {
  public ConfigEntry {
    key = Wording.lower(key.strip());
    value = value.strip();
  }

  /** An entry from the command line or from Java, whose paths start at the working folder. */
  public static ConfigEntry option(String key, String value, String option) {
    return new ConfigEntry(key, value, Location.of(option), Path.of(""));
  }
}
