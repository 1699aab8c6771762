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

  private record Steering(double separation, double cohere, double separate, double match) {
    Bird steer(Bird bird, Neighbours<Bird> flock) {
      double ax = 0;
      double ay = 0;
      for (Neighbour<Bird> other : flock) {
        double pull =
            other.distanceSquared() < separation * separation ? cohere - separate : cohere;
        ax += pull * other.dx() + match * other.state().vx;
        ay += pull * other.dy() + match * other.state().vy;
      }
      double vx = bird.vx + ax / Math.max(flock.size(), 1);
      double vy = bird.vy + ay / Math.max(flock.size(), 1);
      double length = Math.sqrt(vx * vx + vy * vy);
      return length == 0 ? bird : new Bird(vx / length, vy / length);
    }
  }

  @Override
  public String description() {
    return "Birds that form flocks by cohesion, separation and alignment";
  }

  @Override
  public void define(Blueprint model) {
    double vision = model.number("vision", 15, "How far a bird sees");
    double speed = model.number("speed", 1, "How far a bird flies in a step");
    Steering steering =
        new Steering(
            model.number("separation", 1, "How near another bird is too near"),
            model.number("cohere", 0.03, "Weight of steering towards the others"),
            model.number("separate", 0.015, "Weight of steering clear of those too near"),
            model.number("match", 0.05, "Weight of matching the others' headings"));
    model.require(
        vision >= 0 && steering.separation >= 0, "vision and separation must not be negative");

    Species<Bird> birds = model.species("bird", Bird.class, Flocking::randomHeading);
    Stage fly = model.stage("fly");
    Sight<Bird> flockmates = fly.sight(birds, vision);
    World world = model.world();
    fly.each(
        birds,
        me -> {
          Bird bird =
              turnBackAtEdge(steering.steer(me.state(), me.near(flockmates)), me, speed, world);
          me.become(bird);
          me.moveBy(speed * bird.vx, speed * bird.vy);
        });

    Measure vx = model.mean(birds, Bird::vx);
    Measure vy = model.mean(birds, Bird::vy);
    model.observe("alignment", census -> StrictMath.hypot(vx.in(census), vy.in(census)));
  }

  private static Bird randomHeading(Origin origin) {
    double angle = origin.dice().angle();
    return new Bird(StrictMath.cos(angle), StrictMath.sin(angle));
  }

  private static Bird turnBackAtEdge(Bird bird, Origin at, double speed, World world) {
    boolean hitsX = Moves.hitsSide(world, at.x() + speed * bird.vx);
    boolean hitsY = Moves.hitsEnd(world, at.y() + speed * bird.vy);
    return hitsX || hitsY ? new Bird(hitsX ? -bird.vx : bird.vx, hitsY ? -bird.vy : bird.vy) : bird;
  }
}
