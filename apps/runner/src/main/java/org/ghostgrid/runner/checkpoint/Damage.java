package org.ghostgrid.runner.checkpoint;

/** A checkpoint is not as it was written, so the one before is to be tried. */
final class Damage extends Exception {
  private static final long serialVersionUID = 1;

  Damage(String what) {
    super(what);
  }
}
