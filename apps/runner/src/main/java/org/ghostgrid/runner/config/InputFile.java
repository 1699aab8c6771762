package org.ghostgrid.runner.config;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.function.IOFunction;
import org.ghostgrid.formats.table.ParquetText;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.FileSettings;
import org.ghostgrid.formats.text.Setting;
import org.ghostgrid.formats.text.Sha256;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.formats.text.Wording;

/**
 * A file that a run starts from. Peers compare its hash, and the output folder gets a copy.
 *
 * @param key the one that names it
 * @param hash of it and of the files beside it
 * @param copy its name in the output folder
 * @param beside by their names there, the files that belong with it
 */
public record InputFile(String key, Path path, String hash, String copy, Map<String, Path> beside) {
  private static final int HASH_CHARS = 64;

  /** For a table, whose copy gets the extension of its format. */
  static InputFile ofTable(String key, UnpackedFile file, String stem) throws IOException {
    return of(key, file, stem + (ParquetText.isParquet(file) ? ".parquet" : ".csv"), List.of());
  }

  /** The copy's name is that of the content, and the files beside it are given by extension. */
  static InputFile of(String key, UnpackedFile file, String copy, List<String> extensions)
      throws IOException {
    return of(key, file, Sha256.of(file.path()), copy, extensions);
  }

  /** For a file that its reader has hashed. */
  static InputFile of(
      String key, UnpackedFile file, String ownHash, String copy, List<String> extensions)
      throws IOException {
    String stem = FilenameUtils.removeExtension(copy);
    Map<String, Path> beside = new TreeMap<>();
    StringBuilder hash = new StringBuilder(ownHash);
    for (String extension : file.isInZip() ? List.<String>of() : extensions) {
      for (UnpackedFile other : file.beside(extension).stream().toList()) {
        beside.put(stem + "." + extension + ending(other), other.path());
        hash.append(Sha256.of(other.path()));
      }
    }
    String name = file.isInZip() ? stem + ".zip" : copy + ending(file);
    return new InputFile(key, file.path(), hash.toString(), name, beside);
  }

  private static String ending(UnpackedFile file) {
    return Wording.lower(file.path().toString()).endsWith(".gz") ? ".gz" : "";
  }

  /**
   * With a raster's {@code .aux.xml}, which is not hashed, since a GIS adds to it whenever it shows
   * the raster.
   */
  InputFile withAuxiliary(UnpackedFile raster) throws IOException {
    Map<String, Path> all = new TreeMap<>(beside);
    Optional<UnpackedFile> found =
        raster.isInZip()
            ? Optional.empty()
            : raster.beside(FilenameUtils.getExtension(raster.name()) + ".aux.xml");
    found.ifPresent(file -> all.put(copy.replaceFirst("\\.gz$", "") + ".aux.xml", file.path()));
    return new InputFile(key, path, hash, copy, all);
  }

  InputFile hashedAlone() {
    return new InputFile(key, path, hash.substring(0, HASH_CHARS), copy, beside);
  }

  /** Keys are read in lower case, but a layer's is written as the model spells its name. */
  InputFile spelledAs(List<String> names) {
    for (String name : names) {
      if (key.equalsIgnoreCase("layer." + name + ".file")) {
        String spelled = "initial-layer-" + name + copy.substring(copy.indexOf('.'));
        return new InputFile("layer." + name + ".file", path, hash, spelled, beside);
      }
    }
    return this;
  }

  /** Reads the file that an entry names; empty after a problem, which is reported. */
  static <T> Optional<T> open(
      ConfigEntries entries,
      ConfigEntry entry,
      IOFunction<UnpackedFile, T> opener,
      Setting... allowed) {
    FileSettings settings = entries.settingsOf(entry, allowed);
    Optional<Path> path = entries.parse(entry, name -> resolve(entry));
    if (path.isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          opener.apply(StoredInputs.migrated(UnpackedFile.of(path.get()).with(settings))));
    } catch (IOException e) {
      String advice = entry.value().matches("(?s).*[\\\\\\p{Cc}].*") ? "; write paths with /" : "";
      entries.refuse(
          entry,
          "cannot read "
              + Wording.printable(path.get().toString())
              + ": "
              + Wording.reason(e)
              + advice);
    } catch (BadInput e) {
      entries.problems().add(e.in(path.get()), e.getMessage());
    }
    return Optional.empty();
  }

  static Path resolve(ConfigEntry entry) {
    try {
      return entry.folder().resolve(entry.value());
    } catch (InvalidPathException e) {
      throw new BadInput(Wording.quote(entry.value()) + " is not a path: " + e.getReason());
    }
  }
}
