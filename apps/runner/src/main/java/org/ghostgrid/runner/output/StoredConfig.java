package org.ghostgrid.runner.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.ghostgrid.cluster.hosts.Shell;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.DiskSync;
import org.ghostgrid.formats.text.Sha256;
import org.ghostgrid.formats.text.WholeFile;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.checkpoint.CheckpointFolder;
import org.ghostgrid.runner.checkpoint.Manifest;
import org.ghostgrid.runner.config.Config;
import org.ghostgrid.runner.config.ConfigFile;
import org.ghostgrid.runner.config.ResolvedKeys;

/**
 * The {@code config.properties} of an output folder, which repeats its run or says why it may not.
 *
 * @param keys none if the file is absent or blank
 * @param fingerprint empty before release 1.2.0
 */
public record StoredConfig(Map<String, String> keys, Optional<Fingerprint> fingerprint) {
  static final String NAME = "config.properties";
  static final String START = ConfigFile.STORED;
  static final String START_IF_CHANGED = ConfigFile.STORED_IF_CHANGED;

  private static final String CHANGE = "# Changed: ";
  private static final String CONTENT = "content of ";
  private static final Pattern KEY = Pattern.compile("(?!observations$)\\S+");
  private static final Pattern HASH = Pattern.compile("[0-9a-f]{64}");
  private static final Pattern LINE = Pattern.compile("(?dm)^\\h*([^#\\s=]+)\\h*=(.*)$");

  private static final Pattern RESULT = Pattern.compile("agents|links|layer|table|events|peer");

  static StoredConfig in(Path folder) throws IOException {
    Path file = folder.resolve(NAME);
    String text = Files.isRegularFile(file) ? new String(Files.readAllBytes(file), UTF_8) : "";
    return new StoredConfig(keysIn(text), Fingerprint.in(text));
  }

  /** The keys that a config would be stored with. */
  static Map<String, String> keysOf(Config config) {
    return keysIn(lines(resolved(config)));
  }

  /** What the text of one says was changed when its run was resumed. */
  public static List<String> changesIn(String text) {
    return text.lines()
        .filter(line -> line.startsWith(CHANGE))
        .map(line -> line.substring(CHANGE.length()))
        .toList();
  }

  /** Its path. If a power cut has emptied it, it is first written again from a checkpoint. */
  public static Path restoredIn(Path folder, Consumer<String> notes) {
    Path file = folder.resolve(NAME);
    if (DiskSync.isBlank(file)) {
      try {
        Manifest saved =
            CheckpointFolder.newestManifest(folder)
                .orElseThrow(() -> lost(folder, "there is no checkpoint"));
        write(
            file,
            saved.changes(),
            List.of(Fingerprint.of(saved.terms()).toString()),
            keysOf(saved.terms(), folder));
      } catch (IOException e) {
        throw lost(folder, Wording.reason(e));
      }
      notes.accept("warning: " + file + " was empty, and is restored from the checkpoint");
    }
    return file;
  }

  static void write(Path file, Config config, Map<String, String> terms, List<String> changes)
      throws IOException {
    List<String> remarks = new ArrayList<>();
    for (Path path : config.classpath()) {
      remarks.add("It had --classpath " + Wording.printable(path.toAbsolutePath().toString()));
    }
    config.notes().forEach(note -> remarks.add("Note: " + note));
    remarks.add(Fingerprint.of(terms).toString());
    write(file, changes, remarks, resolved(config));
  }

  private static Map<String, String> resolved(Config config) {
    Map<String, String> keys = ResolvedKeys.shared(config);
    config.inputs().files().forEach(input -> keys.put(input.key(), input.copy()));
    keys.putAll(ResolvedKeys.local(config));
    return keys;
  }

  private static void write(
      Path file, List<String> changes, List<String> remarks, Map<String, String> keys)
      throws IOException {
    StringBuilder text =
        new StringBuilder(changes.isEmpty() ? START + "ghostgrid run " + NAME : START_IF_CHANGED);
    text.append('\n');
    changes.forEach(change -> text.append(CHANGE).append(change).append('\n'));
    remarks.forEach(remark -> text.append("# ").append(remark).append('\n'));
    WholeFile.write(file, out -> out.append(text).append(lines(keys)));
  }

  private static String lines(Map<String, String> keys) {
    StringBuilder text = new StringBuilder();
    keys.forEach((key, value) -> text.append(key).append(" = ").append(value).append('\n'));
    return text.toString();
  }

  private static Map<String, String> keysIn(String text) {
    Map<String, String> keys = new LinkedHashMap<>();
    LINE.matcher(text).results().forEach(line -> keys.put(line.group(1), line.group(2).strip()));
    return keys;
  }

  /** A checkpoint has the keys, but only the hashes of files and of long values. */
  private static Map<String, String> keysOf(Map<String, String> terms, Path folder)
      throws IOException {
    Map<String, String> copies = new HashMap<>();
    File[] files =
        folder
            .toFile()
            .listFiles(file -> file.isFile() && !RESULT.matcher(file.getName()).lookingAt());
    for (File file : Objects.requireNonNullElse(files, new File[0])) {
      copies.put(Sha256.of(file.toPath()), file.getName());
    }
    Map<String, String> keys = new LinkedHashMap<>();
    terms.forEach(
        (key, value) -> {
          if (key.startsWith(CONTENT)) {
            String copy = copies.get(StringUtils.left(value, 64));
            if (copy == null) {
              throw lost(folder, "the copy of " + key.substring(CONTENT.length()) + " is gone");
            }
            keys.put(key.substring(CONTENT.length()), copy);
          } else if (KEY.matcher(key).matches()) {
            if (HASH.matcher(value).matches()) {
              throw lost(folder, "the checkpoint has only a hash of " + key);
            }
            keys.put(key, value);
          }
        });
    return keys;
  }

  private static RunFailure lost(Path folder, String why) {
    return RunFailure.input(
        "%s is empty, and %s; give the config again: ghostgrid run CONFIG --resume --out %s"
            .formatted(folder.resolve(NAME), why, Shell.quote(folder.toString())));
  }
}
