package org.ghostgrid.formats.text;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.apache.commons.io.function.IOConsumer;

/** Writes files that appear whole or not at all, even after a power cut. */
public final class WholeFile {
  /** Ends the name of a file until it is whole. */
  public static final String DRAFT = ".part";

  private WholeFile() {}

  public static void write(Path file, IOConsumer<Writer> content) throws IOException {
    make(
        file,
        DRAFT,
        draft -> {
          try (Writer out = Files.newBufferedWriter(draft)) {
            content.accept(out);
          }
        });
  }

  /** Has a draft made beside the file, and renames it. */
  public static void make(Path file, String ending, IOConsumer<Path> maker) throws IOException {
    Path draft = Path.of(file + ending);
    try {
      maker.accept(draft);
      DiskSync.syncFile(draft);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      DiskSync.syncFolder(file.toAbsolutePath().resolveSibling(""));
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
