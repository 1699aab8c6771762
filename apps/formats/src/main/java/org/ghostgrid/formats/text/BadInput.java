package org.ghostgrid.formats.text;

import java.nio.file.Path;
import java.util.Objects;

/** Something that the user wrote is wrong. The catcher knows which file or key, and adds that. */
public final class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final long line;

  public BadInput(String message) {
    this(0, message);
  }

  /** The line is 0 for a value, or a file as a whole. */
  public BadInput(long line, String message) {
    super(message, null, false, false);
    this.line = line;
  }

  public long line() {
    return line;
  }

  public Location in(Path file) {
    return new Location(file.toString(), line);
  }

  @Override
  public String getMessage() {
    return Objects.requireNonNull(super.getMessage());
  }
}
