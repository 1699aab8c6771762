package org.ghostgrid.formats.crs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Wording;

/** A keyword of well-known text about a coordinate system, and what is in its brackets. */
record WktNode(String keyword, List<String> values, List<WktNode> children) {
  private static final int MAX_NESTING = 16;
  private static final Pattern TOKEN =
      Pattern.compile(
          "[\\s,]*+(?:\"((?:[^\"]|\"\")*+)\"|([^\\s,\"\\[\\]()]++)\\s*+([\\[(])?|[])])");

  static WktNode parse(String text) {
    WktNode root = new WktNode("", new ArrayList<>(), new ArrayList<>());
    Deque<WktNode> open = new ArrayDeque<>(List.of(root));
    Matcher token = TOKEN.matcher(text);
    while (token.lookingAt() && open.size() < MAX_NESTING) {
      if (token.group(3) != null) {
        WktNode node =
            new WktNode(Wording.lower(token.group(2)), new ArrayList<>(), new ArrayList<>());
        open.getFirst().children.add(node);
        open.push(node);
      } else if (token.group(1) != null || token.group(2) != null) {
        open.getFirst().values.add(token.group(token.group(1) == null ? 2 : 1));
      } else if (open.size() > 2) {
        open.pop();
      } else if (open.size() == 2) {
        return open.getFirst();
      }
      token.region(token.end(), text.length());
    }
    throw new BadInput("it is not well-known text, or is cut off");
  }

  /** In lower case, and without the spaces and marks in which dialects differ. */
  static String key(String name) {
    return Wording.lower(name).replaceAll("[^a-z0-9]", "");
  }

  Stream<WktNode> all(String keywords) {
    return children.stream().filter(child -> child.keyword.matches(keywords));
  }

  Optional<WktNode> find(String keywords) {
    return all(keywords).findFirst();
  }

  WktNode get(String wanted) {
    return find(wanted)
        .orElseThrow(() -> new BadInput("it has no " + wanted.toUpperCase(Locale.ROOT)));
  }

  String text(int index) {
    return index < values.size() ? values.get(index) : "";
  }

  double number(int index) {
    return Numbers.finite(text(index));
  }
}
