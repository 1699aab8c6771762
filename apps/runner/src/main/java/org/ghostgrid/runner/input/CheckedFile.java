package org.ghostgrid.runner.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.apache.commons.io.function.IOSupplier;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.table.TableReader;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.formats.text.Wording;

/** An input that is checked once, and then read again for each peer that asks. */
public record CheckedFile(Path path, FileTime modified, TextFile text) {
  static CheckedFile of(UnpackedFile file) throws IOException {
    return new CheckedFile(
        file.path(), Files.getLastModifiedTime(file.path()), TableReader.textOf(file));
  }

  boolean isUnchanged() throws IOException {
    return Files.getLastModifiedTime(path).equals(modified);
  }

  /** The reading returns whether the content is still what it was. */
  static void readAgain(Path path, IOSupplier<Boolean> isUnchanged) {
    try {
      if (isUnchanged.get()) {
        return;
      }
    } catch (BadInput e) {
      // It was sound before.
    } catch (IOException e) {
      throw RunFailure.input("cannot read " + path + ": " + Wording.reason(e), e);
    }
    throw RunFailure.input(path + " changed while the run was starting");
  }
}
