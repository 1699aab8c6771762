package org.ghostgrid.formats.table;

import java.lang.invoke.MethodType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.DecimalMarks;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Wording;

/** A number, a truth value, a constant or text. */
record ScalarFormat(
    Kind kind,
    boolean allowsNull,
    Function<Object, String> printer,
    Function<String, Object> parser)
    implements CellFormat {
  /** From here on, spreadsheets show a whole number with an exponent, and save it rounded. */
  private static final long ROUNDED_FROM = 100_000_000_000L;

  enum Kind {
    REAL,
    WHOLE,
    WORD,
    TEXT
  }

  static ScalarFormat of(Class<?> type) {
    boolean boxed = !type.isPrimitive();
    if (type.isEnum()) {
      return ofEnum(type);
    }
    return switch (MethodType.methodType(type).wrap().returnType().getSimpleName()) {
      case "Double" ->
          new ScalarFormat(Kind.REAL, boxed, v -> Numbers.print((Double) v), ScalarFormat::real);
      case "Float" ->
          new ScalarFormat(Kind.REAL, boxed, v -> Numbers.print((Float) v), ScalarFormat::single);
      case "Long" -> ofWhole(boxed, Long.MIN_VALUE, Long.MAX_VALUE, value -> value);
      case "Integer" -> ofWhole(boxed, Integer.MIN_VALUE, Integer.MAX_VALUE, Long::intValue);
      case "Short" -> ofWhole(boxed, Short.MIN_VALUE, Short.MAX_VALUE, Long::shortValue);
      case "Byte" -> ofWhole(boxed, Byte.MIN_VALUE, Byte.MAX_VALUE, Long::byteValue);
      case "Boolean" -> new ScalarFormat(Kind.WORD, boxed, Object::toString, ScalarFormat::truth);
      case "Character" ->
          new ScalarFormat(Kind.TEXT, boxed, Object::toString, ScalarFormat::character);
      case "String" -> new ScalarFormat(Kind.TEXT, true, Object::toString, text -> text);
      default -> throw new IllegalArgumentException("no cell holds " + type.getName());
    };
  }

  @Override
  public String print(Object value) {
    String text = printer.apply(value);
    return kind == Kind.TEXT ? TextQuoting.quote(text) : text;
  }

  @Override
  public String printAlone(Object value) {
    String text = printer.apply(value);
    return kind == Kind.TEXT && !TextQuoting.isPlain(text) ? TextQuoting.quote(text) : text;
  }

  @Override
  public Object parse(CellScanner in) {
    return parser.apply(in.token());
  }

  @Override
  public Object parseAlone(String text, DecimalMarks marks) {
    return switch (kind) {
      case REAL -> parser.apply(marks.withPoint(text));
      case WHOLE -> parser.apply(marks.whole(text));
      case WORD -> parser.apply(text);
      case TEXT -> isQuoted(text) ? CellFormat.super.parseAlone(text, marks) : parser.apply(text);
    };
  }

  private static boolean isQuoted(String text) {
    return text.length() > 1 && text.startsWith("'") && text.endsWith("'");
  }

  private static ScalarFormat ofWhole(
      boolean boxed, long min, long max, Function<Long, Object> narrow) {
    return new ScalarFormat(
        Kind.WHOLE, boxed, Object::toString, text -> narrow.apply(whole(text, min, max)));
  }

  private static long whole(String text, long min, long max) {
    if (Wording.lower(text).contains("e") && Math.abs(Numbers.finite(text)) >= ROUNDED_FROM) {
      throw new BadInput(
          Wording.quote(text)
              + " has lost digits, as in a spreadsheet; import the original with this column as"
              + " text");
    }
    return Numbers.whole(text, min, max);
  }

  private static double real(String text) {
    return switch (Wording.lower(text)) {
      case "nan" -> Double.NaN;
      case "infinity", "inf" -> Double.POSITIVE_INFINITY;
      case "-infinity", "-inf" -> Double.NEGATIVE_INFINITY;
      default -> Numbers.finite(text);
    };
  }

  private static float single(String text) {
    double wide = real(text);
    // Parsed anew, since narrowing would round twice.
    return Double.isFinite(wide) ? Numbers.finiteFloat(text) : (float) wide;
  }

  private static boolean truth(String text) {
    return switch (Wording.lower(text)) {
      case "true", "yes", "1" -> true;
      case "false", "no", "0" -> false;
      default -> throw new BadInput(Wording.quote(text) + " is neither true nor false");
    };
  }

  private static char character(String text) {
    if (text.length() != 1) {
      throw new BadInput(Wording.quote(text) + " is not one character");
    }
    return text.charAt(0);
  }

  private static ScalarFormat ofEnum(Class<?> type) {
    Map<String, Object> constants = new LinkedHashMap<>();
    for (Object constant : type.getEnumConstants()) {
      constants.put(((Enum<?>) constant).name(), constant);
    }
    return new ScalarFormat(
        Kind.WORD, true, value -> ((Enum<?>) value).name(), text -> constant(constants, text));
  }

  private static Object constant(Map<String, Object> constants, String text) {
    List<String> alike = constants.keySet().stream().filter(text::equalsIgnoreCase).toList();
    Object found = constants.get(alike.size() == 1 ? alike.get(0) : text);
    if (found == null) {
      throw new BadInput(Wording.unknown("value", text, constants.keySet()));
    }
    return found;
  }
}
