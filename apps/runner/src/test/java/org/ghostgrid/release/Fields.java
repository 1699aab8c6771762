package org.ghostgrid.release;

import static org.ghostgrid.release.Fold.bits;

import java.util.Optional;
import org.ghostgrid.model.Agent;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.Layer;
import org.ghostgrid.model.Message;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.RealCell;
import org.ghostgrid.model.Request;
import org.ghostgrid.model.Sight;
import org.ghostgrid.model.Species;
import org.ghostgrid.model.Stage;
import org.ghostgrid.model.Tally;
import org.ghostgrid.release.Fold.Memo;

/** Layers on different grids, which see each other and the agents that graze on them. */
public final class Fields implements Model {
  private record Farm(
      Layer<IntCell> soil,
      Layer<RealCell> scent,
      Layer<RealCell> odd,
      Layer<IntCell> rock,
      Species<Memo> grazers,
      Message<Memo, Memo> mail,
      Tally tally) {}

  @Override
  public void define(Blueprint model) {
    double fine = model.number("fine", 1, "the cells of soil and scent");
    double coarse = model.number("coarse", 3, "the cells of the other layers");
    double radius = model.number("radius", 1.5, "how far soil sees soil");
    double reach = model.number("reach", 7, "how far the coarse cells and the grazers see");
    Species<Memo> grazers = Fold.species(model, "grazer");
    Farm farm =
        new Farm(
            model.integerLayer("soil", fine, cell -> (int) Fold.origin(0, cell)),
            model.realLayer("scent", fine, cell -> cell.dice().gaussian() + cell.x()),
            model.realLayer("odd", coarse, cell -> FixedRecords.real(Fold.origin(0, cell))),
            model.integerLayer("rock", coarse * 1.3, cell -> cell.dice().below(9) - 4),
            grazers,
            model.message(grazers, Memo.class).handle((me, memo) -> Fold.note(me, memo.hash())),
            model.tally());
    model.observe("soil-sum", model.sum(farm.soil, IntCell::value));
    model.observe("scent-mean", model.mean(farm.scent, RealCell::value));
    model.observe("odd-hash", model.sum(farm.odd, cell -> Fold.term(Fold.of(0, real(cell)))));
    model.observe("cells", census -> census.count(farm.soil) + census.count(farm.odd) / 1024.0);
    model.observe("cell-shape", census -> farm.odd.cellWidth() / farm.odd.cellHeight());
    model.observe("tallied", farm.tally);
    grow(model.stage("grow").diffuse(farm.scent, 0.3), farm, radius);
    survey(model, farm, reach);
    graze(model.stage("graze"), farm, reach);
  }

  private static void grow(Stage stage, Farm farm, double radius) {
    Sight<IntCell> around = stage.sight(farm.soil, radius);
    Sight<RealCell> under = stage.sight(farm.scent, 0).by(farm.soil);
    stage.each(
        farm.soil,
        cell -> {
          long hash = Fold.all(cell.state().value(), cell.near(around), IntCell::value);
          hash = Fold.origin(Fold.all(hash, cell.near(under), Fields::real), cell);
          // Most of the west stays as it is, so that whole stretches go unchanged.
          if (cell.x() > 20 || cell.step() % 3 == 0) {
            cell.become(new IntCell((int) hash));
          }
          cell.add(farm.tally, Fold.term(Fold.of(hash, cell.state().value())));
        });
  }

