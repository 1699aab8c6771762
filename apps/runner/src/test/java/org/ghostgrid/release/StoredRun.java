package org.ghostgrid.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A config, and what 1.0.0 made of it. */
record StoredRun(String name) {
  static final Path RELEASE = Path.of("src/test/resources/release-1.0.0");

  /** The names of the folders in one of the release's. */
  static List<String> namesIn(String folder) throws IOException {
    try (Stream<Path> entries = Files.list(RELEASE.resolve(folder))) {
      return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
    }
  }

  Path config() {
    return file("config.properties");
  }

  /** The series comes first, since it tells in which step and column a run went wrong. */
  void isRepeatedIn(Path results) throws IOException, NoSuchAlgorithmException {
    assertThat(results.resolve("series.csv")).hasSameTextualContentAs(file("series.csv"));
    String summary = Files.readString(results.resolve("summary.json"));
    List<String> lines = Files.readAllLines(file("expected.txt"));
    assertThat(lines).anyMatch(line -> line.startsWith("digest "));
    for (String line : lines) {
      String key = line.split(" ")[0];
      String value = key.contains(".") ? sha256(results.resolve(key)) : field(summary, key);
      assertThat(key + " " + value).isEqualTo(line);
    }
  }

  private Path file(String file) {
    return RELEASE.resolve("runs").resolve(name).resolve(file);
  }

  static String field(String json, String key) {
    Matcher value = Pattern.compile("\"" + key + "\"\\s*:\\s*\"?(\\w+)").matcher(json);
    return value.find() ? value.group(1) : "is missing";
  }

  private static String sha256(Path file) throws IOException, NoSuchAlgorithmException {
    byte[] hash = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file));
    return HexFormat.of().formatHex(hash);
  }
}
