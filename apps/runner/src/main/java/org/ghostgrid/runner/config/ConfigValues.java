package org.ghostgrid.runner.config;

import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.ghostgrid.core.report.AgentOutput;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Wording;

/** The kinds of value that a config holds. Each parser throws {@link BadInput}. */
public final class ConfigValues {
  private static final Pattern SPACES = Pattern.compile(",?\\s+");
  private static final Pattern COMMAS = Pattern.compile(",");

  private ConfigValues() {}

  static long natural(String text) {
    return Numbers.whole(text, 0, Long.MAX_VALUE);
  }

  static Rect rect(String text) {
    List<String> parts = SPACES.splitAsStream(text).toList();
    if (parts.size() == 1) {
      parts = COMMAS.splitAsStream(text).toList();
    }
    if (parts.size() != 4) {
      throw new BadInput("needs four numbers, x0 y0 x1 y1, not " + Wording.quote(text));
    }
    double[] at = parts.stream().mapToDouble(Numbers::finite).toArray();
    for (double coordinate : at) {
      if (Math.abs(coordinate) > Space.MAX_COORDINATE) {
        throw new BadInput("coordinates must lie between -1e15 and 1e15");
      }
    }
    if (at[2] < at[0] || at[3] < at[1]) {
      throw new BadInput(
          "the order is x0 y0 x1 y1, lower corner first, not " + Wording.quote(text));
    }
    return new Rect(at[0], at[1], at[2], at[3]);
  }

  /** As a config writes it, and the same on every JDK. */
  public static String print(Rect rect) {
    return String.join(
        " ",
        Numbers.print(rect.x0()),
        Numbers.print(rect.y0()),
        Numbers.print(rect.x1()),
        Numbers.print(rect.y1()));
  }

  /** The value of {@code world.wrap}. */
  public static String printWrap(Space space) {
    String axes =
        (space.wrapsX() ? "x" : "") + (space.wrapsY() ? "y" : "") + (space.wrapsZ() ? "z" : "");
    return axes.isEmpty() ? "none" : axes;
  }

  static boolean flag(String text) {
    return switch (Wording.lower(text)) {
      case "true", "yes", "on", "1" -> true;
      case "false", "no", "off", "0" -> false;
      default -> throw new BadInput("must be true or false, not " + Wording.quote(text));
    };
  }

  public static Duration seconds(String text) {
    double seconds = Numbers.finite(text);
    if (seconds < 0.001 || seconds > 1e9) {
      throw new BadInput("must be from 0.001 to 1e9 seconds, not " + Wording.quote(text));
    }
    return Duration.ofMillis(Math.round(seconds * 1000));
  }

  static double depth(String text) {
    double depth = Numbers.finite(text);
    if (depth < 0) {
      throw new BadInput("must be auto or at least 0, not " + Wording.quote(text));
    }
    return depth + 0.0;
  }

  static AgentOutput agentOutput(String text) {
    String word = Wording.lower(text).replaceFirst("^every\\s+", "");
    if (!Character.isLetter(word.charAt(0))) {
      long every = natural(word);
      return new AgentOutput(every > 0, every);
    }
    return switch (word) {
      case "none" -> AgentOutput.NONE;
      case "final" -> AgentOutput.FINAL;
      default ->
          throw new BadInput(
              "must be none, final or a number of steps, not " + Wording.quote(text));
    };
  }

  /** The constant that a word names, in any letter case. */
  static <E extends Enum<E>> E choice(String text, Class<E> type) {
    List<E> choices = List.of(type.getEnumConstants());
    List<String> words = choices.stream().map(Modes::print).toList();
    return choices.get(words.indexOf(choice(text, words)));
  }

  /** One of some words, in lower case. */
  static String choice(String text, List<String> available) {
    String word = Wording.lower(text);
    if (!available.contains(word)) {
      throw new BadInput(Wording.unknown("value", text, available));
    }
    return word;
  }
}
