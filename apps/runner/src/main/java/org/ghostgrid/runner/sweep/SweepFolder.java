package org.ghostgrid.runner.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.function.IORunnable;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.WholeFile;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.output.FolderLock;
import org.ghostgrid.runner.output.StoredJson;
import org.jspecify.annotations.Nullable;

/**
 * A sweep's files. A trial runs in a draft folder, which gets its record and its name when it ends,
 * so a trial is done exactly if its folder has a record.
 */
final class SweepFolder {
  static final String TRIALS = "trials";
  private static final String SWEEP = "sweep.json";
  private static final String RECORD = "trial.json";
  private static final String LOCK = "sweep.lock";

  private final Path path;
  private @Nullable FolderLock held;

  /** Refuses a folder that holds anything but a sweep. */
  SweepFolder(Path path) {
    this.path = path;
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw refusal("it is not a folder");
    }
    boolean empty =
        children(path).stream()
            .allMatch(file -> file.endsWith(LOCK) || file.endsWith(SWEEP + WholeFile.DRAFT));
    if (!empty && !Files.exists(path.resolve(SWEEP))) {
      throw refusal("it is not empty, and holds no sweep; name a new folder");
    }
  }

  Path path() {
    return path;
  }

  /** Makes the folder, and keeps other sweeps out of it. */
  FolderLock lock(Duration silence, Consumer<String> notes) {
    try {
      if (!Files.isDirectory(path)) {
        Files.createDirectories(path);
      }
      FolderLock lock = FolderLock.take(path.resolve(LOCK), Duration.ZERO, silence, notes);
      if (lock == null) {
        throw refusal("another sweep is running in it");
      }
      held = lock;
      return lock;
    } catch (IOException e) {
      throw refusal(Wording.reason(e));
    }
  }

  /** What the sweep that was here last said of itself. */
  <T> Optional<T> description(Function<StoredJson, T> reader) {
    Path file = path.resolve(SWEEP);
    try {
      return Files.exists(file)
          ? Optional.of(reader.apply(StoredJson.read(file)))
          : Optional.empty();
    } catch (IOException e) {
      throw RunFailure.input(file + ": " + Wording.reason(e), e);
    } catch (BadInput e) {
      throw RunFailure.input(file + ": " + e.getMessage(), e);
    }
  }

  /** The trials that are done, by name. One whose record is damaged is not. */
  Map<String, TrialResult> done(Consumer<String> warnings) {
    Map<String, TrialResult> done = new TreeMap<>();
    for (Path folder : children(path.resolve(TRIALS))) {
      Path file = folder.resolve(RECORD);
      try {
        if (Files.exists(file)) {
          TrialResult result = TrialResult.of(StoredJson.read(file));
          if (folder.endsWith(result.trial().name())) {
            done.put(result.trial().name(), result);
          }
        }
      } catch (IOException e) {
        throw RunFailure.input(file + ": " + Wording.reason(e), e);
      } catch (BadInput e) {
        warnings.accept(file + " does not count: " + e.getMessage());
      }
    }
    return done;
  }

  void begin(StoredJson description) {
    attempt(path.resolve(SWEEP), () -> description.write(path.resolve(SWEEP)));
    attempt(path.resolve(TRIALS), () -> Files.createDirectories(path.resolve(TRIALS)));
    dropDrafts();
  }

  void dropDrafts() {
    children(path.resolve(TRIALS)).stream()
        .filter(folder -> folder.toString().endsWith(WholeFile.DRAFT))
        .forEach(folder -> attempt(folder, () -> FileUtils.deleteQuietly(folder.toFile())));
  }

  /** A new one each time, since a process that is taken for lost may still write to its own. */
  Path newDraft() {
    Path draft = path.resolve(TRIALS).resolve(UUID.randomUUID() + WholeFile.DRAFT);
    attempt(draft, () -> Files.createDirectory(draft));
    return draft;
  }

  /** A failed trial's files are kept too, with no record, until it is tried again. */
  void keep(Path draft, TrialResult result) {
    Path folder = path.resolve(TRIALS).resolve(result.trial().name());
    attempt(
        folder,
        () -> {
          if (result.failure() == null) {
            result.record().write(draft.resolve(RECORD));
          }
          FileUtils.deleteDirectory(folder.toFile());
          Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
        });
  }

  void writeTable(List<String> keys, OtherColumns others, List<TrialResult> results) {
    Path file = path.resolve("trials.csv");
    attempt(
        file, () -> WholeFile.write(file, out -> out.write(TrialsTable.of(keys, others, results))));
  }

  /** Why a trial that was done cannot go into {@code series.csv}, if it cannot. */
  Optional<String> faultInSeries(TrialResult result) {
    return SweepSeries.faultIn(path.resolve(TRIALS), result);
  }

  void writeSeries(List<String> keys, List<TrialResult> results) {
    Path file = path.resolve("series.csv");
    attempt(
        file,
        () ->
            WholeFile.write(
                file, out -> SweepSeries.write(path.resolve(TRIALS), keys, results, out)));
  }

  RunFailure refusal(String why) {
    return RunFailure.input("cannot put the sweep in " + path + ": " + why);
  }

  private List<Path> children(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    } catch (IOException e) {
      throw refusal(Wording.reason(e));
    }
  }

  private void attempt(Path file, IORunnable action) {
    try {
      if (held != null) {
        held.requireHeld();
      }
      action.run();
    } catch (IOException e) {
      throw RunFailure.peer("cannot write " + file + ": " + Wording.reason(e), e);
    }
  }
}
