package org.ghostgrid.draw;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Census;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Events;
import org.ghostgrid.model.Global;
import org.ghostgrid.model.Grouping;
import org.ghostgrid.model.Measure;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Turns;
import org.ghostgrid.model.Values;

/**
 * What a drawn model declares for the whole world. All but the global need the strong clock, and
 * are left out without it.
 */
final class Government {
  record Entry(long hash, String word) {}

  record Policy(long hash, List<Long> past) {}

  private final Blueprint model;
  private final Luck luck;
  private final boolean inLockstep;
  private final List<Measure> measures = new ArrayList<>();
  private final List<Events<Entry>> logs = new ArrayList<>();

  Government(Blueprint model, Luck luck, boolean inLockstep) {
    this.model = model;
    this.luck = luck;
    this.inLockstep = inLockstep;
  }

  /** One that only reads and logs, and so holds no species. */
  Government sealed() {
    Government copy = new Government(model, luck, inLockstep);
    measures.stream().limit(1).forEach(copy.measures::add);
    copy.logs.addAll(logs);
    return copy;
  }

  boolean mayUse(double chance) {
    return inLockstep && luck.chance(chance);
  }

  void declare(List<Cast<?>> casts) {
    measures.add(casts.get(0).weight());
    while (mayUse(0.5)) {
      measure(luck.oneOf(casts));
    }
    while (mayUse(0.4)) {
      logs.add(model.events("log" + logs.size(), Entry.class));
    }
    while (luck.chance(0.4)) {
      List<Measure> earlier = List.copyOf(measures);
      long creed = model.dice().poisson(30);
      Global<Policy> policy =
          model.global(
              Policy.class,
              new Policy(model.dice().below(9), List.of()),
              (old, census, dice) ->
                  new Policy(
                      Shape.fold(old.past.hashCode(), hashOf(earlier, census)),
                      List.of(old.hash, creed, drawsOf(dice))));
      observe(census -> policy.in(census).hash);
    }
  }

  private static long drawsOf(Dice dice) {
    return Shape.fold(
        Cast.bits(dice.exponential(2) + dice.gamma(0.5, 2) + dice.logNormal(0, 1)),
        dice.binomial(dice.poisson(40), dice.uniform()),
        dice.weighted(1, 0, 2));
  }

  private <S extends Record> void measure(Cast<S> cast) {
    // Few distinct values or many, and some to be left out.
    boolean few = luck.chance(0.5);
    ToDoubleFunction<S> value =
        state -> {
          long hash = cast.shape().hash(state);
          return hash % 7 == 0
              ? Double.NaN
              : few ? hash % 3 * 0.5 * (hash >> 8 & 1) : Shape.amount(hash);
        };
    double middle = (model.world().x0() + model.world().x1()) / 2;
    Grouping<S> grouping =
        (state, x, y) -> (int) (cast.shape().hash(state) % 2) + (x < middle ? 0 : 1);
    for (Values group :
        luck.chance(0.5)
            ? List.of(model.values(cast.species(), value))
            : model.values(cast.species(), value, 3, grouping)) {
      List<Supplier<Measure>> all =
          List.of(
              group::count,
              group::mean,
              group::min,
              group::max,
              group::gini,
              () -> group.quantile(0.5),
              () -> group.quantile(luck.uniform()));
      all.stream().filter(one -> luck.chance(0.6)).forEach(one -> observe(one.get()));
      if (luck.chance(0.5)) {
        observe(group.sum());
        group.histogram("bins" + measures.size(), -0.7, luck.oneOf(1, 1e9), luck.between(1, 17));
      }
    }
  }

  private void observe(Measure measure) {
    model.observe("measure" + measures.size(), measure);
    measures.add(measure);
  }

  long read(Census census) {
    return hashOf(measures, census);
  }

  private static long hashOf(List<Measure> some, Census census) {
    return Shape.fold(some.stream().mapToLong(measure -> Cast.bits(measure.in(census))).toArray());
  }

  void maybeLog(Agent<?> me, long hash, double chance) {
    if (!logs.isEmpty() && me.dice().chance(chance)) {
      me.log(logs.get(me.dice().below(logs.size())), new Entry(hash, hash < 0 ? null : "so"));
    }
  }

  /** Says when a stage runs. */
  void time(Stage stage, boolean isSetup) {
    if (!isSetup && mayUse(0.15)) {
      stage.every(luck.between(1, 3));
    }
    if (mayUse(0.25)) {
      stage.takeCensus();
    }
    if (mayUse(0.2)) {
      stage.when(census -> read(census) % 3 != 0);
    }
  }

  /** The same for turns. */
  void time(Turns turns) {
    if (mayUse(0.1)) {
      turns.every(luck.between(1, 3));
    }
    if (mayUse(0.15)) {
      turns.takeCensus();
    }
    if (mayUse(0.1)) {
      turns.when(census -> read(census) % 3 != 0);
    }
  }

  /** Perhaps keeps the turns to a few, with priorities that often tie. */
  <S extends Record> void choose(Stage stage, Cast<S> cast) {
    if (mayUse(0.25)) {
      boolean few = luck.chance(0.6);
      double most = luck.oneOf(2, 10, 40, 400);
      stage.choose(
          cast.species(),
          state -> cast.shape().hash(state) % 4 != 0,
          census -> Math.floorMod(read(census), 100) * most / 100,
          state -> {
            long hash = cast.shape().hash(state);
            return hash % 11 == 0
                ? Double.NaN
                : few ? hash % 2 * 1.5 * (hash >> 8 & 1) : Shape.amount(hash);
          });
    }
  }

  /** Lets some roles ask others by id, by place and from pools. */
  void reach(Stage stage, List<Role<?>> askers, List<Role<?>> targets) {
    while (mayUse(0.55)) {
      new Dealings<>(stage, luck.oneOf(askers), luck.oneOf(targets))
          .declareFar(luck, model.world());
    }
  }
}
