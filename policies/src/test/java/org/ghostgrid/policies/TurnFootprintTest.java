package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.policy.TurnSizes;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.draw.Seeds;
import org.ghostgrid.model.Actor;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Turns;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.sim.Cluster;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Every turn reads and changes all that its reach allows, in a world with room for many tiles and
 * long chains. So a footprint or a margin that is a little too small shows, as it seldom does in
 * the small worlds that the interpreter can run. The same stage with no reach is the one loop.
 */
class TurnFootprintTest {
  record Mark(long hash) {}

  /** What the turns touch. The footprint is worked out in another way for each. */
  enum Touch {
    AGENTS,
    FINEST_CELLS,
    COARSE_CELLS,
    COUNTED_CELLMATES
  }

  /** The sizes are those of cells, beside a finest layer of size 1. */
  record Greedy(Touch touch, double reach, double coarse, double counted, boolean isBounded)
      implements Model {
    @Override
    public void define(Blueprint model) {
      Species<Mark> all = model.species("mark", Mark.class, at -> new Mark(at.id()));
      Turns turns = model.turns("touch");
      if (isBounded) {
        turns.within(reach);
      }
      if (touch == Touch.AGENTS) {
        turns.each(all, me -> me.square(all, reach).forEach(other -> meet(me, other)));
        return;
      }
      Layer<IntCell> finest = model.integerLayer("finest", 1, at -> 0);
      Layer<IntCell> ground =
          touch == Touch.FINEST_CELLS ? finest : model.integerLayer("coarse", coarse, at -> 0);
      Layer<IntCell> seen =
          touch == Touch.COUNTED_CELLMATES
              ? model.countLayer("counts", counted, all, mark -> (int) (mark.hash & 0xfff))
              : ground;
      turns.each(
          all,
          me -> {
            for (Actor<IntCell> cell : me.square(seen, stepsIn(seen))) {
              hear(me, cell.state().value());
            }
            for (Actor<IntCell> cell : me.square(ground, stepsIn(ground))) {
              cell.become(new IntCell((int) me.state().hash));
              if (2 * reach >= Math.max(ground.cellWidth(), ground.cellHeight())) {
                cell.here(all).forEach(other -> meet(me, other));
              }
            }
          });
    }

    private int stepsIn(Layer<?> layer) {
      return (int) Math.ceil(reach / Math.max(layer.cellWidth(), layer.cellHeight()));
    }

    private static void meet(Actor<Mark> me, Actor<Mark> other) {
      hear(me, other.state().hash);
      hear(other, me.state().hash);
    }

    private static void hear(Actor<Mark> one, long news) {
      one.become(new Mark(HashKeys.with(one.state().hash, news)));
    }

    Greedy unbounded() {
      return new Greedy(touch, reach, coarse, counted, false);
    }

    /** About how far a turn touches. */
    double extent() {
      return switch (touch) {
        case AGENTS -> reach;
        case FINEST_CELLS -> Math.ceil(reach) + 0.5;
        case COARSE_CELLS, COUNTED_CELLMATES -> coarse * (Math.ceil(reach / coarse) + 0.5);
      };
    }
  }

  @ParameterizedTest
  @EnumSource
  void turnsThatTouchAllTheyMayGiveTheBitsOfOneLoop(Touch touch) {
    Seeds.upTo(40).forEach(seed -> check(touch, seed));
  }

  private static void check(Touch touch, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double coarse = random.nextDouble(1.2, 3);
    double reach =
        switch (touch) {
          case AGENTS -> random.nextDouble(0.1, seed % 2 == 0 ? 0.5 : 4);
          case FINEST_CELLS -> random.nextInt(3) + random.nextDouble(0.05, 0.6);
          case COARSE_CELLS -> coarse * random.nextDouble(0.1, 1.5);
          case COUNTED_CELLMATES -> coarse * random.nextDouble(0.5, 0.8);
        };
    Greedy model = new Greedy(touch, reach, coarse, coarse * random.nextDouble(0.85, 1.2), true);
    double side = Math.rint(70 * model.extent());
    Space space = new Space(new Rect(0, 0, side, side), random.nextBoolean(), random.nextBoolean());
    Scenario scenario =
        Scenario.of(model, space)
            .withSeed(seed)
            .withSteps(2)
            .with(new Population(0, random.nextInt(1500, 5000), space.bounds()));
    String expected =
        Cluster.of(space, 1).run(scenario.withModel(model.unbounded())).outcome().digest();
    for (int peers : new int[] {1, random.nextInt(2, 7)}) {
      TurnSizes sizes =
          new TurnSizes(5000, random.nextInt(12, 30), random.nextInt(1, 9), random.nextInt(1, 5));
      Cluster cluster =
          Cluster.of(space, peers).withThreads(random.nextInt(1, 3)).withTurnSizes(sizes);
      assertThat(cluster.run(scenario).outcome().digest())
          .as("%s on %s", model, cluster)
          .isEqualTo(expected);
    }
  }
}
