package org.ghostgrid.release;

import static org.ghostgrid.release.Fold.bits;

import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Census;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Measure;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Tally;

/** The census, as rules read it. One species dies out, another appears, and that ends the run. */
public final class Reckoners implements Model {
  record Estate(long hash, double worth) {
    /** Of such different sizes that a sum which is not exact depends on the order. */
    static Estate of(long hash) {
      return new Estate(hash, Math.scalb(Fold.signed(hash), (int) (hash % 60)));
    }
  }

  @Override
  public void define(Blueprint model) {
    Species<Estate> elders =
        model.species(
            "elder",
            Estate.class,
            me ->
                Estate.of(
                    Fold.of(
                        Fold.origin(0, me),
                        me.rank(),
                        me.count(),
                        Fold.isOnStride(me, 7) ? 1 : 0)));
    Species<Estate> heirs = model.species("heir", Estate.class, me -> Estate.of(0));
    Tally spent = model.tally();
    Tally overflow = model.tally();
    Measure worth = model.sum(elders, Estate::worth);
    Measure mean = model.mean(heirs, Estate::worth);
    model.observe("spent", spent);
    model.observe("overflow", overflow);
    model.observe("unused", model.tally());
    model.observe("worth", worth);
    model.observe("elder-mean", model.mean(elders, Estate::worth));
    model.observe("heir-mean", mean);
    model.observe("mixed", census -> worth.in(census) / census.step() - spent.in(census));
    model.stopWhen(census -> census.count(elders) == 0 && census.step() > 7);
    model
        .stage("spend")
        .each(
            elders,
            me -> {
              Census last = me.census();
              long hash =
                  Fold.of(me.state().hash(), last.step(), last.count(heirs), draws(me.dice()));
              hash = Fold.of(hash, bits(worth.in(last)), bits(mean.in(last)), bits(spent.in(last)));
              me.become(Estate.of(hash));
              me.moveBy(9 * Fold.signed(hash), 1);
              if (me.step() > 2 && me.dice().chance(me.step() / 7.0 - 0.1)) {
                me.die();
                me.spawn(heirs, me.state());
              }
              me.add(spent, 1e30);
              me.add(spent, me.state().worth());
              me.add(spent, -1e30);
              me.add(overflow, me.step() == 2 ? Double.MAX_VALUE : Double.MIN_VALUE);
            });
    model
        .stage("inherit")
        .each(
            heirs,
            me -> {
              me.add(spent, me.state().worth());
              me.become(Estate.of(Fold.of(me.state().hash(), bits(spent.in(me.census())))));
            });
  }

  private static long draws(Dice dice) {
    return Fold.of(
        dice.below(1), dice.below(Integer.MAX_VALUE), bits(dice.angle()), bits(dice.gaussian()));
  }
}
