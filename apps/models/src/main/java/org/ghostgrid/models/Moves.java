package org.ghostgrid.models;

import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Neighbour;

/** Ways of moving that several models share. */
final class Moves {
  private Moves() {}

  /** Goes towards another agent, and no further than to it. */
  static void towards(Agent<?> me, Neighbour<?> other, double speed) {
    double distance = other.distance();
    double part = distance > speed ? speed / distance : 1;
    me.moveBy(other.dx() * part, other.dy() * part);
  }

  static void awayFrom(Agent<?> me, Neighbour<?> other, double speed) {
    double distance = other.distance();
    if (distance == 0) {
      atRandom(me, speed);
    } else {
      me.moveBy(-other.dx() / distance * speed, -other.dy() / distance * speed);
    }
  }

  static void atRandom(Agent<?> me, double speed) {
    along(me, me.dice().angle(), speed);
  }

  static void along(Agent<?> me, double angle, double speed) {
    me.moveBy(speed * StrictMath.cos(angle), speed * StrictMath.sin(angle));
  }
}
