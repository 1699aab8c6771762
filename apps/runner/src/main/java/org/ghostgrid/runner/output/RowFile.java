package org.ghostgrid.runner.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;

/**
 * A file that only ever holds whole rows. Each append is one unbuffered write, so a process that is
 * killed leaves nothing half done. It is no channel, since an interrupt would close that.
 */
final class RowFile implements Closeable {
  private final RandomAccessFile file;
  private long wholeBytes;

  RowFile(Path path) throws IOException {
    file = new RandomAccessFile(path.toFile(), "rw");
    wholeBytes = file.length();
    file.seek(wholeBytes);
  }

  synchronized void append(String rows) throws IOException {
    byte[] bytes = rows.getBytes(UTF_8);
    try {
      file.write(bytes);
      wholeBytes += bytes.length;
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
