package org.ghostgrid.bench.turns;

import org.ghostgrid.model.Actor;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Group;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Species;

/** Flocking, as JuliaDynamics/ABMFrameworksComparison defines it. */
final class FlockingModel implements Model {
  record Bird(
      double vx,
      double vy,
      double speed,
      double cohere,
      double separation,
      double separate,
      double match,
      double vision) {
    static Bird of(Dice dice, double vision) {
      return new Bird(
          2 * dice.uniform() - 1, 2 * dice.uniform() - 1, 1, 0.03, 1, 0.015, 0.05, vision);
    }
  }

  @Override
  public void define(Blueprint model) {
    double vision = model.number("vision", 15, "How far a bird sees");
    Species<Bird> birds = model.species("bird", Bird.class, o -> Bird.of(o.dice(), vision));
    model.turns("fly").within(Math.max(1, vision)).each(birds, me -> fly(me, birds));
  }

  private static void fly(Actor<Bird> me, Species<Bird> birds) {
    Bird b = me.state();
    Group<Actor<Bird>> flock = me.near(birds, b.vision);
    double ax = 0;
    double ay = 0;
    for (Actor<Bird> other : flock) {
      boolean isClose = other.distanceSquared() < b.separation * b.separation;
      double pull = isClose ? b.cohere - b.separate : b.cohere;
      ax += pull * other.dx() + b.match * other.state().vx;
      ay += pull * other.dy() + b.match * other.state().vy;
    }
    double vx = b.vx + ax / Math.max(flock.size(), 1);
    double vy = b.vy + ay / Math.max(flock.size(), 1);
    double length = Math.sqrt(vx * vx + vy * vy);
    vx /= length;
    vy /= length;
    me.become(new Bird(vx, vy, b.speed, b.cohere, b.separation, b.separate, b.match, b.vision));
    me.moveBy(vx * b.speed, vy * b.speed);
  }
}
