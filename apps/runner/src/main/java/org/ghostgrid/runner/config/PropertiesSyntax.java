package org.ghostgrid.runner.config;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.configuration2.PropertiesConfiguration.PropertiesReader;
import org.apache.commons.configuration2.ex.ConfigurationRuntimeException;
import org.ghostgrid.formats.text.Location;
import org.ghostgrid.formats.text.Problems;

/**
 * The {@code key = value} syntax. Only the library's reader is used: its configuration class drops
 * line numbers and duplicates, and its includes and variables could differ between peers.
 */
final class PropertiesSyntax {
  private static final Pattern QUOTED =
      Pattern.compile("(?s)[\"'\u201c\u2018](.*?)[\"'\u201d\u2019](\\s+[#;].*)?");
  private static final Pattern COMMENT = Pattern.compile("(^|\\s)[#;].*");

  private PropertiesSyntax() {}

  static List<ConfigEntry> parse(String text, Path file, Problems problems) {
    Path folder = Objects.requireNonNullElse(file.getParent(), Path.of(""));

    List<ConfigEntry> entries = new ArrayList<>();
    // The blank line ends a last entry that has a trailing backslash, which would else be lost.
    try (PropertiesReader in = new PropertiesReader(new StringReader(text + "\n"))) {
      while (true) {
        try {
          if (!in.nextProperty()) {
            return entries;
          }
          Location place = new Location(file.toString(), in.getLineNumber());
          if (!in.getPropertyName().startsWith(";")) {
            entries.add(
                new ConfigEntry(in.getPropertyName(), bare(in.getPropertyValue()), place, folder));
          }
        } catch (ConfigurationRuntimeException | IllegalArgumentException e) {
          problems.add(
              new Location(file.toString(), in.getLineNumber()),
              "a backslash starts an escape that is not valid; write paths with /");
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Text as a value, on one line. */
  static String print(String text) {
    if (text.matches("[\\p{L}\\p{N}_.,/+-]+( [\\p{L}\\p{N}_.,/+-]+)*+")) {
      return text;
    }
    StringBuilder out = new StringBuilder("\"");
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      boolean isPlain = Character.isLetter(c) || (c >= ' ' && c <= '~' && c != '\\');
      out.append(isPlain ? String.valueOf(c) : "\\u" + HexFormat.of().toHexDigits(c));
    }
    return out.append('"').toString();
  }

  /** Whether that reads back as it was. */
  static boolean canHold(String text) {
    List<ConfigEntry> back = parse("key = " + print(text), Path.of(""), new Problems());
    return back.size() == 1 && back.get(0).value().equals(text);
  }

  /** The value without the quotes around it or a comment after it. */
  private static String bare(String value) {
    Matcher quoted = QUOTED.matcher(value);
    return quoted.matches() ? quoted.group(1) : COMMENT.matcher(value).replaceFirst("");
  }
}
