package org.ghostgrid.runner.text;

import java.util.Objects;

/** One value is wrong. The catcher knows where it stood, and adds that. */
public final class BadValue extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadValue(String message) {
    super(message, null, false, false);
  }

  @Override
  public String getMessage() {
    return Objects.requireNonNull(super.getMessage());
  }
}
