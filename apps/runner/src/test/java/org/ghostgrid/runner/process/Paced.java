package org.ghostgrid.runner.process;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Reproducible;
import org.ghostgrid.models.PreyPredator;

/**
 * Prey and predators that a test can hold up or trip. From a given step on, a step takes a second
 * while a file named slow exists, which does not change the result.
 */
public final class Paced implements Model {
  record Pacer() {}

  @Override
  @Reproducible("it ends the process on purpose, to test what follows")
  public void define(Blueprint model) {
    new PreyPredator().define(model);
    int slowFrom = model.integer("slow-from", 12, "The first step that may be slow");
    int fault = model.integer("fault", 0, "In step 3, 1 throws and 2 ends the process");
    model
        .stage("pace")
        .each(
            model.species("pacer", Pacer.class, at -> new Pacer()),
            me -> {
              if (me.step() == 3 && fault == 1) {
                throw new IllegalStateException("tripped");
              } else if (me.step() == 3 && fault == 2) {
                killOwnProcess();
              } else if (me.step() >= slowFrom && Files.exists(Path.of("slow"))) {
                LockSupport.parkNanos(1_000_000_000);
              }
            });
  }

  /** As the kernel would. The engine stops a model that calls exit. */
  @Reproducible("it ends the process on purpose")
  private static void killOwnProcess() {
    try {
      new ProcessBuilder("kill", "-KILL", Long.toString(ProcessHandle.current().pid()))
          .start()
          .onExit()
          .join();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
