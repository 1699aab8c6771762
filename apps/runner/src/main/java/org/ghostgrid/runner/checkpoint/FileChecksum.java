package org.ghostgrid.runner.checkpoint;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;

/** The length and CRC-32C of a file, or of its start. */
public record FileChecksum(long bytes, long crc) {
  /** Of a file's first bytes, or of all if it has fewer. */
  public static FileChecksum of(Path file, long maxBytes) throws IOException {
    return of(file, maxBytes, new CRC32C());
  }

  /** The same, leaving the checksum to be carried on. */
  public static FileChecksum of(Path file, long maxBytes, Checksum sum) throws IOException {
    byte[] buffer = new byte[64 << 10];
    long total = 0;
    try (InputStream in = Files.newInputStream(file)) {
      while (total < maxBytes) {
        int count = in.read(buffer, 0, (int) Math.min(buffer.length, maxBytes - total));
        if (count < 0) {
          break;
        }
        sum.update(buffer, 0, count);
        total += count;
      }
    }
    return new FileChecksum(total, sum.getValue());
  }
}
