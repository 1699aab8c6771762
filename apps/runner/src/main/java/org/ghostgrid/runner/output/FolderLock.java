package org.ghostgrid.runner.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.concurrent.BasicThreadFactory;
import org.ghostgrid.core.transport.RunFailure;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a second run out of a folder. The system's locks cannot: NFS keeps that of a dead host, and
 * Lustre may grant one to every host. So the holder is whoever made the file. It counts the seconds
 * in it, and is replaced once it is seen to be dead or has stopped counting.
 *
 * <p>The file has the count in eight bytes, and then the holder's name.
 */
public final class FolderLock implements AutoCloseable {
  static final String OF_RUN = "running.lock";

  private static final long RETRY_MS = 200;
  private static final long BEAT_MS = 1000;
  private static final Duration LEAST_SILENCE = Duration.ofMillis(5 * BEAT_MS);
  private static final int MAX_BYTES = 1024;

  /** The passing of time, for one who waits. */
  interface Waiting {
    Waiting REAL =
        new Waiting() {
          @Override
          public long nowNs() {
            return System.nanoTime();
          }

          @Override
          public void pause() {
            try {
              Thread.sleep(RETRY_MS);
            } catch (InterruptedException e) {
              Thread.currentThread().interrupt();
              throw RunFailure.peer("the run was interrupted", e);
            }
          }
        };

    long nowNs();

    void pause();
  }

  private final Path path;
  private final RandomAccessFile file;
  private final String name = LockHolder.newName();
  private final ScheduledExecutorService beats =
      Executors.newSingleThreadScheduledExecutor(
          BasicThreadFactory.builder().namingPattern("folder-lock").daemon(true).build());
  private long checkedNs = System.nanoTime();
  private long count;
  private boolean lost;

  @SuppressWarnings("FutureReturnValueIgnored") // A beat throws nothing.
  private FolderLock(Path path) throws IOException {
    this.path = path;
    file = new RandomAccessFile(path.toFile(), "rw");
    try {
      write();
    } catch (IOException e) {
      file.close();
      Files.deleteIfExists(path);
      throw e;
    }
    beats.scheduleWithFixedDelay(this::beat, 0, BEAT_MS, TimeUnit.MILLISECONDS);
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
    return take(path, patience, silence, notes, Waiting.REAL);
  }

  static @Nullable FolderLock take(
      Path path, Duration patience, Duration silence, Consumer<String> notes, Waiting time)
      throws IOException {
    long silenceNs = Collections.max(List.of(silence, LEAST_SILENCE)).toNanos();
    long startNs = time.nowNs();
    long changedNs = startNs;
    String seen = null;
    while (true) {
      FolderLock lock = make(path);
      if (lock != null && (seen == null || lock.outlastsRivals(time))) {
        return lock;
      }
      String content = read(path);
      long nowNs = time.nowNs();
      if (seen != null && !content.equals(seen)) {
        // One who has just left may be followed at once.
        if (nowNs - startNs >= patience.toNanos() && Files.exists(path)) {
          return null;
        }
        changedNs = nowNs;
      }
      if (LockHolder.isKnownDead(nameIn(content))) {
        deleteIfUnchanged(path, content);
      } else if (nowNs - changedNs >= silenceNs) {
        notes.accept("the run that holds " + path + " is silent; taking its place");
        deleteIfUnchanged(path, content);
        changedNs = nowNs;
      } else if (seen == null) {
        notes.accept("waiting for another run to leave " + path.resolveSibling(""));
      }
      seen = content;
      time.pause();
    }
  }

  /** Null if the file is there. Making one is atomic on every file system. */
  private static @Nullable FolderLock make(Path path) throws IOException {
    try {
      return new FolderLock(Files.createFile(path));
    } catch (FileAlreadyExistsException e) {
      return null;
    }
  }

  /** Another who waited may have been about to delete the old file, and have hit this one. */
  private boolean outlastsRivals(Waiting time) throws IOException {
    boolean held = false;
    try {
      time.pause();
      held = isOurs();
      return held;
    } finally {
      if (!held) {
        close();
      }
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
    try {
      // NFS keeps an open file under another name.
      file.close();
      if (isOurs()) {
        Files.deleteIfExists(path);
      }
    } catch (IOException e) {
      // A file that is left behind falls silent, and is then in nobody's way.
    }
  }

  private void beat() {
    try {
      write();
      // NFS would otherwise keep it on this host.
      file.getFD().sync();
    } catch (IOException e) {
      // A full disk shows in the results' own files, and a lost lock in requireHeld.
    }
  }

  private synchronized void write() throws IOException {
    byte[] text = name.getBytes(ISO_8859_1);
    file.seek(0);
    file.write(ByteBuffer.allocate(Long.BYTES + text.length).putLong(++count).put(text).array());
  }

  private boolean isOurs() throws IOException {
    return nameIn(read(path)).equals(name);
  }

  private static void deleteIfUnchanged(Path path, String content) throws IOException {
    if (read(path).equals(content)) {
      Files.deleteIfExists(path);
    }
  }

  private static String nameIn(String content) {
    return StringUtils.substring(content, Long.BYTES);
  }

  /** It is opened afresh, since only then does NFS ask its server. Empty if it is gone. */
  private static String read(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return new String(in.readNBytes(MAX_BYTES), ISO_8859_1);
    } catch (NoSuchFileException e) {
      return "";
    }
  }
}
