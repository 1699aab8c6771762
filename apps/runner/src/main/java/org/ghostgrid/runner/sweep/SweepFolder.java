package org.ghostgrid.runner.sweep;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.RunFailure.Blame;
import org.ghostgrid.runner.text.BadValue;
import org.ghostgrid.runner.text.Words;

/**
 * A sweep's files. A trial runs in a draft folder, which gets its record and its name when it ends,
 * so a trial is done exactly if its folder has a record.
 */
final class SweepFolder {
  static final String TRIALS = "trials";
  private static final String SWEEP = "sweep.json";
  private static final String RECORD = "trial.json";
  private static final String LOCK = "sweep.lock";
  private static final String DRAFT = ".part";

  /** Held by the one sweep that may write. */
  interface Lock extends AutoCloseable {
    @Override
    void close();
  }

  private interface Action {
    void run() throws IOException;
  }

  private final Path path;

  /** Refuses a folder that holds anything but a sweep. */
  SweepFolder(Path path) {
    this.path = path;
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw refusal("it is not a folder");
    }
    boolean empty =
        children(path).stream()
            .allMatch(file -> file.endsWith(LOCK) || file.endsWith(SWEEP + DRAFT));
    if (!empty && !Files.exists(path.resolve(SWEEP))) {
      throw refusal("it is not empty, and holds no sweep; name a new folder");
    }
  }

  Path path() {
    return path;
  }

  /** Makes the folder, and keeps other sweeps out of it. */
  Lock lock() {
    try {
      if (!Files.isDirectory(path)) {
        Files.createDirectories(path);
      }
      RandomAccessFile file = new RandomAccessFile(path.resolve(LOCK).toFile(), "rw");
      if (isTaken(file)) {
        file.close();
        throw refusal("another sweep is running in it");
      }
      return () -> attempt(path.resolve(LOCK), file::close);
    } catch (IOException e) {
      throw refusal(Words.reason(e));
    }
  }

  /** What the sweep that was here last said of itself. */
  <T> Optional<T> description(Function<Card, T> reader) {
    Path file = path.resolve(SWEEP);
    try {
      return Files.exists(file) ? Optional.of(reader.apply(Card.read(file))) : Optional.empty();
    } catch (IOException e) {
      throw new RunFailure(Blame.INPUT, file + ": " + Words.reason(e), e);
    } catch (BadValue e) {
      throw new RunFailure(Blame.INPUT, file + ": " + e.getMessage(), e);
    }
  }

  /** The trials that are done, by name. One whose record is damaged is not. */
  Map<String, Result> done(Consumer<String> warnings) {
    Map<String, Result> done = new TreeMap<>();
    for (Path folder : children(path.resolve(TRIALS))) {
      Path file = folder.resolve(RECORD);
      try {
        if (Files.exists(file)) {
          Result result = Result.of(Card.read(file));
          if (folder.endsWith(result.trial().name())) {
            done.put(result.trial().name(), result);
          }
        }
      } catch (IOException e) {
        throw new RunFailure(Blame.INPUT, file + ": " + Words.reason(e), e);
      } catch (BadValue e) {
        warnings.accept(file + " does not count: " + e.getMessage());
      }
    }
    return done;
  }

  void begin(Card description) {
    attempt(path.resolve(SWEEP), () -> replace(path.resolve(SWEEP), description.toJson()));
    attempt(path.resolve(TRIALS), () -> Files.createDirectories(path.resolve(TRIALS)));
    dropDrafts();
  }

  void dropDrafts() {
    children(path.resolve(TRIALS)).stream()
        .filter(folder -> folder.toString().endsWith(DRAFT))
        .forEach(folder -> FileUtils.deleteQuietly(folder.toFile()));
  }

  /** A new one each time, since a process that is taken for lost may still write to its own. */
  Path newDraft() {
    Path draft = path.resolve(TRIALS).resolve(UUID.randomUUID() + DRAFT);
    attempt(draft, () -> Files.createDirectory(draft));
    return draft;
  }

  /** A failed trial's files are kept too, with no record, until it is tried again. */
  void keep(Path draft, Result result) {
    Path folder = path.resolve(TRIALS).resolve(result.trial().name());
    attempt(
        folder,
        () -> {
          if (result.failure() == null) {
            Files.writeString(draft.resolve(RECORD), result.card().toJson());
          }
          FileUtils.deleteDirectory(folder.toFile());
          Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
        });
  }

  void writeTable(List<String> keys, List<Result> results) {
    Path file = path.resolve("trials.csv");
    attempt(file, () -> replace(file, TrialsTable.of(keys, results)));
  }

  RunFailure refusal(String why) {
    return new RunFailure(Blame.INPUT, "cannot put the sweep in " + path + ": " + why);
  }

  private static boolean isTaken(RandomAccessFile file) {
    try {
      return file.getChannel().tryLock() == null;
    } catch (OverlappingFileLockException e) {
      return true;
    } catch (IOException e) {
      // Some cluster file systems are mounted without locks.
      return false;
    }
  }

  private List<Path> children(Path folder) {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    } catch (IOException e) {
      throw refusal(Words.reason(e));
    }
  }

  private static void replace(Path file, String text) throws IOException {
    Path draft = Path.of(file + DRAFT);
    try {
      Files.writeString(draft, text);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static void attempt(Path file, Action action) {
    try {
      action.run();
    } catch (IOException e) {
      throw new RunFailure(Blame.PEER, "cannot write " + file + ": " + Words.reason(e), e);
    }
  }
}
