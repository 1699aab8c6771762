package org.ghostgrid.release;

import java.util.List;
import java.util.Optional;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Link;
import org.ghostgrid.model.Message;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Network;
import org.ghostgrid.model.Pair;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Walk;
import org.ghostgrid.release.Fold.Memo;

/** Five species and three networks, whose links are walked, asked along, made and cut. */
public final class Guilds implements Model {
  private record Society(
      Species<Memo> hermits,
      Species<Memo> members,
      Species<Memo> halls,
      Network<Memo, Memo> friends,
      Network<Memo, Memo> seats,
      Message<Memo, Memo> invite) {}

  @Override
  public void define(Blueprint model) {
    double radius = model.number("radius", 5, "how far members see; with 0, they have no sight");
    int churn = model.integer("churn", 1, "with 0, no agent or link is made or lost");
    Species<Memo> hermits = Fold.species(model, "hermit");
    Species<Memo> members = Fold.species(model, "member");
    Species<Memo> halls = Fold.species(model, "hall");
    Species<Memo> patrons = Fold.species(model, "patron");
    Species<Memo> statues = Fold.species(model, "statue");
    Network<Memo, Memo> friends = model.network("friends", members, members);
    friends.wire(
        me -> {
          me.linkToNearest(2, 1);
          long other = me.dice().below((int) me.targets());
          for (double weight : new double[] {0.5, -2, 0.5}) {
            me.linkTo(Fold.isOnStride(me, 9) ? me.rank() : other, weight);
          }
        });
    Network<Memo, Memo> seats =
        model.network("seats", members, halls).wire(me -> me.linkToNearest(2, me.rank() % 3));
    Network<Memo, Memo> gifts =
        model.network("gifts", patrons, statues).wire(me -> me.linkToNearest(99, me.x()));
    Message<Memo, Memo> invite =
        model
            .message(members, Memo.class)
            .handle((me, from) -> me.linkFrom(friends, from.hash(), 7));
    Society society = new Society(hermits, members, halls, friends, seats, invite);

    Stage roam = model.stage("roam");
    Walk<Memo, Memo> given = roam.outgoing(gifts);
    Walk<Memo, Memo> admirers = roam.incoming(friends);
    Sight<Memo> near = radius > 0 ? roam.sight(members, radius) : null;
    roam.each(hermits, me -> wander(me, 0));
    roam.each(patrons, me -> wander(me, Fold.links(0, me.links(given), Memo::hash)));
    roam.each(
        members,
        me -> {
          long hash = near == null ? 0 : Fold.all(0, me.near(near), Memo::hash);
          wander(me, Fold.links(hash, me.links(admirers), Memo::hash));
        });
    talk(model.stage("talk"), society, churn > 0);
    if (churn > 0) {
      rewire(model.stage("rewire"), society);
    }
  }

  private static void wander(Agent<Memo> me, long seen) {
    me.moveBy(6 * Fold.signed(Fold.note(me, seen)), 6 * me.dice().gaussian(), 2);
  }

