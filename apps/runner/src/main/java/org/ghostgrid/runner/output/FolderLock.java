package org.ghostgrid.runner.output;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;
import org.ghostgrid.core.transport.RunFailure;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a second run out of a folder. The system lets go of a lock when its holder dies, but NFS
 * keeps that of a dead host, and some file systems have none. So the holder also counts the seconds
 * in the file, and one that stops counting is replaced.
 */
public final class FolderLock implements AutoCloseable {
  static final String OF_RUN = "running.lock";

  private static final long RETRY_MS = 200;
  private static final long BEAT_MS = 1000;
  private static final Duration LEAST_SILENCE = Duration.ofMillis(5 * BEAT_MS);

  private final Path path;
  private final RandomAccessFile file;
  private final @Nullable Object key;
  private final ScheduledExecutorService beats =
      Executors.newSingleThreadScheduledExecutor(
          BasicThreadFactory.builder().namingPattern("folder-lock").daemon(true).build());
  private long checkedNs = System.nanoTime();
  private long count;
  private boolean lost;

  @SuppressWarnings("FutureReturnValueIgnored") // A beat throws nothing.
  private FolderLock(Path path, RandomAccessFile file) throws IOException {
    this.path = path;
    this.file = file;
    key = keyOf(path);
    beat();
    beats.scheduleWithFixedDelay(this::beat, BEAT_MS, BEAT_MS, TimeUnit.MILLISECONDS);
  }

  static boolean isLock(Path file) {
    return file.endsWith(OF_RUN);
  }

  /**
   * Null if a living holder keeps the file.
   *
   * @param patience for a holder to leave, as a peer that was cut off does once it notices
   * @param silence after which a holder is taken for dead
   */
  public static @Nullable FolderLock take(
      Path path, Duration patience, Duration silence, Consumer<String> notes) throws IOException {
    Path folder = path.resolveSibling("");
    long silenceNs = Collections.max(List.of(silence, LEAST_SILENCE)).toNanos();
    long startNs = System.nanoTime();
    long changedNs = startNs;
    String seen = "";
    while (true) {
      RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw");
      // A holder deletes the file as it leaves.
      if (locks(file) && Files.exists(path)) {
        return new FolderLock(path, file);
      }
      String signs;
      try (file) {
        signs = signsOfLife(file, folder);
      }
      long nowNs = System.nanoTime();
      if (seen.isEmpty()) {
        notes.accept("waiting for another run to leave " + folder);
      } else if (!signs.equals(seen)) {
        if (nowNs - startNs >= patience.toNanos()) {
          return null;
        }
        changedNs = nowNs;
      } else if (nowNs - changedNs >= silenceNs) {
        notes.accept("the run that holds " + path + " is silent; taking its place");
        Files.deleteIfExists(path);
        changedNs = nowNs;
      }
      seen = signs;
      pause();
    }
  }

  /** A holder that was only frozen must not write over the work of the one that replaced it. */
  public synchronized void requireHeld() throws IOException {
    if (!lost && System.nanoTime() - checkedNs > TimeUnit.MILLISECONDS.toNanos(BEAT_MS)) {
      lost = !isOurs();
      checkedNs = System.nanoTime();
    }
    if (lost) {
      throw new IOException("another run has taken over the folder");
    }
  }

  @Override
  public synchronized void close() {
    if (beats.isShutdown()) {
      return;
    }
    beats.shutdown();
    try (file) {
      if (isOurs()) {
        Files.deleteIfExists(path);
      }
    } catch (IOException e) {
      // A file that is left behind has no living holder, and is in nobody's way.
    }
  }

  /** Release 1.0.0 does not count, but its tables grow. */
  private static String signsOfLife(RandomAccessFile file, Path folder) throws IOException {
    byte[] count = new byte[Long.BYTES];
    int read = file.read(count);
    File[] all =
        Objects.requireNonNullElse(folder.toAbsolutePath().toFile().listFiles(), new File[0]);
    long bytes =
        Stream.of(all).filter(one -> !PeerLog.isLog(one.toPath())).mapToLong(File::length).sum();
    return read + Arrays.toString(count) + bytes;
  }

  private static boolean locks(RandomAccessFile file) throws IOException {
    try {
      return file.getChannel().tryLock() != null;
    } catch (OverlappingFileLockException e) {
      return false;
    } catch (IOException e) {
      // Where there are no locks, the file is free if nobody has counted in it.
      return file.length() == 0;
    }
  }

  private void beat() {
    try {
      file.seek(0);
      file.write(ByteBuffer.allocate(Long.BYTES).putLong(++count).array());
      // NFS would otherwise keep it on this host.
      file.getFD().sync();
    } catch (IOException e) {
      // A full disk shows in the results' own files, and a lost lock in requireHeld.
    }
  }

  private boolean isOurs() throws IOException {
    try {
      return Objects.equals(keyOf(path), key);
    } catch (NoSuchFileException e) {
      return false;
    }
  }

  private static @Nullable Object keyOf(Path path) throws IOException {
    return Files.readAttributes(path, BasicFileAttributes.class).fileKey();
  }

  private static void pause() {
    try {
      Thread.sleep(RETRY_MS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw RunFailure.peer("the run was interrupted", e);
    }
  }
}
