package org.ghostgrid.formats.text;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** The pieces that messages are made of. */
public final class Wording {
  private static final int MAX_QUOTED_CHARS = 80;
  private static final int MAX_LISTED = 20;
  private static final DamerauLevenshteinDistance DISTANCE = new DamerauLevenshteinDistance();

  private Wording() {}

  /** The same in every locale. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  public static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  /** The user's text in quotes, cut short, with nothing in it that a terminal would act on. */
  public static String quote(String text) {
    return '"' + printable(clip(text)) + '"';
  }

  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }

  private static String clip(String text) {
    return text.length() > MAX_QUOTED_CHARS ? text.substring(0, MAX_QUOTED_CHARS) + "..." : text;
  }

  /** The known word that a wrong one most likely stands for, if any is close. */
  public static Optional<String> nearest(String wrong, Collection<String> known) {
    String word = lower(clip(wrong));
    return known.stream()
        .min(Comparator.comparingInt(other -> DISTANCE.apply(word, lower(other))))
        .filter(best -> DISTANCE.apply(word, lower(best)) <= Math.max(2, word.length() / 3));
  }

  /** Whether two names of three letters or more differ by one letter, or by the order of theirs. */
  public static boolean isOneSlip(String a, String b) {
    return Math.max(a.length(), b.length()) >= 3
        && Math.min(a.length(), b.length()) >= 2
        && (DISTANCE.apply(lower(a), lower(b)) == 1
            || Arrays.equals(
                lower(a).chars().sorted().toArray(), lower(b).chars().sorted().toArray()));
  }

  /** Says that a name is unknown, and suggests the nearest or else lists the choices. */
  public static String unknown(String kind, String name, Collection<String> known) {
    String choices =
        known.isEmpty()
            ? "there are none"
            : "the choices are "
                + String.join(", ", known.stream().limit(MAX_LISTED).toList())
                + (known.size() > MAX_LISTED ? ", ..." : "");
    String advice = nearest(name, known).map(best -> "did you mean " + best + "?").orElse(choices);
    return "unknown " + kind + " " + quote(name) + "; " + advice;
  }

  /** Such as "1 peer" and "1,200 steps". */
  public static String count(long count, String noun) {
    return format("%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  public static String size(double bytes) {
    double megabytes = bytes / (1 << 20);
    return megabytes < 1024
        ? format("%.0f MB", Math.ceil(megabytes))
        : format("%,.1f GB", megabytes / 1024);
  }

  /** Why a file operation failed. The message of many of these exceptions is only a path. */
  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof FileAlreadyExistsException inTheWay) {
      return inTheWay.getFile() + " is in the way";
    }
    if (e instanceof CharacterCodingException) {
      return "its text is damaged or mixes encodings; save it as UTF-8";
    }
    String reason = e instanceof FileSystemException fs ? fs.getReason() : e.getMessage();
    return Objects.requireNonNullElse(reason, e.getClass().getSimpleName());
  }
}
