package org.ghostgrid.cluster.hosts;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes commands for a POSIX shell. */
public final class Shell {
  private static final Pattern PLAIN = Pattern.compile("[\\w./:@+,-][\\w./:@+,=-]*");

  private Shell() {}

  /** One word, whatever is in it. Backslashes and bangs go outside the quotes for fish and csh. */
  public static String quote(String word) {
    return PLAIN.matcher(word).matches()
        ? word
        : "'" + word.replaceAll("['\\\\!]", "'\\\\$0'") + "'";
  }

  public static String join(List<String> words) {
    return words.stream().map(Shell::quote).collect(Collectors.joining(" "));
  }
}