  private static void survey(Blueprint model, Farm farm, double reach) {
    Stage stage = model.stage("survey");
    Sight<RealCell> own = stage.sight(farm.odd, reach * 2);
    Sight<RealCell> self = stage.sight(farm.odd, 0);
    Sight<IntCell> soil = stage.sight(farm.soil, reach / 2);
    Sight<Memo> near = stage.sight(farm.grazers, reach);
    Sight<Memo> inside = stage.sameCell(farm.grazers, farm.odd.cellWidth());
    stage.each(
        farm.odd,
        cell -> {
          Neighbours<Memo> grazers = cell.near(near);
          long hash = Fold.origin(ranked(cell.near(own), cell), cell);
          hash = Fold.all(Fold.of(hash, cell.near(self).size()), cell.near(soil), IntCell::value);
          hash = Fold.all(Fold.all(hash, cell.near(inside), Memo::hash), grazers, Memo::hash);
          cell.become(new RealCell(FixedRecords.real(hash)));
          cell.add(farm.tally, Fold.term(hash));
          if (grazers.size() > 0 && cell.dice().chance(0.3)) {
            cell.send(farm.mail, grazers.get(0).id(), new Memo(hash));
            cell.send(farm.mail, grazers.get(0).id(), new Memo(cell.step()));
          }
          if (cell.dice().chance(2.0 / cell.census().count(farm.odd))
              && model.world().isClear(cell.x(), cell.y(), 0, 0)) {
            cell.spawn(farm.grazers, new Memo(cell.spawn(farm.grazers, new Memo(hash))), 2, -3);
          }
        });
  }

  private static void graze(Stage stage, Farm farm, double reach) {
    Sight<IntCell> soil = stage.sight(farm.soil, reach / 3).by(farm.grazers);
    Sight<RealCell> scent = stage.sight(farm.scent, 0);
    Sight<RealCell> odd = stage.sight(farm.odd, reach);
    Sight<IntCell> rock = stage.sight(farm.rock, reach);
    Request<Memo, RealCell, Memo> mark =
        stage
            .request(farm.grazers, farm.scent, Memo.class)
            .handle(
                (cell, memo) ->
                    cell.become(
                        new RealCell(
                            cell.state().value() / 2
                                + Fold.signed(Fold.origin(memo.hash(), cell)))));
    Request<Memo, IntCell, Memo> bite = stage.request(farm.grazers, farm.soil, Memo.class);
    bite.priority(memo -> memo.hash() % 2)
        .judge(
            IntCell.class,
            (cell, memo) -> {
              IntCell before = cell.state();
              long hash = Fold.all(Fold.origin(before.value(), cell), cell.near(odd), Fields::real);
              cell.become(new IntCell((int) Fold.of(hash, memo.hash())));
              return cell.dice().chance(0.6) ? Optional.of(before) : Optional.empty();
            },
            (me, answer) -> Fold.note(me, answer.value()))
        .onRefusal(
            (me, memo) -> {
              Fold.note(me, memo.hash());
              if (me.dice().chance(0.5)) {
                me.ask(bite, me.near(soil).nearest().orElseThrow(), me.state());
              }
            });
    stage.each(
        farm.grazers,
        me -> {
          Neighbours<IntCell> patches = me.near(soil);
          long hash = Fold.all(ranked(me.near(odd), me), me.near(rock), IntCell::value);
          hash = Fold.note(me, Fold.all(hash, patches, IntCell::value));
          for (int i = 0; i < 3; i++) {
            me.ask(bite, patches.get(me.dice().below(patches.size())), new Memo(hash + i));
            me.ask(mark, me.near(scent).get(0), new Memo(hash - i));
          }
          if (me.dice().chance(0.2)) {
            // Onto the corner of a cell, where offsets tie.
            me.moveTo(Math.rint(me.x()), Math.rint(me.y()));
          } else if (me.dice().chance(0.9)) {
            me.moveBy(5 * Fold.signed(hash), 5 * me.dice().gaussian(), 1.5);
          } else {
            me.die();
          }
        });
  }

  private static long ranked(Neighbours<RealCell> cells, Agent<?> me) {
    long hash =
        Fold.all(Fold.all(cells.size(), cells, Fields::real), cells.byDistance(), Fields::real);
    if (cells.size() == 0) {
      return hash;
    }
    Neighbour<RealCell> drawn = cells.get(me.dice().below(cells.size()));
    hash = Fold.one(hash, cells.nearest().orElseThrow(), Fields::real);
    return Fold.one(hash, drawn, Fields::real);
  }

  private static long real(RealCell cell) {
    return bits(cell.value());
  }
}
