package org.ghostgrid.runner.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.FileSettings;
import org.ghostgrid.formats.text.Location;
import org.ghostgrid.formats.text.Problems;
import org.ghostgrid.formats.text.Setting;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** The entries of a run, by key. Readers take the keys they know, so what is left is unknown. */
public final class ConfigEntries {
  /** The number in a key, such as a peer's. */
  static final String INDEX = "(0|[1-9]\\d{0,8})";

  private static final Pattern DIGITS = Pattern.compile("\\d{1,9}");

  private final Map<String, ConfigEntry> byKey;
  private final Map<String, ConfigEntry> inFile;
  private final Set<String> taken = new HashSet<>();
  private final List<String> known = new ArrayList<>();
  private final Map<String, FileSettings> settings = new HashMap<>();
  private final Map<String, String> settingKeys = new TreeMap<>();
  private final Location whole;
  private final boolean isStored;
  private final Problems problems;

  ConfigEntries(
      List<ConfigEntry> file,
      List<ConfigEntry> overrides,
      Location whole,
      boolean isStored,
      Problems problems) {
    this.isStored = isStored;
    this.whole = whole;
    this.problems = problems;
    inFile = index(file, problems);
    byKey = new LinkedHashMap<>(inFile);
    byKey.putAll(index(overrides, problems));
  }

  private static Map<String, ConfigEntry> index(List<ConfigEntry> entries, Problems problems) {
    Map<String, ConfigEntry> index = new LinkedHashMap<>();
    for (ConfigEntry entry : entries) {
      ConfigEntry first = index.putIfAbsent(entry.key(), entry);
      if (first != null) {
        problems.add(
            entry.place(),
            "duplicate key " + Wording.quote(entry.key()) + ", already set at " + first.place());
      }
    }
    return index;
  }

  /** Whether the config is the one that a run left in its folder, in any release. */
  boolean isStored() {
    return isStored;
  }

  Problems problems() {
    return problems;
  }

  /** Where a key stands, or else the config as a whole. */
  Location placeOf(String key) {
    ConfigEntry entry = byKey.get(key);
    return entry == null ? whole : entry.place();
  }

  /** Whether the file gives a key this value, even if an option overrides it. */
  boolean fileSays(String key, String value) {
    ConfigEntry entry = inFile.get(key);
    return entry != null && entry.value().equalsIgnoreCase(value);
  }

  boolean says(String key, String value) {
    ConfigEntry entry = byKey.get(key);
    return entry != null && entry.value().equalsIgnoreCase(value);
  }

  boolean has(String regex) {
    return !keys(regex).isEmpty();
  }

  /** Gives a key a value, unless it has one. */
  void assume(String key, String value) {
    byKey.putIfAbsent(key, new ConfigEntry(key, value, whole, Path.of("")));
  }

  /** The keys that match, taken or not. */
  List<Matcher> keys(String regex) {
    return byKey.keySet().stream()
        .map(Pattern.compile(regex)::matcher)
        .filter(Matcher::matches)
        .toList();
  }

  /** The entries whose keys match, taken or not. */
  List<ConfigEntry> matching(String regex) {
    return byKey.values().stream().filter(entry -> entry.key().matches(regex)).toList();
  }

  /** The first sound value among those. A wrong one is left for its own reader to report. */
  <T> Optional<T> peek(String regex, Function<String, T> parser) {
    try {
      return matching(regex).stream().map(ConfigEntry::value).map(parser).findFirst();
    } catch (BadInput e) {
      return Optional.empty();
    }
  }

  /** The one of the model's things that an entry names; empty if none, which is reported. */
  <T> Optional<T> named(
      ConfigEntry entry, String kind, String name, List<T> all, Function<T, String> nameOf) {
    Optional<T> found =
        all.stream().filter(one -> nameOf.apply(one).equalsIgnoreCase(name)).findFirst();
    if (found.isEmpty()) {
      refuseAt(entry.key(), Wording.unknown(kind, name, all.stream().map(nameOf).toList()));
    }
    return found;
  }

