package org.ghostgrid.runner.output;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.Consumer;
import org.ghostgrid.core.transport.RunFailure;
import org.jspecify.annotations.Nullable;

/** Keeps a second run out of an output folder. The system lets go of it when its holder dies. */
public final class FolderLock implements AutoCloseable {
  private static final String NAME = "running.lock";
  private static final long RETRY_MS = 200;

  private final Path path;
  private final RandomAccessFile file;
  private boolean closed;

  private FolderLock(Path path, RandomAccessFile file) {
    this.path = path;
    this.file = file;
  }

  static boolean isLock(Path file) {
    return file.endsWith(NAME);
  }

  /** Waits a while, since a peer that was cut off takes some time to notice. */
  static FolderLock take(Path folder, Duration patience, Consumer<String> notes)
      throws IOException {
    Path path = folder.resolve(NAME);
    long deadlineNs = System.nanoTime() + patience.toNanos();
    for (boolean first = true; ; first = false) {
      FolderLock lock = tryToTake(path);
      if (lock != null) {
        return lock;
      }
      if (System.nanoTime() - deadlineNs >= 0) {
        throw OutputFolder.refusal(
            folder, "another run is writing there; if its host is dead, delete " + path);
      }
      if (first) {
        notes.accept("waiting for another run to leave " + folder);
      }
      pause();
    }
  }

  /** Null if another holds that file. */
  public static @Nullable FolderLock tryToTake(Path path) throws IOException {
    RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
    // A holder deletes the file as it leaves.
    if (locks(file) && Files.exists(path)) {
      return new FolderLock(path, file);
    }
    file.close();
    return null;
  }

  private static boolean locks(RandomAccessFile file) {
    try {
      return file.getChannel().tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    } catch (IOException e) {
      // Some cluster file systems have no locks, and must do without.
      return true;
    }
  }

  private static void pause() {
    try {
      Thread.sleep(RETRY_MS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw RunFailure.peer("the run was interrupted", e);
    }
  }

  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    try (file) {
      Files.deleteIfExists(path);
    } catch (IOException e) {
      // A file that is left behind holds no lock, and is in nobody's way.
    }
  }
}
