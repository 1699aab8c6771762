package org.ghostgrid.bench;

import java.util.List;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.models.Flocking;
import sim.engine.SimState;
import sim.engine.Steppable;
import sim.field.continuous.Continuous2D;
import sim.util.Bag;
import sim.util.Double2D;

/**
 * The flocking rule in MASON, with the default parameters, as fast as we could make it: cells as
 * wide as the vision, one reused bag, one steppable for all birds, and positions kept in the birds
 * so that the exact radius costs no hash look-up. It does not observe the alignment.
 */
final class MasonFlocking extends SimState {
  private static final long serialVersionUID = 1;
  private static final double VISION = 15;
  private static final double SPEED = 1;
  private static final double SEPARATION = 1;
  private static final double COHERE = 0.03;
  private static final double SEPARATE = 0.015;
  private static final double MATCH = 0.05;

  static final class Bird {
    double x;
    double y;
    double vx;
    double vy;
    double nextVx;
    double nextVy;
  }

  final transient Bird[] birds;
  private final Continuous2D sky;
  private final Bag candidates = new Bag();

  /** Starts from the given birds, which take their turns in that order. */
  MasonFlocking(double side, List<AgentRow> initial) {
    super(Scenario.SEED);
    sky = new Continuous2D(VISION, side, side);
    birds = new Bird[initial.size()];
    start();
    for (int i = 0; i < birds.length; i++) {
      AgentRow row = initial.get(i);
      Bird bird = new Bird();
      bird.x = row.x();
      bird.y = row.y();
      bird.vx = ((Flocking.Bird) row.state()).vx();
      bird.vy = ((Flocking.Bird) row.state()).vy();
      sky.setObjectLocation(bird, new Double2D(bird.x, bird.y));
      birds[i] = bird;
    }
    schedule.scheduleRepeating((Steppable) state -> fly());
  }

  void runSteps(int steps) {
    for (int step = 0; step < steps; step++) {
      schedule.step(this);
    }
  }

  private void fly() {
    for (Bird bird : birds) {
      steer(bird);
    }
    for (Bird bird : birds) {
      bird.vx = bird.nextVx;
      bird.vy = bird.nextVy;
      bird.x = sky.stx(bird.x + SPEED * bird.vx);
      bird.y = sky.sty(bird.y + SPEED * bird.vy);
      sky.setObjectLocation(bird, new Double2D(bird.x, bird.y));
    }
  }

  private void steer(Bird bird) {
    sky.getNeighborsWithinDistance(new Double2D(bird.x, bird.y), VISION, true, false, candidates);
    double ax = 0;
    double ay = 0;
    int seen = 0;
    for (int i = 0; i < candidates.numObjs; i++) {
      Bird other = (Bird) candidates.objs[i];
      double dx = sky.tdx(other.x, bird.x);
      double dy = sky.tdy(other.y, bird.y);
      double distanceSquared = dx * dx + dy * dy;
      if (distanceSquared <= VISION * VISION && other != bird) {
        double pull = distanceSquared < SEPARATION * SEPARATION ? COHERE - SEPARATE : COHERE;
        ax += pull * dx + MATCH * other.vx;
        ay += pull * dy + MATCH * other.vy;
        seen++;
      }
    }
    double vx = bird.vx + ax / Math.max(seen, 1);
    double vy = bird.vy + ay / Math.max(seen, 1);
    double length = Math.sqrt(vx * vx + vy * vy);
    bird.nextVx = length == 0 ? bird.vx : vx / length;
    bird.nextVy = length == 0 ? bird.vy : vy / length;
  }
}
