package org.ghostgrid.runner.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ghostgrid.formats.table.ParquetFile;
import org.ghostgrid.formats.table.TableColumn;
import org.ghostgrid.formats.text.DiskSync;
import org.ghostgrid.formats.text.WholeFile;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * A folder of parts, each named by its first step and perhaps its peer, since Parquet cannot be
 * added to. A part ends at a checkpoint, and has a hidden name until then, which readers skip.
 */
final class GrowingParquet implements GrowingTable {
  /** This bounds what a killed run loses. */
  private static final long PART_ROWS = 10_000_000;

  private static final String NEXT = ".next";
  private static final Pattern PART = Pattern.compile("part-(\\d{12,18})(-\\d+)?\\.parquet");

  private final Path folder;
  private final Path draft;
  private final String peer;
  private final List<TableColumn> columns;
  private @Nullable ParquetFile part;
  private long firstStep;

  /** For one peer of several, which adds parts that end in its number once peer 0 has opened it. */
  GrowingParquet(Path folder, List<TableColumn> columns, String peer, String token) {
    this.folder = folder;
    this.columns = columns;
    this.peer = peer;
    draft = folder.resolve(NEXT + peer + token + WholeFile.DRAFT);
  }

  /** Opens it without its parts of the steps after one. */
  GrowingParquet(Path folder, List<TableColumn> columns, long lastKept) throws IOException {
    this(Files.createDirectories(folder), columns, "", "");
    boolean any = false;
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Matcher name = PART.matcher(file.getFileName().toString());
        if (file.getFileName().toString().startsWith(NEXT)
            || (name.matches() && Long.parseLong(name.group(1)) > lastKept)) {
          Files.delete(file);
        } else {
          any |= name.matches();
        }
      }
    }
    // Even a table with no rows must say what its columns are.
    if (!any) {
      begin(lastKept + 1);
    }
  }

  private ParquetFile begin(long step) throws IOException {
    ParquetFile begun = new ParquetFile(draft, columns);
    part = begun;
    firstStep = step;
    return begun;
  }

  @Override
  public void add(long step, @Nullable Object[] row) throws IOException {
    ParquetFile open = part == null ? begin(step) : part;
    // A part that has failed once is never given a name.
    part = null;
    open.add(row);
    part = open;
  }

  @Override
  public void endStep() throws IOException {
    if (part != null && part.rows() >= PART_ROWS) {
      sync();
    }
  }

  @Override
  public void sync() throws IOException {
    ParquetFile open = part;
    part = null;
    if (open != null) {
      open.close();
      Path name = folder.resolve(Wording.format("part-%012d%s.parquet", firstStep, peer));
      Files.move(draft, name, StandardCopyOption.ATOMIC_MOVE);
      DiskSync.syncFolder(folder);
    }
  }

  @Override
  public void close() throws IOException {
    sync();
  }
}
