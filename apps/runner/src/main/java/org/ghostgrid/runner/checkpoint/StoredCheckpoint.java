package org.ghostgrid.runner.checkpoint;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.ghostgrid.core.checkpoint.Checkpoints;
import org.ghostgrid.formats.text.DiskSync;
import org.ghostgrid.formats.text.WholeFile;
import org.ghostgrid.formats.text.Wording;

/**
 * The folder of one checkpoint, {@code checkpoints/step-N-TOKEN}. The token is drawn afresh, so
 * neither a peer of an earlier try nor a file system's cache can take one checkpoint for another.
 */
record StoredCheckpoint(Path path, long step) {
  private static final String PARENT = "checkpoints";
  private static final String MANIFEST = "manifest";
  private static final Pattern NAME = Pattern.compile("step-(\\d{1,18})-[0-9a-f]{8}");
  private static final Pattern OWN_FILE = Pattern.compile("part-\\d+|outputs|manifest(\\.part)?");

  /** A slot that is yet to be made. */
  static StoredCheckpoint fresh(Path results, long step) {
    String token = "%08x".formatted(ThreadLocalRandom.current().nextInt());
    return new StoredCheckpoint(
        results.resolve(PARENT).resolve("step-" + step + "-" + token), step);
  }

  /** Those of an output folder, complete or not, the newest first. */
  static List<StoredCheckpoint> in(Path results) throws IOException {
    Path parent = results.resolve(PARENT);
    if (!Files.isDirectory(parent)) {
      return List.of();
    }
    List<StoredCheckpoint> all = new ArrayList<>();
    for (Path path : list(parent)) {
      Matcher name = NAME.matcher(path.getFileName().toString());
      if (name.matches() && Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
        all.add(new StoredCheckpoint(path, Long.parseLong(name.group(1))));
      }
    }
    all.sort(
        Comparator.comparingLong(StoredCheckpoint::step)
            .thenComparing(StoredCheckpoint::path)
            .reversed());
    return all;
  }

  /** The same slot, in another name for its output folder. */
  StoredCheckpoint under(Path results) {
    return new StoredCheckpoint(results.resolve(PARENT).resolve(path.getFileName()), step);
  }

  Path part(int peer) {
    return path.resolve("part-" + peer);
  }

  /** Its {@link WrittenFiles}. */
  Path outputs() {
    return path.resolve("outputs");
  }

  Path manifest() {
    return path.resolve(MANIFEST);
  }

  boolean isComplete() {
    return Files.exists(manifest());
  }

  void make() throws IOException {
    Path parent = path.resolveSibling("");
    // JDK 17 would refuse a link to a folder.
    if (!Files.isDirectory(parent)) {
      Files.createDirectory(parent);
    }
    Files.createDirectory(path);
  }

  /** Returns once the bytes are on the disk. */
  static FileChecksum write(Path file, Checkpoints.Content content) throws IOException {
    Files.createFile(file);
    // It is no channel, since an interrupt would close that.
    try (FileOutputStream raw = new FileOutputStream(file.toFile())) {
      CRC32C crc = new CRC32C();
      OutputStream out = new CheckedOutputStream(raw, crc);
      content.writeTo(out);
      DiskSync.sync(raw.getChannel());
      return new FileChecksum(Files.size(file), crc.getValue());
    }
  }

  /** Makes the checkpoint count, all at once. */
  void seal(byte[] manifest) throws IOException {
    WholeFile.make(manifest(), WholeFile.DRAFT, draft -> write(draft, out -> out.write(manifest)));
    DiskSync.syncFolder(path.resolveSibling(""));
  }

  /** Reads the manifest, and checks every byte of the parts against it. */
  Manifest verify() throws DamagedCheckpoint, IOException {
    if (!isComplete()) {
      throw new DamagedCheckpoint("it was never completed");
    }
    if (!Files.isRegularFile(manifest())) {
      throw new DamagedCheckpoint("its manifest is not a file");
    }
    Manifest manifest;
    try (InputStream in = Files.newInputStream(manifest())) {
      manifest = Manifest.decode(in.readNBytes(Manifest.MAX_BYTES), manifest());
    }
    if (manifest.totals().step() != step) {
      throw new DamagedCheckpoint("its manifest is of step " + manifest.totals().step());
    }
    for (int peer = 0; peer < manifest.parts().size(); peer++) {
      verify(part(peer), manifest.parts().get(peer));
    }
    if (manifest.outputs() instanceof Manifest.Listed listed) {
      verify(outputs(), listed.list());
    }
    return manifest;
  }

  private static void verify(Path part, FileChecksum checksum)
      throws DamagedCheckpoint, IOException {
    Path name = part.getFileName();
    if (!Files.isRegularFile(part)) {
      throw new DamagedCheckpoint(name + " is missing");
    }
    long size = Files.size(part);
    if (size != checksum.bytes()) {
      throw new DamagedCheckpoint(
          "%s has %s, not %d".formatted(name, Wording.count(size, "byte"), checksum.bytes()));
    }
    if (!FileChecksum.of(part, size).equals(checksum)) {
      throw new DamagedCheckpoint(name + " fails its checksum");
    }
  }

  /** The manifest goes first, so that what is half deleted does not count. Others' files stay. */
  void delete() throws IOException {
    Files.deleteIfExists(manifest());
    boolean emptied = true;
    try {
      for (Path file : list(path)) {
        if (OWN_FILE.matcher(file.getFileName().toString()).matches()) {
          Files.deleteIfExists(file);
        } else {
          emptied = false;
        }
      }
    } catch (NoSuchFileException e) {
      return;
    }
    if (emptied) {
      Files.deleteIfExists(path);
    }
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
