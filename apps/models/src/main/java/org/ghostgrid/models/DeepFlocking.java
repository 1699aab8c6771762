package org.ghostgrid.models;

import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Measure;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.Origin;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.World;

/**
 * {@link Flocking} in a world with depth. It is apart so that flat birds carry no third component.
 */
public final class DeepFlocking {
  /** A bird's heading, of length 1. */
  public record Bird(double vx, double vy, double vz) {}

  private DeepFlocking() {}

  static void define(Blueprint model) {
    World world = model.world();
    Steering rules = Steering.of(model);
    Species<Bird> birds = model.species("bird", Bird.class, DeepFlocking::randomHeading);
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
          me.moveBy(rules.speed() * bird.vx, rules.speed() * bird.vy, rules.speed() * bird.vz);
        });

    Measure vx = model.mean(birds, Bird::vx);
    Measure vy = model.mean(birds, Bird::vy);
    Measure vz = model.mean(birds, Bird::vz);
    model.observe("alignment", census -> length(vx.in(census), vy.in(census), vz.in(census)));
  }

  /** Uniform over the sphere, whose area is spread evenly along z. */
  private static Bird randomHeading(Origin origin) {
    double angle = origin.dice().angle();
    double vz = 2 * origin.dice().uniform() - 1;
    double across = Math.sqrt(1 - vz * vz);
    return new Bird(across * StrictMath.cos(angle), across * StrictMath.sin(angle), vz);
  }

  private static Bird steer(Bird bird, Neighbours<Bird> flock, Steering rules) {
    double ax = 0;
    double ay = 0;
    double az = 0;
    for (Neighbour<Bird> other : flock) {
      double pull = rules.pull(other);
      ax += pull * other.dx() + rules.match() * other.state().vx;
      ay += pull * other.dy() + rules.match() * other.state().vy;
      az += pull * other.dz() + rules.match() * other.state().vz;
    }
    int seen = Math.max(flock.size(), 1);
    double vx = bird.vx + ax / seen;
    double vy = bird.vy + ay / seen;
    double vz = bird.vz + az / seen;
    double length = length(vx, vy, vz);
    return length == 0 ? bird : new Bird(vx / length, vy / length, vz / length);
  }

  private static Bird turnBackAtEdge(Bird bird, Origin at, double speed, World world) {
    double z = at.z() + speed * bird.vz;
    return new Bird(
        Moves.hitsSide(world, at.x() + speed * bird.vx) ? -bird.vx : bird.vx,
        Moves.hitsEnd(world, at.y() + speed * bird.vy) ? -bird.vy : bird.vy,
        !world.wrapsZ() && (z < 0 || z >= world.depth()) ? -bird.vz : bird.vz);
  }

  private static double length(double x, double y, double z) {
    return Math.sqrt(x * x + y * y + z * z);
  }
}
