package org.ghostgrid.runner.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ghostgrid.formats.table.ParquetFile;
import org.ghostgrid.formats.table.TableColumn;
import org.ghostgrid.formats.text.DiskSync;
import org.ghostgrid.formats.text.WholeFile;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.checkpoint.FileChecksum;
import org.ghostgrid.runner.checkpoint.WrittenFiles;
import org.jspecify.annotations.Nullable;

/**
 * A folder of parts, each named by its first step and perhaps its peer, since Parquet cannot be
 * added to. A part ends at a checkpoint, and until then has a hidden name beside the folder, since
 * Polars refuses any other file in it.
 */
final class GrowingParquet implements GrowingTable {
  /** This bounds what a killed run loses. */
  private static final long PART_ROWS = 10_000_000;

  private static final String NEXT = ".next";
  private static final Pattern PART = Pattern.compile("part-(\\d{12,18})(-\\d+)?\\.parquet");

  private final Path folder;
  private final String name;
  private final Path draft;
  private final String peer;
  private final List<TableColumn> columns;
  private final WrittenFiles written;
  private @Nullable ParquetFile part;
  private long firstStep;
  private boolean closed;

  /** For one peer of several, which adds parts that end in its number once peer 0 has opened it. */
  GrowingParquet(
      Path results,
      String name,
      List<TableColumn> columns,
      WrittenFiles written,
      String peer,
      String token) {
    folder = results.resolve(name);
    this.name = name;
    this.columns = columns;
    this.written = written;
    this.peer = peer;
    draft = results.resolve(NEXT + peer + token + "." + name + WholeFile.DRAFT);
  }

  /** Opens it without its parts of the steps after one. */
  GrowingParquet(
      Path results, String name, List<TableColumn> columns, WrittenFiles written, long lastKept)
      throws IOException {
    this(results, name, columns, written, "", "");
    try (Stream<Path> files = Files.list(Files.createDirectories(folder))) {
      for (Path file : files.toList()) {
        // Up to 1.1.0, drafts were within.
        if (file.getFileName().toString().startsWith(NEXT)
            || firstStepOf(file).orElse(-1) > lastKept) {
          Files.delete(file);
        }
      }
    }
    for (String other : OutputFolder.namesIn(results)) {
      if (other.startsWith(NEXT) && other.endsWith("." + name + WholeFile.DRAFT)) {
        Files.delete(results.resolve(other));
      }
    }
    // Even a table with no rows must say what its columns are.
    if (lastKept < 0) {
      begin(0);
    }
  }

  /** The names of a table's parts that a checkpoint of a step comes after. */
  static List<String> partsUpTo(Path table, long step) throws IOException {
    if (!Files.isDirectory(table)) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(table)) {
      return files
          .filter(file -> firstStepOf(file).orElse(Long.MAX_VALUE) <= step)
          .map(file -> file.getFileName().toString())
          .sorted()
          .toList();
    }
  }

  private static OptionalLong firstStepOf(Path file) {
    Matcher name = PART.matcher(file.getFileName().toString());
    return name.matches() ? OptionalLong.of(Long.parseLong(name.group(1))) : OptionalLong.empty();
  }

  private ParquetFile begin(long step) throws IOException {
    ParquetFile begun = new ParquetFile(draft, columns);
    part = begun;
    firstStep = step;
    return begun;
  }

  @Override
  public synchronized void add(long step, @Nullable Object[] row) throws IOException {
    if (closed) {
      throw new IOException("the run has ended");
    }
    ParquetFile open = part == null ? begin(step) : part;
    // A part that has failed once is never given a name.
    part = null;
    open.add(row);
    part = open;
  }

  @Override
  public synchronized void endStep() throws IOException {
    if (part != null && part.rows() >= PART_ROWS) {
      sync();
    }
  }

  @Override
  public synchronized void sync() throws IOException {
    ParquetFile open = part;
    part = null;
    if (open != null) {
      open.close();
      String own = Wording.format("part-%012d%s.parquet", firstStep, peer);
      written.put(name + "/" + own, new FileChecksum(open.bytes(), open.crc()));
      Files.move(draft, folder.resolve(own), StandardCopyOption.ATOMIC_MOVE);
      DiskSync.syncFolder(folder);
    }
  }

  /** After a failure, this comes on another thread than the rows. */
  @Override
  public synchronized void close() throws IOException {
    closed = true;
    sync();
  }
}
