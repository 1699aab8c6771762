package org.ghostgrid.draw;

import java.util.List;
import java.util.Optional;
import org.ghostgrid.model.Actor;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Group;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Partner;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.UndirectedNetwork;
import org.ghostgrid.model.Wiring;
import org.jspecify.annotations.Nullable;

/** A network of a drawn model. */
record Bonds<S extends Record, T extends Record>(Network<S, T> network, Cast<S> from, Cast<T> to) {
  /** With few weights, so that links that are alike in everything are common. */
  private static final List<Double> WEIGHTS = List.of(1.0, 1.0, -0.0, 0.0, -2.5);

  static <S extends Record, T extends Record> Bonds<?, ?> declare(
      Blueprint model, String name, Cast<S> from, Cast<T> to, Luck luck) {
    double kind = luck.uniform();
    if (kind < 0.4) {
      return new Bonds<>(undirected(model, name, from, new Luck(Cast.bits(kind))), from, from);
    }
    Network<S, T> network = model.network(name, from.species(), to.species());
    if (kind < 0.88) {
      network.wire(me -> wire(me, from.shape().hash(me.state())));
    }
    return new Bonds<>(network, from, to);
  }

  private static <S extends Record> Network<S, S> undirected(
      Blueprint model, String name, Cast<S> cast, Luck luck) {
    UndirectedNetwork<S> network = model.undirectedNetwork(name, cast.species());
    return switch (luck.between(0, 6)) {
      case 0 -> network;
      case 1 -> network.random(luck.oneOf(0, 0.5, 3, 6));
      case 2 -> network.smallWorld(2 * luck.between(0, 3), luck.oneOf(0, 0.3, 1));
      case 3 -> network.scaleFree(luck.between(1, 3));
      default -> network.wire(me -> wire(me, cast.shape().hash(me.state())));
    };
  }

  private static void wire(Wiring<?> me, long state) {
    Dice dice = me.dice();
    me.linkToNearest(dice.below(4), me.count() + (Cast.hashOf(me) ^ state) % 2);
    for (int left = dice.below(3); left > 0 && me.targets() > 0; left--) {
      me.linkTo(
          ((dice.chance(0.8) ? me.rank() : me.shuffledRank()) + dice.below(3)) % me.targets(),
          weight(dice));
    }
  }

  private static double weight(Dice dice) {
    return WEIGHTS.get(dice.below(WEIGHTS.size()));
  }

  /** Links an agent, at whichever end it can be, if the network joins the two species. */
  @SuppressWarnings("unchecked")
  void tie(Agent<?> me, Cast<?> own, Cast<?> others, long other) {
    if (own == from && others == to && (own != to || me.dice().chance(0.7))) {
      ((Agent<S>) me).linkTo(network, other, weight(me.dice()));
    } else if (own == to && others == from) {
      ((Agent<T>) me).linkFrom(network, other, weight(me.dice()));
    }
  }

  /** Empty unless the network joins the two species. */
  @SuppressWarnings("unchecked")
  <O extends Record> Optional<Group<Partner<O>>> partnersOf(
      Actor<?> me, @Nullable Cast<?> own, Cast<O> others) {
    if (own == from && others == to && (own != to || me.dice().chance(0.5))) {
      return Optional.of(((Actor<S>) me).links((Network<S, O>) network));
    }
    return own == to && others == from
        ? Optional.of(((Actor<T>) me).incoming((Network<O, T>) network))
        : Optional.empty();
  }

  Lens<T> outgoing(Stage stage, Luck luck) {
    return Lens.along(to, stage.outgoing(network), from, luck);
  }

  Lens<S> incoming(Stage stage, Luck luck) {
    return Lens.along(from, stage.incoming(network), to, luck);
  }
}
