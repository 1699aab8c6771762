package org.ghostgrid.models;

import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Neighbour;

/** The parameters of flocking, which are the same in two dimensions and in three. */
record Steering(
    double vision, double speed, double separation, double cohere, double separate, double match) {
  static Steering of(Blueprint model) {
    Steering steering =
        new Steering(
            model.number("vision", 15, "How far a bird sees"),
            model.number("speed", 1, "How far a bird flies in a step"),
            model.number("separation", 1, "How near another bird is too near"),
            model.number("cohere", 0.03, "Weight of steering towards the others"),
            model.number("separate", 0.015, "Weight of steering clear of those too near"),
            model.number("match", 0.05, "Weight of matching the others' headings"));
    model.require(
        steering.vision >= 0 && steering.separation >= 0,
        "vision and separation must not be negative");
    return steering;
  }

  /** The weight of the offset to another bird. */
  double pull(Neighbour<?> other) {
    return other.distanceSquared() < separation * separation ? cohere - separate : cohere;
  }
}
