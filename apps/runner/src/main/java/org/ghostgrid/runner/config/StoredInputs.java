package org.ghostgrid.runner.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.CharBuffer;
import org.ghostgrid.formats.text.Setting;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.UnpackedFile;

/** Has an output folder's copies of its inputs read as the release that stored them read them. */
final class StoredInputs {
  private StoredInputs() {}

  /** A stored config may have been edited, to name a file that no run has read. */
  static boolean isCopy(ConfigEntry entry) {
    return entry.place().line() > 0
        && entry.value().matches("(initial-|input-|obstacles\\.|within-|routes-|density-)[^/]+");
  }

  /** Up to 1.1.0, text that was not UTF-8 was taken for Windows-1252, and no key says so. */
  static UnpackedFile migrated(UnpackedFile file) throws IOException {
    return file.settings().isSettled()
            && !file.settings().has(Setting.ENCODING)
            && file.name().matches(".*\\.(csv|tsv|txt|dat|edges|edgelist|net|gml|geojson|json)")
            && isOtherThanUtf8(file)
        ? file.with(file.settings().and(Setting.ENCODING, "windows-1252"))
        : file;
  }

  /** Whether it has bytes past ASCII, and none of them makes a letter of UTF-8. */
  private static boolean isOtherThanUtf8(UnpackedFile file) throws IOException {
    boolean hasOthers = false;
    CharBuffer text = CharBuffer.allocate(1 << 16);
    try (Reader in = new InputStreamReader(file.open(), UTF_8)) {
      while (in.read(text.clear()) >= 0) {
        if (text.flip().chars().anyMatch(one -> one >= 0x80 && one != TextFile.UNREADABLE)) {
          return false;
        }
        hasOthers |= text.chars().anyMatch(one -> one == TextFile.UNREADABLE);
      }
    }
    return hasOthers;
  }
}
