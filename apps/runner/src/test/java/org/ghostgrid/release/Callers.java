package org.ghostgrid.release;

import static org.ghostgrid.release.Fold.note;

import java.util.Optional;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Events;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Pool;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Tally;
import org.ghostgrid.release.Fold.Memo;

/** Requests out of sight, to pools, ids and places; stages for a chosen few; and events. */
public final class Callers implements Model {
  record Call(long from, int tries) {}

  /** It remembers one who called, who may since have died. */
  record Desk(long hash, int seats, long caller) {}

  record Served(long caller, double worth, boolean last, String remark) {}

  @Override
  public void define(Blueprint model) {
    Species<Memo> callers = Fold.species(model, "caller");
    Species<Desk> desks =
        model.species("desk", Desk.class, me -> new Desk(Fold.origin(0, me), 3, -1));
    model.observe("desk-hash", model.sum(desks, desk -> Fold.term(desk.hash())));
    Layer<IntCell> plots = model.integerLayer("plots", 2, cell -> cell.dice().below(4));
    model.observe("plot-sum", model.sum(plots, IntCell::value));
    Tally turnedAway = model.tally();
    model.observe("turned-away", turnedAway);

    queue(model, callers, desks, turnedAway);
    callBack(model.stage("call-back"), callers, desks);
    dig(model.stage("dig"), callers, plots);
    model
        .setup("greet")
        .choose(callers, memo -> true, 11, memo -> 0)
        .each(callers, me -> note(me, me.census().count(desks)));
    model
        .stage("reopen")
        .every(2)
        .takeCensus()
        .choose(desks, desk -> desk.seats() == 0, census -> turnedAway.in(census) / 7, Desk::hash)
        .each(desks, me -> me.become(new Desk(Fold.origin(me.state().hash(), me), 9, -1)));
    model
        .stage("replace")
        .when(census -> turnedAway.in(census) > 0 && census.step() != 2)
        .choose(
            callers,
            memo -> memo.hash() > 0,
            9,
            memo -> Fold.pick(memo.hash(), 0.0, 1.0, Double.NaN))
        .each(
            callers,
            me -> {
              me.spawn(callers, new Memo(note(me, me.census().step())), 3, -3);
              me.die();
            });
  }

  private static void queue(
      Blueprint model, Species<Memo> callers, Species<Desk> desks, Tally turnedAway) {
    Events<Served> served = model.events("served", Served.class);
    Stage stage = model.stage("queue");
    Pool<Desk> open = stage.pool(desks, desk -> desk.seats() > 0);
    Request<Memo, Desk, Call> seat = stage.request(callers, desks, Call.class);
    seat.judge(
            Memo.class,
            (me, call) -> serve(me, call, served),
            (me, ticket) -> note(me, ticket.hash()))
        .onRefusal((me, call) -> me.askAny(seat, open, new Call(me.id(), call.tries() + 1)))
        .onEmptyPool(
            (me, call) -> {
              note(me, call.tries());
              me.add(turnedAway, 1);
            });
    stage.each(
        callers,
        me -> {
          me.moveBy(7 * Fold.signed(note(me)), 2);
          if (me.dice().chance(0.4)) {
            me.askAny(seat, open, new Call(me.id(), 0));
          }
        });
  }

  private static Optional<Memo> serve(Agent<Desk> me, Call call, Events<Served> served) {
    Desk desk = me.state();
    if (desk.seats() == 0) {
      return Optional.empty();
    }
    long hash = Fold.of(desk.hash(), call.from(), call.tries());
    me.become(new Desk(hash, desk.seats() - 1, call.from()));
    String remark = Fold.pick(hash, "", "a, b", "=1+1", "plain");
    me.log(served, new Served(call.from(), Fold.signed(hash), desk.seats() == 1, remark));
    return Optional.of(new Memo(hash));
  }

  private static void callBack(Stage stage, Species<Memo> callers, Species<Desk> desks) {
    Request<Desk, Memo, Memo> ring =
        stage
            .request(desks, callers, Memo.class)
            .judge(
                Memo.class,
                (me, memo) -> Optional.of(new Memo(note(me, memo.hash()))),
                (me, memo) ->
                    me.become(new Desk(memo.hash(), me.state().seats(), me.state().caller())))
            .onRefusal((me, memo) -> me.become(new Desk(~memo.hash(), me.state().seats(), -1)));
    stage.each(
        desks,
        me -> {
          if (me.state().caller() >= 0) {
            me.ask(ring, me.state().caller(), new Memo(me.state().hash()));
          }
        });
  }

  private static void dig(Stage stage, Species<Memo> callers, Layer<IntCell> plots) {
    Pool<IntCell> rich = stage.pool(plots, cell -> cell.value() > 1);
    Request<Memo, IntCell, IntCell> change =
        stage
            .request(callers, plots, IntCell.class)
            .judge(
                Memo.class,
                (cell, by) -> {
                  cell.become(new IntCell(cell.state().value() + by.value()));
                  return Optional.of(new Memo(Fold.origin(cell.state().value(), cell)));
                },
                (me, found) -> note(me, found.hash()));
    stage.each(
        callers,
        me -> {
          me.askAny(change, rich, new IntCell(-1));
          me.askAt(change, me.x() + 90 * Fold.signed(me.state().hash()), -me.y(), new IntCell(1));
        });
  }
}
