package org.ghostgrid.release;

import java.util.Optional;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Message;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.release.FixedRecords.Hollow;
import org.ghostgrid.release.Fold.Memo;
import org.ghostgrid.release.Hagglers.Speech;

/** Messages of several kinds, from every kind of code, to the living, the dead and nobody. */
public final class Correspondents implements Model {
  record Postcard(long from, long hash, short hops) {
    static Postcard of(Agent<Memo> me, int hops) {
      return new Postcard(me.id(), me.state().hash(), (short) hops);
    }
  }

  /** Names no id that nobody ever had, given as many writers as {@code ids}, and 12 offices. */
  public static final class Careful implements Model {
    @Override
    public void define(Blueprint model) {
      declare(model, true);
    }
  }

  @Override
  public void define(Blueprint model) {
    declare(model, false);
  }

  private static void declare(Blueprint model, boolean careful) {
    int ids = model.integer("ids", 200, "random mail goes to ids below this");
    Species<Memo> writers = Fold.species(model, "writer");
    Species<Memo> offices = Fold.species(model, "office");
    Message<Memo, Postcard> note = model.message(writers, Postcard.class);
    Message<Memo, Speech> speech = model.message(writers, Speech.class);
    Message<Memo, Postcard> parcel = model.message(offices, Postcard.class);
    Message<Memo, Hollow> ping = model.message(writers, Hollow.class);
    note.handle(
        (me, got) -> {
          long hash = Fold.note(me, 1, got.from(), got.hash(), got.hops());
          if (got.hops() > 0) {
            me.send(note, got.from(), Postcard.of(me, got.hops() - 1));
          }
          me.moveBy(Fold.signed(hash), 0.3);
          if (me.dice().chance(0.01)) {
            me.die();
          } else if (me.dice().chance(0.015)) {
            me.send(speech, me.spawn(writers, me.state(), 20, 20), Speech.of(hash));
          }
        });
    speech.handle((me, got) -> Fold.note(me, 2, got.hash()));
    ping.handle((me, got) -> Fold.note(me, 3));
    // An office has no rule, so only its mail changes it.
    parcel.handle((me, got) -> me.send(speech, got.from(), Speech.of(Fold.note(me, got.hash()))));

    model
        .stage("write")
        .each(
            writers,
            me -> {
              long hash = Fold.note(me, 4);
              long other = me.dice().below(ids);
              guessing(() -> me.send(note, other, Postcard.of(me, 2)));
              guessing(() -> me.send(speech, other, Speech.of(hash)));
              guessing(() -> me.send(note, other, Postcard.of(me, -1)));
              guessing(
                  () ->
                      me.send(
                          parcel, (careful ? ids : 0) + me.dice().below(12), Postcard.of(me, 0)));
              long anybody = Fold.pick(hash, me.id(), -1L, -1L, -1L, 20L);
              guessing(() -> me.send(ping, careful ? me.id() : anybody, new Hollow()));
              me.moveBy(15 * Fold.signed(hash), 15 * me.dice().gaussian());
            });
    visit(model.stage("visit"), writers, note, speech);
  }

  /** The upgrade step of a model that tries ids on purpose. */
  private static void guessing(Runnable sending) {
    try {
      sending.run();
    } catch (IllegalArgumentException e) {
      if (!e.getMessage().contains("ever had")) {
        throw e;
      }
    }
  }

  private static void visit(
      Stage stage,
      Species<Memo> writers,
      Message<Memo, Postcard> note,
      Message<Memo, Speech> speech) {
    Sight<Memo> near = stage.sight(writers, 4);
    Request<Memo, Memo, Postcard> knock =
        stage
            .request(writers, writers, Postcard.class)
            .judge(
                Postcard.class,
                (me, got) -> {
                  me.send(speech, got.from(), Speech.of(Fold.note(me, 5, got.hash())));
                  return Optional.of(Postcard.of(me, 0));
                },
                (me, answer) -> me.send(note, answer.from(), Postcard.of(me, 0)));
    stage.each(
        writers,
        me -> {
          if (me.dice().chance(0.03)) {
            me.die();
          }
          me.send(speech, me.id(), Speech.of(me.step()));
          me.near(near)
              .nearest()
              .ifPresent(
                  other -> {
                    me.send(note, other.id(), Postcard.of(me, 0));
                    me.ask(knock, other, Postcard.of(me, 0));
                  });
          if (me.dice().chance(0.05)) {
            me.send(note, me.spawn(writers, me.state()), Postcard.of(me, 1));
          }
        });
  }
}
