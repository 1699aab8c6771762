package org.ghostgrid.models;

import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Measure;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.Origin;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.World;

/** Birds that steer towards, along with, and clear of those they see. */
public final class Flocking implements Model {
  /** A bird's heading, of length 1. */
  public record Bird(double vx, double vy) {}

  @Override
  public String description() {
    return "Birds that form flocks by cohesion, separation and alignment, in two dimensions or three";
  }

  @Override
  public void define(Blueprint model) {
    World world = model.world();
    if (world.depth() > 0) {
      DeepFlocking.define(model);
      return;
    }
    Steering rules = Steering.of(model);
    Species<Bird> birds = model.species("bird", Bird.class, Flocking::randomHeading);
    birds.heading(Bird::vx, Bird::vy);
    Stage fly = model.stage("fly");
    Sight<Bird> flockmates = fly.sight(birds, rules.vision());
    fly.each(
        birds,
        me -> {
          Bird bird =
              turnBackAtEdge(
                  steer(me.state(), me.near(flockmates), rules), me, rules.speed(), world);
          me.become(bird);
          me.moveBy(rules.speed() * bird.vx, rules.speed() * bird.vy);
        });

    Measure vx = model.mean(birds, Bird::vx);
    Measure vy = model.mean(birds, Bird::vy);
    model.observe("alignment", census -> StrictMath.hypot(vx.in(census), vy.in(census)));
  }

  private static Bird randomHeading(Origin origin) {
    double angle = origin.dice().angle();
    return new Bird(StrictMath.cos(angle), StrictMath.sin(angle));
  }

  private static Bird steer(Bird bird, Neighbours<Bird> flock, Steering rules) {
    double ax = 0;
    double ay = 0;
    for (Neighbour<Bird> other : flock) {
      double pull = rules.pull(other);
      ax += pull * other.dx() + rules.match() * other.state().vx;
      ay += pull * other.dy() + rules.match() * other.state().vy;
    }
    double vx = bird.vx + ax / Math.max(flock.size(), 1);
    double vy = bird.vy + ay / Math.max(flock.size(), 1);
    double length = Math.sqrt(vx * vx + vy * vy);
    return length == 0 ? bird : new Bird(vx / length, vy / length);
  }

  private static Bird turnBackAtEdge(Bird bird, Origin at, double speed, World world) {
    boolean hitsX = Moves.hitsSide(world, at.x() + speed * bird.vx);
    boolean hitsY = Moves.hitsEnd(world, at.y() + speed * bird.vy);
    return hitsX || hitsY ? new Bird(hitsX ? -bird.vx : bird.vx, hitsY ? -bird.vy : bird.vy) : bird;
  }
}
