package org.ghostgrid.formats.text;

import com.fasterxml.jackson.core.io.NumberInput;
import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Reads numbers strictly, and prints them so that they read back to the bit on any JDK. */
public final class Numbers {
  private static final int MAX_CHARS = 400;

  /** Narrower than Java's own syntax, which would read "5d" and "0x1p3". */
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,3})?");

  private static final Pattern SPACED =
      Pattern.compile("[+-]?\\d{1,3}([_ '\u2019\u00a0\u202f]\\d{3})+([.,]\\d+)?");
  private static final Pattern DOUBTFUL = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

  private static final Pattern NUMERIC =
      Pattern.compile("[-+\u2212]?[.,]?\\d[\\d.,]*+([eE][-+]?\\d+)?");

  private Numbers() {}

  /** The value of digits alone, or -1 for other text and past the range of a long. It is quick. */
  public static long digits(String text) {
    if (text.isEmpty() || text.length() > 19) {
      return -1;
    }
    long value = 0;
    for (int i = 0; i < text.length(); i++) {
      int digit = text.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = 10 * value + digit;
    }
    return Math.max(-1, value);
  }

  /** Whether text is meant as a number, whatever its marks mean. */
  public static boolean looksNumeric(String text) {
    return NUMERIC.matcher(text).matches();
  }

  /** The shortest text that reads back as this double. That of JDK 17 is not always the same. */
  public static String print(double value) {
    boolean whole = Math.abs(value) < 1e15 && Double.compare(value, (double) (long) value) == 0;
    return whole ? Long.toString((long) value) : NumberOutput.toString(value, true);
  }

  public static String print(float value) {
    return NumberOutput.toString(value, true);
  }

  /** Whether the mark in a number, as in 1,234, could set off either decimals or thousands. */
  public static boolean isDoubtful(String text) {
    return text.length() > 4
        && text.charAt(text.length() - 4) <= '.'
        && DOUBTFUL.matcher(text).matches();
  }

  public static double finite(String text) {
    double value =
        NumberInput.parseDouble(isPlain(text) ? text : decimal(text, "a finite number"), true);
    if (!Double.isFinite(value)) {
      throw new BadInput(Wording.quote(text) + " is too large to be a finite number");
    }
    return value;
  }

  /** Whether it is digits around at most one point, which spares large files the patterns. */
  private static boolean isPlain(String text) {
    int point = text.indexOf('.');
    int first = text.startsWith("-") ? 1 : 0;
    boolean plain = text.length() > first && text.length() < 30 && point != first;
    for (int k = first; plain && k < text.length(); k++) {
      plain = k == point || (text.charAt(k) >= '0' && text.charAt(k) <= '9');
    }
    return plain;
  }

  public static float finiteFloat(String text) {
    float value = Float.parseFloat(decimal(text, "a finite number"));
    if (!Float.isFinite(value)) {
      throw new BadInput(Wording.quote(text) + " is too large for a float");
    }
    return value;
  }

  /** Reads 1000, 1_000, 1e3 or 1000.0. */
  public static long whole(String text, long min, long max) {
    if (isDoubtful(text)) {
      throw new BadInput(
          Wording.quote(text) + " could have decimals or thousands; write it in digits alone");
    }
    BigDecimal value = new BigDecimal(decimal(text, "a whole number"));
    if (value.scale() > 0 && value.stripTrailingZeros().scale() > 0) {
      throw new BadInput(Wording.quote(text) + " is not a whole number");
    }
    if (value.compareTo(BigDecimal.valueOf(min)) < 0) {
      throw new BadInput("must be at least " + min + ", not " + Wording.quote(text));
    }
    if (value.compareTo(BigDecimal.valueOf(max)) > 0) {
      throw new BadInput("must be at most " + max + ", not " + Wording.quote(text));
    }
    return value.longValueExact();
  }

  private static String decimal(String text, String wanted) {
    if (text.length() <= MAX_CHARS) {
      if (DECIMAL.matcher(text).matches()) {
        return text;
      }
      String plain = text.replace('\u2212', '-');
      if (SPACED.matcher(plain).matches()) {
        plain = plain.replaceAll("[^-+.,\\d]", "");
      }
      if (DECIMAL.matcher(plain).matches()) {
        return plain;
      }
    }
    String advice =
        text.matches("[-+\\d.,]*,\\d+") ? "; use a point for decimals, and no commas" : "";
    throw new BadInput(Wording.quote(text) + " is not " + wanted + advice);
  }
}
