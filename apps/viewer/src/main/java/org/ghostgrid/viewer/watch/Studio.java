package org.ghostgrid.viewer.watch;

import org.ghostgrid.core.plan.Plan;
import org.jspecify.annotations.Nullable;

/** What peer 0 keeps for as long as a run is watched or filmed. */
public final class Studio implements AutoCloseable {
  private final Remote remote;
  private final @Nullable Film film;
  private final Darkroom darkroom;
  private long row = -1;

  public Studio(Plan plan, Remote remote, @Nullable Film film) {
    this.remote = remote;
    this.film = film;
    darkroom = new Darkroom(plan);
  }

  /** Notes the step that all peers have ended. It is for the thread that steps. */
  public void reached(long step) {
    row = step;
  }

  long row() {
    return row;
  }

  Remote remote() {
    return remote;
  }

  @Nullable Film film() {
    return film;
  }

  Darkroom darkroom() {
    return darkroom;
  }

  /** Returns when the pictures that were taken are finished. */
  @Override
  public void close() {
    darkroom.close();
  }
}
