package org.ghostgrid.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostgrid.model.Model;

/** A config, and what a release made of it. */
record StoredRun(Path folder) {
  static List<StoredRun> all() throws IOException {
    return Releases.entriesOf("runs").stream().map(StoredRun::new).toList();
  }

  static StoredRun named(String name) throws IOException {
    List<StoredRun> found = all().stream().filter(run -> run.toString().equals(name)).toList();
    assertThat(found).as("the stored runs called %s", name).hasSize(1);
    return found.get(0);
  }

  Path config() {
    return folder.resolve("config.properties");
  }

  /**
   * Does something with only the class in {@code model.txt} registered, if the run has that file. A
   * checkpoint holds its model's name, so a class kept here must answer to that of a shipped one.
   */
  <T> T withItsModel(Supplier<T> action) {
    Path registry = folder.resolve("model.txt");
    if (!Files.exists(registry)) {
      return action.get();
    }
    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    thread.setContextClassLoader(
        new ClassLoader(usual) {
          @Override
          public Enumeration<URL> getResources(String name) throws IOException {
            return name.equals("META-INF/services/" + Model.class.getName())
                ? Collections.enumeration(List.of(registry.toUri().toURL()))
                : super.getResources(name);
          }
        });
    try {
      return action.get();
    } finally {
      thread.setContextClassLoader(usual);
    }
  }

  /** The series comes first, since it tells in which step and column a run went wrong. */
  void isRepeatedIn(Path results) throws IOException, NoSuchAlgorithmException {
    assertThat(results.resolve("series.csv")).hasSameTextualContentAs(folder.resolve("series.csv"));
    assertThat(expected()).anyMatch(line -> line.startsWith("digest "));
    Path upgrade = folder.resolve("changed-by-upgrade.txt");
    List<String> changed = Files.exists(upgrade) ? Files.readAllLines(upgrade) : List.of();
    for (String line : expected()) {
      String key = line.split(" ")[0];
      if (changed.contains(key)) {
        assertThat(key + " " + valueOf(key, results)).isNotEqualTo(line);
      } else {
        assertThat(key + " " + valueOf(key, results)).isEqualTo(line);
      }
    }
  }

  List<String> expected() throws IOException {
    return Files.readAllLines(folder.resolve("expected.txt"));
  }

  @Override
  public String toString() {
    return Releases.nameOf(folder);
  }

  static String field(String json, String key) {
    Matcher value = Pattern.compile("\"" + key + "\"\\s*:\\s*\"?(\\w+)").matcher(json);
    return value.find() ? value.group(1) : "is missing";
  }

  private static String valueOf(String key, Path results)
      throws IOException, NoSuchAlgorithmException {
    if (!key.contains(".")) {
      return field(Files.readString(results.resolve("summary.json")), key);
    }
    Path file = results.resolve(key);
    return key.endsWith(".parquet") ? ParquetTable.describe(file) : sha256(file);
  }

  private static String sha256(Path file) throws IOException, NoSuchAlgorithmException {
    byte[] hash = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(file));
    return HexFormat.of().formatHex(hash);
  }
}
