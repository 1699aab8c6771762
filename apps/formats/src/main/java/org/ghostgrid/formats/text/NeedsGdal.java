package org.ghostgrid.formats.text;

import java.io.IOException;

/** A file is sound, but of a kind that only GDAL reads. The message says what about it. */
public final class NeedsGdal extends IOException {
  private static final long serialVersionUID = 1;

  private final boolean mustWarp;

  /** It must be warped if its cells are turned or masked. */
  public NeedsGdal(String what, boolean mustWarp) {
    super(what);
    this.mustWarp = mustWarp;
  }

  public boolean mustWarp() {
    return mustWarp;
  }
}
