package org.ghostgrid.bench.probe;

import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Message;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Species;

/** Agents that send a coin to anybody, as a message. */
final class WealthModel implements Model {
  record Wallet(int coins) {}

  record Coin() {}

  @Override
  public void define(Blueprint model) {

    Species<Wallet> people = model.species("person", Wallet.class, origin -> new Wallet(5));
    Message<Wallet, Coin> gift =
        model
            .message(people, Coin.class)
            .handle((me, coin) -> me.become(new Wallet(me.state().coins + 1)));
    model
        .stage("give")
        .each(
            people,
            me -> {
              if (me.state().coins > 0) {
                me.become(new Wallet(me.state().coins - 1));
                me.send(gift, me.dice().below((int) me.census().count(people)), new Coin());
              }
            });
    model.observe("coins", model.sum(people, Wallet::coins));
  }
}
