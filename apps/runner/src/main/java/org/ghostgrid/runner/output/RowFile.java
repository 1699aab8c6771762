package org.ghostgrid.runner.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import org.ghostgrid.formats.text.DiskSync;
import org.ghostgrid.runner.checkpoint.FileChecksum;

/**
 * A file that only ever holds whole rows. Each append is one unbuffered write, so a process that is
 * killed leaves nothing half done. It is no channel, since an interrupt would close that.
 */
final class RowFile implements Closeable {
  private final RandomAccessFile file;
  private final CRC32C crc = new CRC32C();
  private long wholeBytes;

  RowFile(Path path) throws IOException {
    file = new RandomAccessFile(path.toFile(), "rw");
    wholeBytes = file.length();
    file.seek(wholeBytes);
  }

  /** Opens a file, keeping its first bytes. Only a file opened so has a {@link #checksum}. */
  static RowFile cutTo(Path path, long bytes) throws IOException {
    RowFile rows = new RowFile(path);
    try {
      rows.wholeBytes = FileChecksum.of(path, bytes, rows.crc).bytes();
      rows.file.setLength(rows.wholeBytes);
      rows.file.seek(rows.wholeBytes);
      return rows;
    } catch (IOException e) {
      rows.close();
      throw e;
    }
  }

  boolean isEmpty() {
    return checksum().bytes() == 0;
  }

  synchronized FileChecksum checksum() {
    return new FileChecksum(wholeBytes, crc.getValue());
  }

  synchronized void sync() throws IOException {
    DiskSync.sync(file.getChannel());
  }

  synchronized void append(String rows) throws IOException {
    byte[] bytes = rows.getBytes(UTF_8);
    try {
      file.write(bytes);
      wholeBytes += bytes.length;
      crc.update(bytes);
    } catch (IOException e) {
      // A full disk takes a part of the row.
      try {
        file.setLength(wholeBytes);
      } catch (IOException also) {
        e.addSuppressed(also);
      }
      throw e;
    }
  }

  @Override
  public synchronized void close() throws IOException {
    file.close();
  }
}
