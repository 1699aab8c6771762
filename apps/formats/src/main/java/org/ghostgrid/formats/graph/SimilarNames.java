package org.ghostgrid.formats.graph;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.ghostgrid.formats.text.Warnings;
import org.ghostgrid.formats.text.Wording;

/**
 * Finds names that are probably one name typed in two ways. They stay two vertices, since generated
 * ids often differ only in letter case.
 */
final class SimilarNames {
  private static final int MAX_TOLD = 5;
  private static final Pattern SLIGHT = Pattern.compile("['\"`\u2018-\u201f]|\\.$");
  private static final Pattern GAP = Pattern.compile("[\\s\u2010-\u2015-]++");

  private record Clash(long line, String name, String earlier) {}

  private final Map<String, String> byKey = new HashMap<>();
  private final List<Clash> clashes = new ArrayList<>();
  private int seen;
  private long untold;

  /** Vertices count up as they first appear. */
  void note(int vertex, String name, long line) {
    if (vertex < seen) {
      return;
    }
    seen++;
    String earlier = byKey.putIfAbsent(key(name), name);
    if (earlier != null && clashes.size() < MAX_TOLD) {
      clashes.add(new Clash(line, name, earlier));
    } else if (earlier != null) {
      untold++;
    }
  }

  void warn(Warnings warnings) {
    for (Clash clash : clashes) {
      warnings.add(
          clash.line,
          "%s and %s are read as two vertices; if they are one, spell them alike"
              .formatted(Wording.quote(clash.name), Wording.quote(clash.earlier)));
    }
    if (untold > 0) {
      warnings.add(0, "the same goes for " + Wording.count(untold, "more name"));
    }
  }

  private static String key(String name) {
    if (name.chars().allMatch(c -> c < 0x80 && Character.isLetterOrDigit(c))) {
      return Wording.lower(name);
    }
    String plain = Wording.lower(Normalizer.normalize(name, Normalizer.Form.NFKC));
    return GAP.matcher(SLIGHT.matcher(plain).replaceAll("")).replaceAll(" ");
  }
}
