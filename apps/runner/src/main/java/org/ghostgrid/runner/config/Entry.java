package org.ghostgrid.runner.config;

import java.nio.file.Path;
import org.ghostgrid.runner.text.Place;
import org.ghostgrid.runner.text.Words;

/**
 * One key and its value, in whatever syntax they came.
 *
 * @param key kept in lower case
 * @param folder what a relative path in the value starts from
 */
public record Entry(String key, String value, Place place, Path folder) {
  public Entry {
    key = Words.lower(key.strip());
    value = value.strip();
  }

  /** An entry from the command line or from Java, whose paths start at the working folder. */
  public static Entry option(String key, String value, String option) {
    return new Entry(key, value, Place.of(option), Path.of(""));
  }
}
