package org.ghostgrid.oracle;

/** One agent or cell for the length of one stage: how it began, and what is pending. */
final class Body {
  final Breed<?> breed;
  final long id;
  final double x;
  final double y;
  final double z;
  final Record shown;

  Record state;
  double nextX;
  double nextY;
  double nextZ;
  boolean dead;
  boolean paired;

  Body(Breed<?> breed, long id, double x, double y, double z, Record state) {
    this.breed = breed;
    this.id = id;
    // Adding zero makes -0.0 and 0.0 one place.
    this.x = x + 0.0;
    this.y = y + 0.0;
    this.z = z + 0.0;
    this.shown = state;
    this.state = state;
    nextX = this.x;
    nextY = this.y;
    nextZ = this.z;
  }

  /** A copy that stands where this one is bound for, which during turns is where it is. */
  Body now() {
    Body copy = new Body(breed, id, nextX, nextY, nextZ, state);
    copy.dead = dead;
    return copy;
  }
}
