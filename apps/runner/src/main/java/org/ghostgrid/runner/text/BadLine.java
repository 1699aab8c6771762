package org.ghostgrid.runner.text;

import java.nio.file.Path;
import java.util.Objects;

/** A file is wrong at a line. The catcher knows which file, and adds that. */
public final class BadLine extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final long line;

  /** The line is 0 for the file as a whole. */
  public BadLine(long line, String message) {
    super(message, null, false, false);
    this.line = line;
  }

  public Place in(Path file) {
    return new Place(file.toString(), line);
  }

  @Override
  public String getMessage() {
    return Objects.requireNonNull(super.getMessage());
  }
}
