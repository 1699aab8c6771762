package org.ghostgrid.models;

import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.World;

/** Ways of moving that several models share. */
final class Moves {
  private Moves() {}

  /** Goes towards another agent, and no further than to it. */
  static void towards(Agent<?> me, Neighbour<?> other, double speed) {
    by(me, other.dx(), other.dy(), speed);
  }

  /** Goes as much of an offset as the speed allows. */
  static void by(Agent<?> me, double dx, double dy, double speed) {
    double distance = Math.sqrt(dx * dx + dy * dy);
    double part = distance > speed ? speed / distance : 1;
    me.moveBy(dx * part, dy * part);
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

  /** Whether an x lies beyond a closed edge. */
  static boolean hitsSide(World world, double x) {
    return !world.wrapsX() && (x < world.x0() || x >= world.x1());
  }

  /** Whether a y lies beyond a closed edge. */
  static boolean hitsEnd(World world, double y) {
    return !world.wrapsY() && (y < world.y0() || y >= world.y1());
  }
}
