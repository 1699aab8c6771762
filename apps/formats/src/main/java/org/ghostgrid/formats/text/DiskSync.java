package org.ghostgrid.formats.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * Puts what was written on the disk. It goes through channels, which give the cause of a failure,
 * such as an exceeded quota, where a file descriptor says only "sync failed".
 */
public final class DiskSync {
  private static final Pattern UNSUPPORTED =
      Pattern.compile("Invalid argument|not (supported|implemented)");

  private DiskSync() {}

  public static void sync(FileChannel channel) throws IOException {
    // A run that is failing still closes its files, and an interrupt would close the channel.
    boolean interrupted = Thread.interrupted();
    try {
      channel.force(true);
    } catch (IOException e) {
      if (!UNSUPPORTED.matcher(String.valueOf(e.getMessage())).find()) {
        throw e;
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  public static void syncFile(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      sync(channel);
    }
  }

  /** Makes the names in a folder last. */
  public static void syncFolder(Path folder) {
    try {
      syncFile(folder);
    } catch (IOException e) {
      // Not every system can sync a folder. At worst a power cut then undoes the newest names.
    }
  }

  /** Whether a file is what a power cut leaves of one that was never synced: empty, or zeros. */
  public static boolean isBlank(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] start = in.readNBytes(Long.BYTES);
      return Arrays.equals(start, new byte[start.length]);
    } catch (IOException e) {
      return false;
    }
  }
}
