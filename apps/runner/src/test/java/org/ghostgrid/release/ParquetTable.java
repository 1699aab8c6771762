package org.ghostgrid.release;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;

/** What a Parquet table is on any layout: its bytes depend on the parts that it was written in. */
final class ParquetTable {
  /** The footer's length, and the magic word. */
  private static final int TAIL_BYTES = 8;

  private ParquetTable() {}

  /** The number of rows, then the columns and their types, of a file or a folder of parts. */
  static String describe(Path table) throws IOException {
    long rows = 0;
    Set<String> schemas = new TreeSet<>();
    for (Path part : Files.isDirectory(table) ? Releases.entriesOf(table) : List.of(table)) {
      if (part.toString().endsWith(".parquet")) {
        FileMetaData footer = footerOf(Files.readAllBytes(part));
        rows += footer.getNum_rows();
        schemas.add(
            footer.getSchema().stream()
                .skip(1)
                .map(column -> column.getName() + ":" + column.getType())
                .collect(Collectors.joining(" ")));
      }
    }
    return rows + " " + String.join(" and ", schemas);
  }

  private static FileMetaData footerOf(byte[] file) throws IOException {
    int end = file.length - TAIL_BYTES;
    int length = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(end);
    return Util.readFileMetaData(new ByteArrayInputStream(file, end - length, length));
  }
}
