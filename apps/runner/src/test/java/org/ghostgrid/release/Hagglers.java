package org.ghostgrid.release;

import java.util.List;
import java.util.Optional;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.Pair;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.release.Fold.Memo;

/** Requests and pairs of several kinds that compete for the same targets, over several rounds. */
public final class Hagglers implements Model {
  record Bid(long hash, byte rank, int tries) {
    static Bid of(long hash, int tries) {
      return new Bid(hash, (byte) (hash % 3), tries);
    }

    /** Few values, so that ties are common. */
    double priority() {
      return Fold.pick(hash, -1.5, -0.0, 0.0, 0.0, 2.0, Double.POSITIVE_INFINITY);
    }
  }

  record Speech(String words, List<Long> hashes) {
    static Speech of(long hash) {
      return new Speech(hash % 4 == 0 ? null : "w" + hash % 1000, List.of(hash, ~hash));
    }

    long hash() {
      return Fold.of(String.valueOf(words).hashCode(), hashes.get(0), hashes.get(1));
    }
  }

  @Override
  public void define(Blueprint model) {
    Species<Memo> buyers = Fold.species(model, "buyer");
    Species<Memo> stalls = Fold.species(model, "stall");
    trade(model.stage("trade"), buyers, stalls);
    court(model.stage("court"), buyers, stalls);
  }

  private static void trade(Stage stage, Species<Memo> buyers, Species<Memo> stalls) {
    Sight<Memo> shops = stage.sight(stalls, 7);
    Sight<Memo> crowd = stage.sight(buyers, 4);
    Request<Memo, Memo, Bid> buy = stage.request(buyers, stalls, Bid.class).priority(Bid::priority);
    Request<Memo, Memo, Speech> chat = stage.request(buyers, stalls, Speech.class);
    Request<Memo, Memo, Bid> shove = stage.request(buyers, buyers, Bid.class);
    Request<Memo, Memo, Bid> hail = stage.request(stalls, buyers, Bid.class).priority(Bid::rank);
    buy.judge(
            Speech.class,
            (me, bid) -> {
              long hash = Fold.note(me, 1, bid.hash(), bid.rank(), bid.tries());
              if (hash % 5 == 0) {
                any(me, crowd).ifPresent(other -> me.ask(hail, other, Bid.of(hash, 0)));
              }
              live(me, stalls, 0.004);
              return me.dice().chance(0.5) ? Optional.of(Speech.of(hash)) : Optional.empty();
            },
            (me, speech) -> live(me, buyers, Fold.note(me, 2, speech.hash()) % 2 == 0 ? 0.03 : 0))
        .onRefusal(
            (me, bid) -> {
              long hash = Fold.note(me, 3, bid.hash());
              if (bid.tries() > 0) {
                any(me, shops).ifPresent(shop -> me.ask(buy, shop, Bid.of(hash, bid.tries() - 1)));
              }
            });
    chat.judge(
        Bid.class,
        (me, speech) -> Optional.of(Bid.of(Fold.note(me, 4, speech.hash()), -1)),
        (me, bid) -> me.moveBy(Fold.signed(Fold.note(me, 5, bid.hash(), bid.rank())), 0.1));
    shove.handle(
        (me, bid) -> {
          long hash = Fold.note(me, 6, bid.hash());
          me.moveBy(2 * Fold.signed(hash), 2 * me.dice().gaussian());
          if (bid.tries() > 0) {
            any(me, crowd).ifPresent(next -> me.ask(shove, next, Bid.of(hash, bid.tries() - 1)));
          }
          live(me, buyers, 0.01);
        });
    hail.judge(
            Memo.class,
            (me, bid) -> Optional.of(new Memo(Fold.note(me, 7, bid.hash()))),
            (me, memo) -> Fold.note(me, memo.hash()))
        .onRefusal((me, bid) -> Fold.note(me, 8, bid.hash()));
    stage.each(
        buyers,
        me -> {
          live(me, buyers, 0.02);
          for (Neighbour<Memo> shop : me.near(shops)) {
            long hash = Fold.note(me, shop.state().hash());
            me.ask(buy, shop, Bid.of(hash, 3));
            if (hash % 3 == 0) {
              me.ask(chat, shop, Speech.of(hash));
              me.ask(buy, shop, Bid.of(hash, 0));
            }
          }
          any(me, crowd).ifPresent(other -> me.ask(shove, other, Bid.of(me.id(), 2)));
        });
  }

  private static void court(Stage stage, Species<Memo> buyers, Species<Memo> stalls) {
    Sight<Memo> crowd = stage.sight(buyers, 5);
    Sight<Memo> shops = stage.sight(stalls, 5);
    Request<Memo, Memo, Bid> meddle = stage.request(buyers, buyers, Bid.class);
    meddle.judge(
        Memo.class,
        (me, bid) -> {
          live(me, buyers, 0.03);
          return Optional.of(new Memo(Fold.note(me, 9, bid.hash())));
        },
        (me, memo) -> Fold.note(me, 10, memo.hash()));
    Pair<Memo, Memo, Bid> dance =
        stage.pair(
            buyers,
            buyers,
            Bid.class,
            (me, partner, bid) -> {
              long hash = Fold.note(me, 11, partner.hash(), bid.hash());
              any(me, crowd).ifPresent(other -> me.ask(meddle, other, Bid.of(hash, 0)));
            },
            (me, partner, bid) -> {
              me.moveBy(3 * Fold.signed(Fold.note(me, 12, partner.hash(), bid.hash())), -1);
              live(me, buyers, 0.05);
            });
    dance
        .priority(Bid::priority)
        .onRefusal(
            (me, bid) -> {
              Bid next = Bid.of(Fold.note(me, 13, bid.hash()), bid.tries() - 1);
              if (bid.tries() > 0) {
                any(me, crowd).ifPresent(other -> me.propose(dance, other, next));
              }
            });
    Pair.Effect<Memo, Memo, Speech> sign =
        (me, partner, speech) -> Fold.note(me, 14, partner.hash(), speech.hash());
    Pair<Memo, Memo, Speech> hire = stage.pair(stalls, buyers, Speech.class, sign, sign);
    Pair<Memo, Memo, Speech> apply = stage.pair(buyers, stalls, Speech.class, sign, sign);
    stage.each(
        stalls,
        me -> me.near(crowd).forEach(other -> me.propose(hire, other, Speech.of(other.id()))));
    stage.each(
        buyers,
        me -> {
          for (int i = 0; i < 2; i++) {
            Bid bid = Bid.of(Fold.note(me, i), 2);
            any(me, crowd).ifPresent(other -> me.propose(dance, other, bid));
          }
          any(me, shops).ifPresent(shop -> me.propose(apply, shop, Speech.of(me.id())));
          any(me, crowd).ifPresent(other -> me.ask(meddle, other, Bid.of(me.id(), 0)));
          live(me, buyers, 0.02);
        });
  }

  private static Optional<Neighbour<Memo>> any(Agent<Memo> me, Sight<Memo> sight) {
    Neighbours<Memo> near = me.near(sight);
    return near.size() == 0
        ? Optional.empty()
        : Optional.of(near.get(me.dice().below(near.size())));
  }

  private static void live(Agent<Memo> me, Species<Memo> kind, double chance) {
    if (me.dice().chance(chance)) {
      Fold.note(me, me.spawn(kind, me.state(), 1.5, -1.5));
    } else if (me.dice().chance(chance)) {
      me.die();
    }
  }
}
