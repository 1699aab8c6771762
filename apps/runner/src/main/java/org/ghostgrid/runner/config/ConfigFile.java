package org.ghostgrid.runner.config;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.ghostgrid.runner.text.Place;
import org.ghostgrid.runner.text.Problems;
import org.ghostgrid.runner.text.TextFile;
import org.ghostgrid.runner.text.Words;

/** Reads a config file, and tells its syntax from its content. */
final class ConfigFile {
  private static final int MAX_BYTES = 1 << 20;
  private static final Pattern LINE_FORMAT =
      Pattern.compile("(?im)^\\h*ID\\h*=\\h*\\d+\\h+\\S+\\h+\\S");

  private ConfigFile() {}

  /** Throws the refusal at once if there are no entries to go on with. */
  static List<Entry> read(Path file, Problems problems) {
    Place whole = Place.of(file.toString());
    String text;
    try {
      text = TextFile.read(file, MAX_BYTES);
    } catch (IOException e) {
      problems.add(whole, "cannot be read: " + Words.reason(e));
      throw problems.refusal();
    }
    if (text.indexOf('\0') >= 0) {
      problems.add(whole, "is not a text file");
      throw problems.refusal();
    }
    if (LINE_FORMAT.matcher(text).find()) {
      problems.add(whole, "the line format is " + Words.NOT_YET + "; write key = value lines");
      throw problems.refusal();
    }
    return PropertiesSyntax.parse(text, file, problems);
  }
}