  Location whole() {
    return whole;
  }

  Optional<ConfigEntry> take(String key) {
    known.add(key);
    taken.add(key);
    return Optional.ofNullable(byKey.get(key));
  }

  /** Takes the entries not yet taken whose keys match. */
  void takeAll(String regex, BiConsumer<ConfigEntry, Matcher> reader) {
    Pattern pattern = Pattern.compile(regex);
    for (ConfigEntry entry : byKey.values()) {
      Matcher key = pattern.matcher(entry.key());
      if (key.matches() && taken.add(entry.key())) {
        reader.accept(entry, key);
      }
    }
  }

  /** The value of a key; empty if it is absent, or wrong and now reported. */
  public <T> Optional<T> value(String key, Function<String, T> parser) {
    return take(key).flatMap(entry -> parse(entry, parser));
  }

  /**
   * Takes the keys that say more of the file that an entry names. Every file may have an encoding.
   */
  FileSettings settingsOf(ConfigEntry file, Setting... allowed) {
    return settings.computeIfAbsent(
        file.key(),
        key -> {
          Map<Setting, String> values = new EnumMap<>(Setting.class);
          for (Setting one : EnumSet.of(Setting.ENCODING, allowed)) {
            value(key + "." + one.word(), one::parse).ifPresent(value -> values.put(one, value));
          }
          values.forEach(
              (one, value) ->
                  settingKeys.put(key + "." + one.word(), PropertiesSyntax.print(value)));
          FileSettings said = FileSettings.ofKey(key, values);
          return isStored && StoredInputs.isCopy(file) ? said.settled() : said;
        });
  }

  /** Keeps a key for a setting that was not given, or with null drops one that no longer holds. */
  void keep(ConfigEntry file, Setting setting, @Nullable String value) {
    settingKeys.compute(file.key() + "." + setting.word(), (key, old) -> value);
  }

  /** All such keys that have been taken, as a config writes them. */
  Map<String, String> settingKeys() {
    return settingKeys;
  }

  <T> Optional<T> parse(ConfigEntry entry, Function<String, T> parser) {
    try {
      if (entry.value().isEmpty()) {
        throw new BadInput("has no value");
      }
      return Optional.of(parser.apply(TextFile.checked(entry.value(), FileSettings.NONE)));
    } catch (BadInput e) {
      refuse(entry, e.getMessage());
      return Optional.empty();
    }
  }

  void refuse(ConfigEntry entry, String why) {
    String key = Wording.printable(entry.key());
    problems.add(
        entry.place(), entry.place().source().endsWith("--" + key) ? why : key + ": " + why);
  }

  /** Reports a problem where a key stands, in words that need not start with the key. */
  void refuseAt(String key, String message) {
    problems.add(placeOf(key), message);
  }

  void warnAt(String key, String message) {
    problems.warn(placeOf(key), message);
  }

  /** Adds keys to suggest for a misspelt one; {@code #} stands for a number. */
  void suggest(Collection<String> keys) {
    known.addAll(keys);
  }

  void refuseUnknown() {
    for (ConfigEntry entry : byKey.values()) {
      if (!taken.contains(entry.key())) {
        String advice =
            nearest(entry.key())
                .map(key -> "did you mean " + key + "?")
                .orElse("docs/config.md lists the keys");
        problems.add(entry.place(), "unknown key " + Wording.quote(entry.key()) + "; " + advice);
      }
    }
  }

  private Optional<String> nearest(String key) {
    Matcher digits = DIGITS.matcher(key);
    String number = digits.find() ? String.valueOf(Integer.parseInt(digits.group())) : "0";
    List<String> keys = known.stream().map(template -> template.replace("#", number)).toList();
    // A forgotten prefix, as in "vision" for "param.vision", is far off by spelling.
    return keys.stream()
        .filter(
            other -> List.of("param." + key, "population." + key).contains(Wording.lower(other)))
        .findFirst()
        .or(() -> Wording.nearest(key, keys))
        .or(() -> keys.stream().filter(other -> other.endsWith("." + key)).findFirst());
  }
}
