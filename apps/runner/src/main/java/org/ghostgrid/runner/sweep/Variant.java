package org.ghostgrid.runner.sweep;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ghostgrid.formats.text.Sha256;
import org.ghostgrid.formats.text.Wording;

/** A value for each varied key, as the user wrote it. */
public record Variant(Map<String, String> values) {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d{1,40}(\\.\\d{0,40})?|\\.\\d{1,40})([eE][+-]?\\d{1,2})?");
  private static final int MAX_NAME_CHARS = 100;
  private static final int HASH_CHARS = 12;

  Variant with(String key, String value) {
    Map<String, String> more = new LinkedHashMap<>(values);
    more.put(key, value);
    return new Variant(more);
  }

  Variant without(String key) {
    Map<String, String> fewer = new LinkedHashMap<>(values);
    fewer.remove(key);
    return new Variant(fewer);
  }

  static boolean isNumber(String value) {
    return NUMBER.matcher(value).matches();
  }

  /** One spelling for 0.5, .5 and 0.50. */
  static String canonical(String value) {
    return isNumber(value) ? new BigDecimal(value).stripTrailingZeros().toPlainString() : value;
  }

  /** The start of a folder's name, which is safe on any file system and this variant's alone. */
  String stem() {
    StringBuilder plain = new StringBuilder();
    StringBuilder exact = new StringBuilder();
    boolean altered = false;
    for (Map.Entry<String, String> entry : new TreeMap<>(values).entrySet()) {
      String value = canonical(entry.getValue());
      exact.append(entry.getKey()).append('=').append(value).append(',');
      plain.append(safe(entry.getKey())).append('=').append(safe(value)).append('_');
      altered |= !safe(entry.getKey() + value).equals(entry.getKey() + value);
    }
    return altered || plain.length() > MAX_NAME_CHARS
        ? plain.substring(0, Math.min(plain.length(), MAX_NAME_CHARS))
            + Sha256.of(exact.toString()).substring(0, HASH_CHARS)
            + "_"
        : plain.toString();
  }

  private static String safe(String text) {
    return Wording.lower(text).replaceAll("[^a-z0-9.-]", "-");
  }

  @Override
  public String toString() {
    return Wording.printable(
        values.entrySet().stream().map(Object::toString).collect(Collectors.joining(" ")));
  }
}