  private static void talk(Stage stage, Society society, boolean churn) {
    Walk<Memo, Memo> out = stage.outgoing(society.friends);
    Walk<Memo, Memo> in = stage.incoming(society.friends);
    Walk<Memo, Memo> seats = stage.outgoing(society.seats);
    Walk<Memo, Memo> seated = stage.incoming(society.seats);
    Request<Memo, Memo, Memo> call =
        stage
            .request(society.halls, society.members, Memo.class)
            .handle((me, memo) -> Fold.note(me, Fold.links(memo.hash(), me.links(in), Memo::hash)));
    Request<Memo, Memo, Memo> dues = stage.request(society.members, society.halls, Memo.class);
    dues.handle(
        (me, memo) -> {
          Fold.note(me, 1, memo.hash());
          any(me, me.links(seated)).ifPresent(member -> me.ask(call, member, me.state()));
        });
    Request<Memo, Memo, Memo> favour = stage.request(society.members, society.members, Memo.class);
    favour
        .priority(memo -> memo.hash() & 1)
        .judge(
            Memo.class,
            (me, memo) ->
                Optional.of(new Memo(Fold.note(me, 2, memo.hash()))).filter(m -> m.hash() > 0),
            (me, memo) -> Fold.note(me, 3, memo.hash()))
        .onRefusal(
            (me, memo) -> {
              if (Fold.note(me, 4, memo.hash()) % 8 == 0 && churn) {
                any(me, me.links(out)).ifPresent(me::unlink);
              }
            });
    Pair.Effect<Memo, Memo, Memo> bond =
        (me, partner, terms) -> Fold.note(me, 5, partner.hash(), terms.hash());
    Pair<Memo, Memo, Memo> pact =
        stage
            .pair(society.members, society.members, Memo.class, bond, bond)
            .onRefusal((me, terms) -> Fold.note(me, 6, terms.hash()));
    stage.each(
        society.members,
        me -> {
          List<Link<Memo>> mine = me.links(out);
          List<Link<Memo>> theirs = me.links(in);
          for (Link<Memo> friend : mine) {
            me.ask(favour, friend, new Memo(Fold.note(me, me.links(out).size())));
          }
          Fold.note(me, Fold.links(Fold.links(0, theirs, Memo::hash), mine, Memo::hash));
          any(me, theirs).ifPresent(other -> me.propose(pact, other, me.state()));
          any(me, me.links(seats)).ifPresent(hall -> me.ask(dues, hall, me.state()));
        });
  }

  private static void rewire(Stage stage, Society society) {
    Walk<Memo, Memo> out = stage.outgoing(society.friends);
    Walk<Memo, Memo> in = stage.incoming(society.friends);
    Walk<Memo, Memo> seated = stage.incoming(society.seats);
    stage.each(
        society.members,
        me -> {
          Optional<Link<Memo>> friend = any(me, me.links(out));
          // It may be dead. Five hermits, 90 members and eight halls are numbered in turn; the run
          // with no hermits has its members' ids from a file, and its halls' far above.
          long stranger = me.dice().below(150);
          boolean inTurn = me.census().count(society.hermits) > 0;
          boolean member =
              inTurn ? stranger >= 5 && stranger < 95 : stranger < 60 && stranger % 3 == 0;
          boolean hall = inTurn && stranger >= 95 && stranger < 103;
          switch (me.dice().below(12)) {
            case 0 -> friend.ifPresent(me::unlink);
            case 1 -> me.links(in).forEach(me::unlink);
            case 2 -> {
              double weight = me.dice().gaussian();
              if (member) {
                me.linkTo(society.friends, stranger, weight);
              }
            }
            case 3 -> {
              if (member) {
                me.linkFrom(society.friends, stranger, -0.0);
              }
            }
            case 4 -> me.linkTo(society.friends, me.id(), 3);
            case 5 ->
                friend.ifPresent(same -> me.linkTo(society.friends, same.id(), same.weight()));
            case 6 ->
                friend.ifPresent(other -> me.send(society.invite, other.id(), new Memo(me.id())));
            case 7 -> {
              long child = me.spawn(society.members, me.state(), 25, 25);
              me.linkTo(society.friends, child, 4);
              me.linkFrom(society.friends, child, 5);
            }
            default -> {
              if (hall) {
                me.linkTo(society.seats, stranger, 6);
              }
            }
          }
          if (me.dice().chance(0.06)) {
            me.die();
          }
          Fold.note(me, Fold.links(0, me.links(out), Memo::hash));
        });
    stage.each(
        society.halls,
        me -> {
          any(me, me.links(seated)).ifPresent(me::unlink);
          me.linkFrom(society.seats, me.spawn(society.members, me.state()), 8);
          if (me.dice().chance(0.03)) {
            me.die();
          }
        });
  }

  private static Optional<Link<Memo>> any(Agent<Memo> me, List<Link<Memo>> links) {
    return links.isEmpty()
        ? Optional.empty()
        : Optional.of(links.get(me.dice().below(links.size())));
  }
}
