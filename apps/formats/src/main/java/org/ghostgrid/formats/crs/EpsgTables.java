package org.ghostgrid.formats.crs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Looks things up in the copy of the EPSG and ESRI registers that comes with Proj4J. */
final class EpsgTables {
  /** A system's name, and its definition as PROJ writes it. */
  record Entry(String code, String name, String definition) {}

  private static final Map<String, Map<String, Entry>> SYSTEMS = new ConcurrentHashMap<>();
  private static final Map<String, List<String>> LINES = new ConcurrentHashMap<>();

  /**
   * The codes whose conversions AgainstProjTest holds to PROJ's: on the first line those of
   * systems, and on the second those of the geographic systems whose datums are known by name.
   */
  private static final List<BitSet> SHOWN =
      lines("/org/ghostgrid/formats/crs/shown-right.txt").stream()
          .map(EpsgTables::codesIn)
          .toList();

  private EpsgTables() {}

  private static BitSet codesIn(String line) {
    BitSet codes = new BitSet();
    for (String range : line.split(" ", -1)) {
      String[] ends = range.split("-", -1);
      codes.set(Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]) + 1);
    }
    return codes;
  }

  static boolean isShownRight(String code) {
    return SHOWN.get(0).get(Integer.parseInt(code));
  }

  /** The register is "epsg" or "esri". */
  static Optional<Entry> system(String register, String code) {
    return Optional.ofNullable(SYSTEMS.computeIfAbsent(register, EpsgTables::read).get(code));
  }

  /** Each has a comment with its name, and then a line that starts with its code in brackets. */
  private static Map<String, Entry> read(String register) {
    List<String> lines = lines("nad/" + register);
    Map<String, Entry> systems = new HashMap<>();
    for (int k = 1; k < lines.size(); k++) {
      String line = lines.get(k);
      if (line.startsWith("<")) {
        int end = line.indexOf('>');
        systems.put(
            line.substring(1, end),
            new Entry(
                line.substring(1, end),
                lines.get(k - 1).replace("# ", ""),
                line.substring(end + 1)));
      }
    }
    return systems;
  }

  /** Empty also where the table has it in words that GDAL refuses or misreads. */
  static Optional<String> wellKnownText(String code) {
    return lines("wkt/epsg.properties").stream()
        .filter(line -> line.startsWith(code + "="))
        .map(line -> line.substring(code.length() + 1))
        .filter(text -> !text.matches(".*( along |Oblique_Mercator|Krovak|Spherical).*"))
        .findFirst();
  }

  /**
   * The geographic system of a datum that is given by its code, its name, or ESRI's name, if its
   * shift is shown to be right.
   */
  static Optional<Entry> ofDatum(String datum) {
    String key = WktNode.key(datum.replaceFirst("^[dD]_", ""));
    if (key.matches("wgs(19)?84|worldgeodeticsystem1984.*")) {
      return system("epsg", "4326");
    }
    return lines("gdal_datum.csv").stream()
        .filter(line -> line.matches("\\d+,.*"))
        .map(line -> line.split(",", -1))
        .filter(
            cells ->
                Stream.of(cells[0], cells[1], cells[cells.length - 1].replaceFirst("^\"?D_", ""))
                    .anyMatch(name -> !name.isEmpty() && WktNode.key(name).equals(key)))
        .flatMap(cells -> systemsOn(cells[0]))
        .findFirst()
        .or(() -> namedAfter(key))
        .filter(entry -> SHOWN.get(1).get(Integer.parseInt(entry.code())));
  }

  private static Stream<Entry> systemsOn(String datumCode) {
    Pattern row = Pattern.compile("(\\d+),(?:\"[^\"]*\"|[^,]*)," + datumCode + ",");
    return lines("gcs.csv").stream()
        .map(row::matcher)
        .filter(Matcher::lookingAt)
        .flatMap(found -> system("epsg", found.group(1)).stream());
  }

  /** ESRI often calls a datum as EPSG calls its geographic system. */
  private static Optional<Entry> namedAfter(String key) {
    return lines("gcs.csv").stream()
        .map(line -> line.split(",", 3))
        .filter(cells -> cells.length == 3 && WktNode.key(cells[1]).equals(key))
        .flatMap(cells -> system("epsg", cells[0]).stream())
        .findFirst();
  }

  private static List<String> lines(String table) {
    return LINES.computeIfAbsent(
        table,
        unused -> {
          try (InputStream in =
              EpsgTables.class.getResourceAsStream(
                  table.startsWith("/") ? table : "/proj4/" + table)) {
            return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8).lines().toList();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }
}
