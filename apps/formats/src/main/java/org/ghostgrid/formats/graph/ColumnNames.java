package org.ghostgrid.formats.graph;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Wording;

/** The words by which people name the columns of an edge list. */
final class ColumnNames {
  private static final String NOISE = "(?:node|vertex|id|name|label|index)*";
  private static final Pattern SOURCE =
      Pattern.compile(NOISE + "(?:source|src|from|origin|start|sender|follower|parent)" + NOISE);
  private static final Pattern TARGET =
      Pattern.compile(
          NOISE
              + "(?:target|tgt|trg|dst|dest|destination|to|end|receiver|recipient|followee|followed"
              + "|following|child)"
              + NOISE);
  private static final Pattern USER = Pattern.compile("user" + NOISE);
  private static final Pattern REPOSITORY = Pattern.compile("repo(?:sitory)?" + NOISE);
  private static final Pattern WEIGHT = Pattern.compile("(?:edge|link)?weights?");
  private static final Pattern LIKE_WEIGHT =
      Pattern.compile("w|wt|value|count|strength|flow|weight.*");
  private static final Pattern NO_WEIGHT =
      Pattern.compile(
          "|.*(?:time|timestamp|date|year|type|label|name|id)|ts?|edge|link|arc|row|key|index|unnamed0");
  private static final Pattern FIRST_OF_TWO = Pattern.compile("(.{2,}|v|n)[1a]|[aui0]");

  /** Two columns, from 0. */
  record Ends(int source, int target) {}

  private ColumnNames() {}

  /** The columns that a row names as source and target. */
  static Optional<Ends> ends(List<String> row) {
    if (row.stream().anyMatch(Numbers::looksNumeric)) {
      return Optional.empty();
    }
    return pair(exactly(row, "source"), exactly(row, "target"))
        .or(() -> pair(find(row, SOURCE), find(row, TARGET)))
        .or(() -> pair(find(row, USER), find(row, REPOSITORY)));
  }

  /** Columns such as id_1 and id_2, city_a and city_b, or u and v. These could be vertices too. */
  static Optional<Ends> twins(List<String> row) {
    for (int i = 0; i < Math.min(row.size(), 100); i++) {
      String key = key(row.get(i));
      if (FIRST_OF_TWO.matcher(key).matches()) {
        int last = key.length() - 1;
        int second = exactly(row, key.substring(0, last) + (char) (key.charAt(last) + 1));
        if (second >= 0) {
          return pair(i, second);
        }
      }
    }
    return Optional.empty();
  }

  /** The column named as the weight, or -1. */
  static int weight(List<String> row) {
    int sure = find(row, WEIGHT);
    return sure >= 0 ? sure : find(row, LIKE_WEIGHT);
  }

  /** The column in which Gephi says whether an edge is directed, or -1. */
  static int direction(List<String> row) {
    return exactly(row, "type");
  }

  static boolean isNoWeight(String heading) {
    return NO_WEIGHT.matcher(key(heading)).matches();
  }

  /** A heading without its case, spaces and punctuation. */
  static String key(String heading) {
    String start = heading.substring(0, Math.min(heading.length(), 100));
    return Wording.lower(start).replaceAll("[^\\pL\\d]", "");
  }

  private static Optional<Ends> pair(int source, int target) {
    return source < 0 || target < 0 ? Optional.empty() : Optional.of(new Ends(source, target));
  }

  private static int exactly(List<String> row, String key) {
    return find(row, Pattern.compile(key, Pattern.LITERAL));
  }

  private static int find(List<String> row, Pattern pattern) {
    return IntStream.range(0, row.size())
        .filter(i -> pattern.matcher(key(row.get(i))).matches())
        .findFirst()
        .orElse(-1);
  }
}
