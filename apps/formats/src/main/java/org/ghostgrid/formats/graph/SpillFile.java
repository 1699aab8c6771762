package org.ghostgrid.formats.graph;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;

/**
 * Words that would crowd the heap, in a temporary file that has no name and ends with this object.
 */
final class SpillFile {
  private final RandomAccessFile file;
  private long end;

  SpillFile() throws IOException {
    File name = Files.createTempFile("ghostgrid-edges", "").toFile();
    file = new RandomAccessFile(name, "rw");
    if (!name.delete()) {
      name.deleteOnExit();
    }
  }

  /** Returns where they are. */
  synchronized long append(long[] words) throws IOException {
    long place = end;
    write(place, words);
    end += (long) Long.BYTES * words.length;
    return place;
  }

  synchronized void write(long place, long[] words) throws IOException {
    ByteBuffer bytes =
        ByteBuffer.allocate(Long.BYTES * words.length).order(ByteOrder.nativeOrder());
    bytes.asLongBuffer().put(words);
    file.seek(place);
    file.write(bytes.array());
  }

  synchronized long[] read(long place, int count) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * count).order(ByteOrder.nativeOrder());
    file.seek(place);
    file.readFully(bytes.array());
    long[] words = new long[count];
    bytes.asLongBuffer().get(words);
    return words;
  }
}
