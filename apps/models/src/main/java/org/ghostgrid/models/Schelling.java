package org.ghostgrid.models;

import java.util.function.Function;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Founder;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Pool;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;

/** Schelling's model of segregation, as Agents.jl has it. */
public final class Schelling implements Model {
  /** One of group 1 or 2, or of any other that a file gives. */
  public record Resident(int group, boolean happy) {
    public Resident {
      if (group < 1) {
        throw new IllegalArgumentException("groups are numbered from 1, since 0 is a vacant cell");
      }
    }
  }

  private record Move() {}

  @Override
  public String description() {
    return "Residents of two groups, who move until enough of their neighbours are like them";
  }

  @Override
  public void define(Blueprint model) {
    int radius = model.integer("radius", 1, "How many cells away a neighbour may be");
    int wanted = model.integer("wanted", 3, "Neighbours of its group that make a resident happy");
    Function<Founder, Resident> mix =
        one -> new Resident(1 + (int) (one.shuffledRank() % 2), false);
    Species<Resident> all = model.species("resident", Resident.class, mix).onePerCell(1);
    all.colour(0xe69f00, "group 1", one -> one.group == 1).colour(0x0072b2, "group 2", one -> true);
    Layer<IntCell> homes = model.countLayer("homes", 1, all, Resident::group);

    Stage settle = model.stage("settle");
    Sight<IntCell> around = settle.square(homes, radius);
    Pool<IntCell> vacant = settle.pool(homes, home -> home.value() == 0);
    Request<Resident, IntCell, Move> move = settle.claim(all, homes, Move.class);
    move.onRefusal((me, again) -> me.askAny(move, vacant, again));
    settle.each(
        all,
        me -> {
          // Its own home is in sight too.
          int alike = -1;
          for (Neighbour<IntCell> home : me.near(around)) {
            alike += home.state().value() == me.state().group ? 1 : 0;
          }
          me.become(new Resident(me.state().group, alike >= wanted));
          if (alike < wanted) {
            me.askAny(move, vacant, new Move());
          }
        });

    model.observe("happy", model.sum(all, one -> one.happy ? 1 : 0));
  }
}
