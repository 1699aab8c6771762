package lab;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Species;

/** A user's model, which can be made to fail, and waits in step 5 while a file named hold exists. */
public class Walkers implements Model {
  record Walker(String name) {}

  @Override
  public void define(Blueprint model) {
    int throwAt = model.integer("throw-at", -1, "The step that throws");
    int nanAt = model.integer("nan-at", -1, "The step that moves to NaN");
    Species<Walker> walkers = model.species("walker", Walker.class, at -> new Walker("w" + at.id()));
    model.stage("stroll").each(walkers, me -> {
      if (me.id() == 7 && me.step() == throwAt) {
        throw new IllegalStateException("tripped");
      }
      while (me.id() == 7 && me.step() == 5 && Files.exists(Path.of("hold"))) {
        LockSupport.parkNanos(10_000_000);
      }
      me.moveBy(me.id() == 7 && me.step() == nanAt ? Double.NaN : me.dice().gaussian(), 1);
    });
  }
}
