package org.ghostgrid.runner.checkpoint;

import java.util.List;
import java.util.stream.Stream;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Message;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Tally;
import org.ghostgrid.model.Walk;

/**
 * Has some of all that a checkpoint holds. The stored sample comes from it, so it must not change.
 */
public final class Hamlet implements Model {
  enum Trade {
    SMITH,
    MILLER
  }

  record Purse(int coins, Double debt) {}

  record Villager(String name, Trade trade, Purse purse, List<Long> friends, double worth) {}

  record Greeting(long from, String words) {}

  @Override
  public void define(Blueprint model) {
    Species<Villager> villagers =
        model.species(
            "villager",
            Villager.class,
            at ->
                new Villager(
                    "Zo\u00eb " + at.id(),
                    at.id() % 2 == 0 ? Trade.SMITH : Trade.MILLER,
                    new Purse(-3, null),
                    List.of(),
                    0));
    Network<Villager, Villager> kin =
        model
            .network("kin", villagers, villagers)
            .wire(me -> me.linkTo((me.rank() + 1) % me.targets(), 0.5));
    Message<Villager, Greeting> greeting =
        model.message(villagers, Greeting.class).handle(Hamlet::hear);
    Layer<IntCell> age = model.integerLayer("age", 2, at -> (int) at.x());
    Tally born = model.tally();
    Stage day = model.stage("day");
    Walk<Villager, Villager> elders = day.incoming(kin);
    day.each(age, cell -> cell.become(new IntCell(cell.state().value() + 1)));
    day.each(
        villagers,
        me -> {
          Villager was = me.state();
          double worth = was.worth + me.links(elders).size() + born.in(me.census());
          me.become(new Villager(was.name, was.trade, was.purse, was.friends, worth));
          me.moveBy(9 * me.dice().uniform(), 1, 2);
          me.send(greeting, me.dice().below(6), new Greeting(me.id(), "good day"));
          if (me.dice().chance(0.2)) {
            me.linkTo(kin, me.spawn(villagers, was), 2);
            me.add(born, 1);
          }
        });
    model.observe("born", born);
    model.observe("worth", model.sum(villagers, Villager::worth));
  }

  private static void hear(Agent<Villager> me, Greeting greeting) {
    Villager was = me.state();
    Purse purse = new Purse(was.purse.coins + greeting.words.length(), 0.25);
    List<Long> friends = Stream.concat(was.friends.stream(), Stream.of(greeting.from)).toList();
    me.become(new Villager(was.name, was.trade, purse, friends, was.worth));
  }
}
