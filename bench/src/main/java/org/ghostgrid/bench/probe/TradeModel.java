package org.ghostgrid.bench.probe;

import org.ghostgrid.bench.probe.WealthModel.Coin;
import org.ghostgrid.bench.probe.WealthModel.Wallet;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;

/** Agents that move, and give a coin to a neighbour by a request. */
final class TradeModel implements Model {
  @Override
  public void define(Blueprint model) {
    Species<Wallet> people = model.species("person", Wallet.class, origin -> new Wallet(5));
    Stage give = model.stage("give");
    Sight<Wallet> around = give.sight(people, 1.5);
    Request<Wallet, Wallet, Coin> gift =
        give.request(people, people, Coin.class)
            .handle((me, coin) -> me.become(new Wallet(me.state().coins() + 1)));
    give.each(
        people,
        me -> {
          Neighbours<Wallet> others = me.near(around);
          if (me.state().coins() > 0 && others.size() > 0) {
            me.become(new Wallet(me.state().coins() - 1));
            me.ask(gift, others.get(me.dice().below(others.size())), new Coin());
          }
          me.moveBy(me.dice().uniform() - 0.5, me.dice().uniform() - 0.5);
        });
    model.observe("coins", model.sum(people, Wallet::coins));
  }
}
