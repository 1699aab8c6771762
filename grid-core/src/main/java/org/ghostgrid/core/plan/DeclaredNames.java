package org.ghostgrid.core.plan;

import java.lang.reflect.RecordComponent;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.ghostgrid.core.codec.RecordCodec;

/** Checks the names that a model gives, which become keys, columns and files. */
final class DeclaredNames {
  private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}_-]{0,63}");

  private final Set<String> taken = new HashSet<>(Set.of("column step"));

  /** Configs are read without regard to case, so names must differ by more than that. */
  void claim(String kind, String name) {
    if (!NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "the %s name \"%s\" must be a letter, then up to 63 letters, digits, - or _"
              .formatted(kind, name));
    }
    // Both are columns of the series.
    String among = kind.equals("species") || kind.equals("observation") ? "column" : kind;
    if (!taken.add(among + " " + name.toLowerCase(Locale.ROOT))) {
      throw new IllegalArgumentException(
          "the " + kind + " name \"" + name + "\" is already in use");
    }
  }

  /** Refuses a record that would share a column of its table with the engine. */
  static void checkComponents(Class<? extends Record> type, List<String> reserved) {
    for (RecordComponent component : RecordCodec.of(type).type().getRecordComponents()) {
      if (reserved.contains(component.getName().toLowerCase(Locale.ROOT))) {
        throw new IllegalArgumentException(
            "%s.%s needs another name: the engine keeps %s and %s"
                .formatted(
                    type.getSimpleName(),
                    component.getName(),
                    String.join(", ", reserved.subList(0, reserved.size() - 1)),
                    reserved.get(reserved.size() - 1)));
      }
    }
  }
}
