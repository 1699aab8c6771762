package org.ghostgrid.runner.checkpoint;

/** A checkpoint is not as it was written, so the one before is to be tried. */
final class DamagedCheckpoint extends Exception {
  private static final long serialVersionUID = 1;

  DamagedCheckpoint(String what) {
    super(what);
  }
}
