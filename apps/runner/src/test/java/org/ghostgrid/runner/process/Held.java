package org.ghostgrid.runner.process;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.locks.LockSupport;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Reproducible;

/**
 * A shipped model whose steps are slow, and whose last step waits, while a file named slow exists.
 */
public final class Held implements Model {
  static final List<String> SCENARIOS =
      List.of(
          "flocking",
          "prey-predator",
          "grid-predation",
          "virus",
          "city-sir",
          "code-hosting",
          "gossip",
          "epidemic",
          "sugarscape",
          "schelling",
          "evacuation",
          "commuters",
          "opinions",
          "contagion");
  static final int STEPS = 80;

  record Pacer() {}

  @Override
  @Reproducible("the clock only says how long to wait")
  public void define(Blueprint model) {
    String name =
        SCENARIOS.get(model.integer("scenario", 0, "Which model, by its place in the list"));
    ServiceLoader.load(Model.class).stream()
        .map(ServiceLoader.Provider::get)
        .filter(one -> one.name().equals(name))
        .findFirst()
        .orElseThrow()
        .define(model);
    model
        .stage("pace")
        .each(
            model.species("pacer", Pacer.class, at -> new Pacer()),
            me -> {
              long endNs = System.nanoTime() + 150_000_000;
              while (Files.exists(Path.of("slow"))
                  && (me.step() == STEPS || System.nanoTime() < endNs)) {
                LockSupport.parkNanos(10_000_000);
              }
            });
  }
}
