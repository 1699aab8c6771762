package org.ghostgrid.release;

import static org.ghostgrid.release.Fold.bits;

import java.util.List;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Global;
import org.ghostgrid.model.Measure;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Values;

/** Measures of values and their groups, globals, a table, and each kind of parameter. */
public final class Surveyors implements Model {
  enum Mood {
    CALM,
    WILD
  }

  record Band(String label, double rate, Mood mood) {}

  record Purse(long hash, double worth) {}

  record Policy(long hash, double levy) {}

  @Override
  public void define(Blueprint model) {
    boolean gaps = model.flag("gaps", false, "Whether some worths are NaN");
    String motto = model.text("motto", "none", "Goes into each hash");
    Mood mood = model.option("mood", Mood.CALM, "Which rows of the table count");
    List<Band> bands =
        model.table("bands", Band.class).stream().filter(band -> band.mood() == mood).toList();
    Species<Purse> purses =
        model.species(
            "purse", Purse.class, me -> new Purse(Fold.of(motto.hashCode(), me.shuffledRank()), 5));

    Values all = model.values(purses, Purse::worth);
    observe(model, "all", all);
    all.histogram("worth", 2, 9, 5);
    List<Values> districts =
        model.values(purses, Purse::worth, 3, (purse, x, y) -> y < 5 ? -1 : x < 20 ? 0 : 1);
    for (int k = 0; k < districts.size(); k++) {
      observe(model, "district-" + k, districts.get(k));
    }

    Measure median = all.quantile(0.5);
    Global<Policy> first =
        model.global(
            Policy.class,
            new Policy(1, 0),
            (old, census) -> new Policy(Fold.of(old.hash(), census.step()), median.in(census) / 9));
    Global<Policy> second =
        model.global(
            Policy.class,
            new Policy(2, 0),
            (old, census) ->
                new Policy(Fold.of(old.hash(), first.in(census).hash()), first.in(census).levy()));
    model.observe("levy", census -> second.in(census).levy());

    model
        .stage("earn")
        .each(
            purses,
            me -> {
              Policy policy = second.in(me.census());
              Band band = bands.get(me.dice().below(bands.size()));
              long hash =
                  Fold.of(
                      me.state().hash(),
                      policy.hash(),
                      bits(policy.levy()),
                      band.label().hashCode());
              // Rounded, so that some are equal.
              double worth = Math.rint(16 * band.rate() * Math.abs(Fold.signed(hash))) / 16;
              me.become(new Purse(hash, gaps && hash % 9 == 0 ? Double.NaN : worth));
              me.moveBy(6 * Fold.signed(hash), 3);
            });
  }

  private static void observe(Blueprint model, String name, Values values) {
    model.observe(name + "-count", values.count());
    model.observe(name + "-sum", values.sum());
    model.observe(name + "-mean", values.mean());
    model.observe(name + "-min", values.min());
    model.observe(name + "-max", values.max());
    model.observe(name + "-low", values.quantile(0.13));
    model.observe(name + "-gini", values.gini());
  }
}
