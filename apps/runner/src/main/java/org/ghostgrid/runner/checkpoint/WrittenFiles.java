package org.ghostgrid.runner.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ghostgrid.formats.text.Wording;

/**
 * The results that a run has written, by their paths within its folder. A checkpoint keeps the list
 * as text: a length, a CRC-32C and a path on each line. Any thread may use it.
 */
public final class WrittenFiles {
  /** A file, or as much of a growing one as there was. */
  public record Entry(String name, FileChecksum checksum) {}

  private static final Pattern LINE = Pattern.compile("(\\d{1,18})\t(\\d{1,10})\t(.+)");

  private final Map<String, FileChecksum> files = new TreeMap<>();

  static WrittenFiles read(Path list) throws IOException, DamagedCheckpoint {
    WrittenFiles written = new WrittenFiles();
    for (String text : new String(Files.readAllBytes(list), UTF_8).lines().toList()) {
      Matcher line = LINE.matcher(text);
      if (!line.matches()) {
        throw new DamagedCheckpoint("its list of outputs makes no sense: " + Wording.quote(text));
      }
      written.put(
          line.group(3),
          new FileChecksum(Long.parseLong(line.group(1)), Long.parseLong(line.group(2))));
    }
    return written;
  }

  public synchronized void put(String name, FileChecksum checksum) {
    files.put(name, checksum);
  }

  /** Enters a file that is complete, and may be yet to get its name. */
  public void putWhole(String name, Path file) throws IOException {
    put(name, FileChecksum.of(file, Long.MAX_VALUE));
  }

  public synchronized boolean has(String name) {
    return files.containsKey(name);
  }

  /** 0 for a file that is not on the list. */
  public synchronized long bytesOf(String name) {
    FileChecksum checksum = files.get(name);
    return checksum == null ? 0 : checksum.bytes();
  }

  public synchronized List<Entry> entries() {
    return files.entrySet().stream().map(one -> new Entry(one.getKey(), one.getValue())).toList();
  }

  /** Empties the list, for another peer to keep it. */
  synchronized List<Entry> handOver() {
    List<Entry> all = entries();
    files.clear();
    return all;
  }

  void writeTo(OutputStream raw) throws IOException {
    OutputStream out = new BufferedOutputStream(raw);
    for (Entry entry : entries()) {
      String line = entry.checksum.bytes() + "\t" + entry.checksum.crc() + "\t" + entry.name;
      out.write((line + "\n").getBytes(UTF_8));
    }
    out.flush();
  }
}
