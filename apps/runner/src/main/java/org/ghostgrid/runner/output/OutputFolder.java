package org.ghostgrid.runner.output;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.Wording;

/** Where results are to go. Nothing is made until the run is sure to start, or a log is begun. */
public final class OutputFolder {
  private static final int MAX_TRIES = 10_000;
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT);

  private final Path path;
  private final boolean exact;
  private final boolean continues;

  private OutputFolder(Path path, boolean exact) {
    this(path, exact, false);
  }

  private OutputFolder(Path path, boolean exact, boolean continues) {
    this.continues = continues;
    this.path = path;
    this.exact = exact;
  }

  /**
   * The given folder, which is refused unless it is absent or empty. Logs do not count, since peers
   * that share a file system may have begun theirs.
   */
  public static OutputFolder at(Path folder) {
    if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
      if (!Files.isDirectory(folder)) {
        throw refusal(folder, "it is not a folder");
      }
      FolderState state = FolderState.of(folder);
      if (state != FolderState.EMPTY) {
        throw refusal(
            folder,
            "it is not empty; name a new folder"
                + (state == FolderState.SAVED
                    ? ", or add --resume to go on from its checkpoint"
                    : ""));
      }
    }
    return new OutputFolder(folder, true);
  }

  /**
   * The given folder, in which a run is to go on from its checkpoint, or else start from step 0.
   */
  public static OutputFolder toContinue(Path folder) {
    if (FolderState.of(folder) == FolderState.FOREIGN) {
      throw refusal(folder, "it is not the output folder of a run");
    }
    return new OutputFolder(folder, true, true);
  }

  /** The given folder, whatever it holds, for a peer that only adds its log. */
  public static OutputFolder forLog(Path folder) {
    return new OutputFolder(folder, true);
  }

  /** Makes it now, for a log to go in before the run starts, and stands for the folder made. */
  public OutputFolder made() {
    return new OutputFolder(create(), true, continues);
  }

  /** A new folder in a parent, named after the model and the time. */
  public static OutputFolder under(Path parent, String model) {
    String time = LocalDateTime.now(ZoneId.systemDefault()).format(STAMP);
    String stem = model.replaceFirst("(?i)\\.java$", "");
    String name = stem.substring(stem.lastIndexOf('.') + 1).replaceAll("[^\\w-]", "_");
    return new OutputFolder(parent.resolve(name + "-" + time), false);
  }

  /** For a default folder, it is final only once {@link #made}. */
  public Path path() {
    return path;
  }

  /** Its path, unless that is yet to be chosen. */
  public Optional<Path> known() {
    return exact ? Optional.of(path) : Optional.empty();
  }

  public boolean continues() {
    return continues;
  }

  Path create() {
    try {
      if (exact) {
        return makeFolders(path);
      }
      makeFolders(path.resolveSibling(""));
      for (int attempt = 1; ; attempt++) {
        try {
          // Making a folder is atomic, so of two runs only one gets a name.
          return Files.createDirectory(attempt == 1 ? path : Path.of(path + "-" + attempt));
        } catch (FileAlreadyExistsException e) {
          if (attempt == MAX_TRIES) {
            throw e;
          }
        }
      }
    } catch (IOException e) {
      throw refusal(path, Wording.reason(e));
    }
  }

  /** JDK 17 would refuse a link to a folder. */
  private static Path makeFolders(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    return folder;
  }

  static List<String> namesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  static RunFailure refusal(Path folder, String why) {
    return RunFailure.input("cannot put the results in " + folder + ": " + why);
  }
}
