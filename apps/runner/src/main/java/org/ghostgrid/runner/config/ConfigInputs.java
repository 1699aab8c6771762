package org.ghostgrid.runner.config;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ghostgrid.core.plan.ModelInputs;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.route.RouteMap;
import org.ghostgrid.core.space.ZoneMap;
import org.ghostgrid.formats.table.CellFormat;
import org.ghostgrid.formats.table.RecordTable;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.DecimalMarks;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Wording;

/**
 * Gives a model the config's seed, parameters, tables and routes. A model may be defined several
 * times, so each is read, and any fault in it reported, once.
 */
public final class ConfigInputs implements ModelInputs {
  private static final int MAX_TEXT_CHARS = 10_000;

  private final ConfigEntries entries;
  private final long seed;
  private final Supplier<MapReader> maps;

  /** By key. */
  private final Map<String, ConfigEntry> given = new LinkedHashMap<>();

  private final Map<List<Object>, Optional<?>> read = new HashMap<>();
  private final Map<String, InputFile> tables = new TreeMap<>();

  ConfigInputs(ConfigEntries entries, long seed, Supplier<MapReader> maps) {
    this.entries = entries;
    this.seed = seed;
    this.maps = maps;
    entries.takeAll("param\\..+|table\\..+\\.file", (entry, key) -> given.put(entry.key(), entry));
  }

  @Override
  public long seed() {
    return seed;
  }

  List<InputFile> files() {
    return List.copyOf(tables.values());
  }

  /** The entry of the first parameter that a sentence names. */
  Optional<ConfigEntry> parameterIn(String sentence) {
    return Pattern.compile("[^\\p{L}\\p{N}_-]+")
        .splitAsStream(Wording.lower(sentence))
        .flatMap(word -> Stream.ofNullable(given.get("param." + word)))
        .findFirst();
  }

  @Override
  public <V> Optional<V> parameter(String name, Class<V> type) {
    return once("param." + name, type, entry -> parse(entry, type)).map(type::cast);
  }

  private Optional<?> parse(ConfigEntry entry, Class<?> type) {
    if (type == String.class) {
      return entry.value().isEmpty() ? Optional.of("") : entries.parse(entry, ConfigInputs::text);
    } else if (type == Boolean.class) {
      return entries.parse(entry, ConfigValues::flag);
    }
    return entries.parse(
        entry, text -> type.isEnum() ? constant(text, type) : Numbers.finite(text));
  }

  private static String text(String text) {
    if (text.length() > MAX_TEXT_CHARS || !PropertiesSyntax.canHold(text)) {
      throw new BadInput(
          "text may have at most 10,000 characters, and no quote with a # or ; after it; use a"
              + " table");
    }
    return text;
  }

  /** A dash may stand for an underscore. */
  private static Object constant(String text, Class<?> type) {
    return CellFormat.of(type).parseAlone(text.replace('-', '_'), new DecimalMarks());
  }

  /** As a config writes it. */
  public static String print(Object value) {
    if (value instanceof Number number) {
      return Numbers.print(number.doubleValue());
    }
    return value instanceof Enum<?> constant
        ? constant.name()
        : PropertiesSyntax.print(value.toString());
  }

  @Override
  public <R extends Record> Optional<List<R>> table(String name, Class<R> row) {
    String key = "table." + name + ".file";
    return once(
            key,
            row,
            entry ->
                InputFile.open(
                    entries,
                    entry,
                    file -> {
                      List<R> rows =
                          RecordTable.read(file, row, entries.problems().warningsOf(file.path()));
                      tables.put(key, InputFile.ofTable(key, file, "input-table-" + name));
                      return rows;
                    }))
        .map(rows -> ((List<?>) rows).stream().map(row::cast).toList());
  }

  @Override
  public Optional<RouteMap> routes(String name) {
    return maps.get().routes().get("routes." + Wording.lower(name) + ".file");
  }

  @Override
  public Map<String, ZoneMap> zones() {
    return entries.has("zones\\..+") ? maps.get().zones() : Map.of();
  }

  private Optional<?> once(String key, Class<?> type, Function<ConfigEntry, Optional<?>> reader) {
    ConfigEntry entry = given.get(Wording.lower(key));
    return entry == null
        ? Optional.empty()
        : read.computeIfAbsent(List.of(entry, type), unused -> reader.apply(entry));
  }

  /** Refuses the keys that name nothing of the model's. */
  void checkNames(Plan plan) {
    List<String> keys =
        Stream.concat(
                plan.parameters().stream().map(one -> "param." + one.name()), plan.files().stream())
            .toList();
    entries.suggest(keys);
    for (Matcher key : entries.keys("(param)\\.(.+)|(table|routes)\\.(.+)\\.file")) {
      if (keys.stream().noneMatch(key.group()::equalsIgnoreCase)) {
        boolean isParameter = key.group(1) != null;
        String prefix = key.group(isParameter ? 1 : 3) + ".";
        List<String> names =
            keys.stream()
                .filter(one -> one.startsWith(prefix))
                .map(one -> one.split("\\.", -1)[1])
                .toList();
        entries.refuseAt(
            key.group(),
            Wording.unknown(
                isParameter ? "parameter" : key.group(3), key.group(isParameter ? 2 : 4), names));
      }
    }
  }
}
