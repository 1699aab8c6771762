import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Species;

public class Savers implements Model {
  record Saver(double wealth) {}

  @Override
  public void define(Blueprint model) {
    double wage = model.number("wage", 1, "The most that is earned in a step");
    Species<Saver> savers = model.species("saver", Saver.class, me -> new Saver(0));
    model.observe("wealth", model.sum(savers, Saver::wealth));
    model
        .stage("earn")
        .each(savers, me -> me.become(new Saver(me.state().wealth() + wage * me.dice().uniform())));
  }
}
