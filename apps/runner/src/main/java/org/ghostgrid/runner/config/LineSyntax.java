package org.ghostgrid.runner.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Location;
import org.ghostgrid.formats.text.Problems;
import org.ghostgrid.formats.text.Wording;

/** The line format: a header, then a line per peer. It gives the entries that the keys would. */
final class LineSyntax {
  private static final String SHAPE = "ID=k host x0 y0 x1 y1, then pairs of count and species";
  private static final String WORD = "[EA]D|(NO)?SYNC|WITH(OUT)?(GUI|LOGFILE)|TW\\h*=";
  private static final Pattern MARK =
      Pattern.compile(
          "(?im)^\\h*(ID\\h*=\\h*\\d+\\h+\\S+\\h+\\S|(" + WORD + ")(\\h++[^=:\\s]|\\d|\\h*$))");
  private static final Pattern PEER = Pattern.compile("(?i)ID\\b.*");
  private static final Pattern KEY = Pattern.compile("(?i)(?!TW\\b)[\\w.-]+\\h*[=:].*");
  private static final Pattern COMMENT = Pattern.compile("(^|\\s)(#|;|//).*");
  private static final Pattern SPACES = Pattern.compile(",?\\s+");
  private static final List<String> HEADER_WORDS =
      List.of(
          "ED",
          "AD",
          "SYNC",
          "TW=10",
          "NOSYNC",
          "WITHGUI",
          "WITHOUTGUI",
          "WITHLOGFILE",
          "WITHOUTLOGFILE");

  /** The ID, the host and the rectangle. */
  private static final int FIXED_WORDS = 6;

  private final Path file;
  private final Problems problems;
  private final List<ConfigEntry> entries = new ArrayList<>();
  private final Map<Long, Location> peers = new HashMap<>();
  private final Map<String, String> chosen = new HashMap<>();
  private final Map<String, Location> species = new LinkedHashMap<>();
  private Location place;

  LineSyntax(Path file, Problems problems) {
    this.file = file;
    this.problems = problems;
    place = Location.of(file.toString());
  }

  static boolean isUsedBy(String text) {
    return MARK.matcher(text).find();
  }

  /** Lines of {@code key = value} may be mixed in, for what the format cannot say. */
  List<ConfigEntry> parse(String text) {
    StringBuilder keys = new StringBuilder();
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      place = new Location(file.toString(), i + 1L);
      String line = COMMENT.matcher(lines.get(i)).replaceFirst("").strip();
      List<String> words = SPACES.splitAsStream(line.replaceAll("\\h*=\\h*", "=")).toList();
      try {
        if (PEER.matcher(line).matches()) {
          peer(words);
        } else if (KEY.matcher(line).matches()) {
          keys.append(lines.get(i));
        } else if (!line.isEmpty()) {
          words.forEach(this::headerWord);
        }
      } catch (BadInput e) {
        problems.add(place, e.getMessage());
      }
      keys.append('\n');
    }
    if (peers.isEmpty() && problems.count() == 0) {
      problems.add(Location.of(file.toString()), "there are no peers; each needs a line: " + SHAPE);
    }
    entries.addAll(PropertiesSyntax.parse(keys.toString(), file, problems));
    return entries;
  }

  /** Those that the lines name, in lower case, each with its first place. */
  Map<String, Location> species() {
    return species;
  }

  private void headerWord(String written) {
    String word = Wording.lower(written);
    switch (word) {
      case "ed" -> choose(written, "distribution", "environment");
      case "ad" -> choose(written, "distribution", "agents");
      case "sync" -> choose(written, "clock", "strong");
      case "nosync" -> choose(written, "clock", "none");
      case "withlogfile" -> choose(written, "output.log", "true");
      case "withoutlogfile" -> choose(written, "output.log", "false");
      case "withoutgui" -> choose(written, "view", "false");
      case "withgui" -> choose(written, "view", "true");
      default -> {
        if (!word.startsWith("tw=")) {
          throw new BadInput(
              Wording.unknown("header word", written, HEADER_WORDS)
                  + (peers.isEmpty() ? "" : " (a peer's line starts with ID=)"));
        }
        choose(written, "clock", "window");
        add("clock.window", word.substring("tw=".length()));
      }
    }
  }

  private void choose(String word, String key, String value) {
    claim(word, key);
    add(key, value);
  }

  private void claim(String word, String choice) {
    String earlier = chosen.putIfAbsent(choice, word);
    if (earlier != null) {
      throw new BadInput(
          "the header has both "
              + Wording.quote(earlier)
              + " and "
              + Wording.quote(word)
              + "; keep one");
    }
  }

  private void peer(List<String> words) {
    String first = words.get(0);
    if (!first.matches("(?i)ID=\\d{1,9}") || words.size() < FIXED_WORDS) {
      throw new BadInput("a peer's line is " + SHAPE);
    }
    long id = Long.parseLong(first.substring("ID=".length()));
    Location earlier = peers.putIfAbsent(id, place);
    if (earlier != null) {
      throw new BadInput("ID=" + id + " is already used on line " + earlier.line());
    }
    add("peer." + id + ".host", words.get(1));
    add("peer." + id + ".slice", String.join(" ", words.subList(2, FIXED_WORDS)));
    for (int i = FIXED_WORDS; i < words.size(); i += 2) {
      if (i + 1 == words.size() || isName(words.get(i)) || !isName(words.get(i + 1))) {
        throw new BadInput(
            "expected a count and a species, as in 50 wolf, not "
                + Wording.quote(String.join(" ", words.subList(i, Math.min(i + 2, words.size()))))
                + "; the line is "
                + SHAPE);
      }
      species.putIfAbsent(Wording.lower(words.get(i + 1)), place);
      add("peer." + id + ".population." + words.get(i + 1), words.get(i));
    }
  }

  private static boolean isName(String word) {
    return !word.isEmpty() && Character.isLetter(word.charAt(0));
  }

  private void add(String key, String value) {
    entries.add(new ConfigEntry(key, value, place, Path.of("")));
  }
}
