package org.ghostgrid.formats.graph;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.ghostgrid.formats.table.Line;
import org.ghostgrid.formats.table.TableReader;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.FileSettings;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Setting;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** Finds what speaks against taking each name in an edge list for a vertex of its own. */
final class NameDoubts {
  private static final Pattern SLIGHT = Pattern.compile("['\"`\u2018-\u201f]|\\.$");

  private final FileSettings settings;
  private final Map<String, String> byKey = new HashMap<>();
  private @Nullable Line firstName;
  private boolean hasNumbers;
  private long nameCells;

  NameDoubts(FileSettings settings) {
    this.settings = settings;
  }

  /** Vertices count up as they first come. */
  void note(int vertex, String name, long line) {
    if (!settings.lacks(Setting.NAMES)) {
      return;
    }
    if (Numbers.digits(name) >= 0) {
      hasNumbers = true;
    } else if (nameCells++ == 0) {
      firstName = new Line(line, name);
    }
    if (TableReader.isMissing(name)) {
      throw refusal(line, Wording.quote(name) + " means that a vertex is missing; if it is a name");
    }
    String earlier = vertex < byKey.size() ? null : byKey.putIfAbsent(key(name), name);
    if (earlier != null) {
      throw refusal(
          line,
          "%s and %s may be one vertex; spell them alike, or if they are two"
              .formatted(Wording.quote(name), Wording.quote(earlier)));
    }
  }

  void noteComment(long line) {
    if (settings.lacks(Setting.NAMES)) {
      throw refusal(
          line,
          "this could be a comment or an edge; put its first name in quotes, or if it is a"
              + " comment");
    }
  }

  void check(int edges) {
    if (firstName != null && hasNumbers && nameCells < edges) {
      throw refusal(
          firstName.number(),
          Wording.quote(firstName.text())
              + " is no whole number from 0, as most vertices are; if it is a name");
    }
  }

  private BadInput refusal(long line, String doubt) {
    return new BadInput(line, doubt + ", " + settings.advice(Setting.NAMES, "exact"));
  }

  private static String key(String name) {
    return Wording.lower(
        SLIGHT.matcher(Normalizer.normalize(name, Normalizer.Form.NFKC)).replaceAll(""));
  }
}
