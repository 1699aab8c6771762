package org.ghostgrid.runner.view;

import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;

/** Dots that drift east at a speed, in colours that the tests look for. */
public final class Dots implements Model {
  static final int RED = 0xff0000;
  static final int BLUE = 0x0000ff;
  static final String MARKUP = "</script><b id=\"bold\">&amp;";

  /** A dot. Those that start in the upper half are red. */
  public record Dot(boolean red, int age, String note) {}

  @Override
  public void define(Blueprint model) {
    double speed = model.number("speed", 0, "How far a dot goes in a step");
    int fatal = model.integer("fatal", -1, "The step in which the rule throws");
    boolean faulty = model.integer("faulty", 0, "1 for colours that throw") == 1;
    Species<Dot> dots = model.species("dot", Dot.class, dot -> new Dot(dot.y() > 50, 0, MARKUP));
    dots.colour(BLUE)
        .colour(
            RED,
            MARKUP,
            dot -> {
              if (faulty) {
                throw new IllegalStateException("no paint");
              }
              return dot.red;
            });
    Stage drift = model.stage("drift");
    drift.sight(dots, 10);
    drift.each(
        dots,
        me -> {
          if (me.step() == fatal) {
            throw new IllegalStateException("fatal");
          }
          me.become(new Dot(me.state().red, me.state().age + 1, MARKUP));
          me.moveBy(speed, 0);
        });
    model.observe("age", model.sum(dots, Dot::age));
  }
}
