package org.ghostgrid.model;

import java.util.Locale;

/**
 * An agent-based model: its parameters, species, stages and observations.
 *
 * <p>Rules run on many threads and many peers at once. They give the same bits everywhere as long
 * as they change nothing but through {@link Agent}, draw only from {@link Agent#dice()}, and take
 * transcendental functions from {@link StrictMath}.
 */
@FunctionalInterface
public interface Model {
  /**
   * Declares the model. It is called once or more on every peer, and must do the same each time.
   */
  void define(Blueprint model);

  /**
   * The name that a config uses; by default the class's, so {@code PreyPredator} is {@code
   * prey-predator}.
   */
  default String name() {
    return getClass()
        .getSimpleName()
        .replaceAll("(?<=[a-z0-9])(?=[A-Z])", "-")
        .toLowerCase(Locale.ROOT);
  }

  /** One line for the list of models. */
  default String description() {
    return "";
  }
}
