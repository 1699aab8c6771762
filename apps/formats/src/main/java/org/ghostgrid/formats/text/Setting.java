package org.ghostgrid.formats.text;

import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Something that a user can say of a file, as {@code KEY.NAME = VALUE}, where its content cannot
 * settle it.
 */
public enum Setting {
  ENCODING("the name of one, such as utf-8 or windows-1252", Setting::isEncoding),
  FORMAT("edges, adjacency, incidence or metis", "edges|adjacency|incidence|metis"),
  COLUMNS("from, to, weight or - for each column, with from and to once each", Setting::areColumns),
  HEADER("true or false", "true|false"),
  NAMES("exact", "exact"),
  IGNORE("the names of columns, with commas between them", ".+"),
  MISSING("model or null", "model|null"),
  NODATA("a number, or none", "none|[-+]?(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d{1,2})?"),
  BAND("a number from 1", "[1-9]\\d{0,4}"),
  EVERY("a number of steps from 1", "[1-9]\\d{0,8}"),
  AFTER("repeat or hold", "repeat|hold"),
  ONEWAY("the name of an attribute, or none", ".+"),
  COST("the name of an attribute", ".+"),
  LINES("full or plain", "full|plain"),
  CROSSINGS("meet or apart", "meet|apart"),
  LAYER("the name of a layer or a variable in the file", "[^-\\p{Cc}\"][^\\p{Cc}\"]*");

  private final String expected;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Predicate<String> test;

  Setting(String expected, String pattern) {
    this(expected, Pattern.compile(pattern).asMatchPredicate());
  }

  Setting(String expected, Predicate<String> test) {
    this.expected = expected;
    this.test = test;
  }

  private static boolean isEncoding(String name) {
    return name.matches("\\p{Alnum}[\\w-]*") && Charset.isSupported(name);
  }

  private static boolean areColumns(String text) {
    List<String> named = words(text).stream().filter(word -> !word.equals("-")).sorted().toList();
    return named.equals(List.of("from", "to")) || named.equals(List.of("from", "to", "weight"));
  }

  public static List<String> words(String text) {
    return List.of(text.split("[\\s,]+", -1));
  }

  /** Throws {@link BadInput} if there is none. */
  public static Setting named(String word) {
    return Stream.of(values())
        .filter(one -> one.word().equalsIgnoreCase(word))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInput(
                    Wording.unknown(
                        "setting", word, Stream.of(values()).map(Setting::word).toList())));
  }

  /** The last part of its key. */
  public String word() {
    return Wording.lower(name());
  }

  /** The value as it is kept. Throws {@link BadInput} if it is none. */
  public String parse(String text) {
    if (!test.test(Wording.lower(text))) {
      throw new BadInput("must be " + expected + ", not " + Wording.quote(text));
    }
    return this == LAYER || this == IGNORE || this == COST ? text : Wording.lower(text);
  }
}
