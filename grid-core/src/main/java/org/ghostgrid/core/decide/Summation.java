package org.ghostgrid.core.decide;

import java.util.List;
import java.util.function.IntFunction;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.math.BatchSum;
import org.ghostgrid.core.math.ExactSum;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.plan.Sum;
import org.ghostgrid.core.work.Specialiser;
import org.ghostgrid.model.IntCell;
import org.jspecify.annotations.Nullable;

/** Adds own agents, or the cells of own tiles, to the model's sums over one species. */
public final class Summation {
  /** Integers from 0 up to this are counted, and the model's function is called once for each. */
  private static final int SMALL = 256;

  /** Fills an array with the values that one function gives, and returns how many they are. */
  public interface Loop {
    /** For a range of entries. Those that are no own agents give 0. */
    int runAgents(Sum.OverSpecies sum, Columns live, int from, int to, double[] values, long step);

    /** For the cells of a tile, of which so many columns and rows are in the world. */
    int runCells(Sum.OverSpecies sum, Tile tile, int columns, int rows, double[] values);
  }

  private final SpeciesPlan<?> species;
  private final List<Sum.OverSpecies> sums;
  private final List<Loop> loops;

  /** Of a layer, the last stage that can change its cells; else null. */
  private final @Nullable StagePlan last;

  public Summation(Plan plan, SpeciesPlan<?> species) {
    this.species = species;
    sums = plan.sumsOver(species);
    last =
        plan.stages().stream()
            .filter(stage -> species instanceof LayerPlan<?> layer && layer.counted() == null)
            .filter(stage -> !stage.isSetup() && stage.runs(species))
            .reduce((earlier, later) -> later)
            .orElse(null);
    Packer packer = Packer.of(species.stateType());
    loops =
        sums.stream()
            .map(
                sum ->
                    Specialiser.copy(Loop.class, SumTemplate.class, sum.value().getClass(), packer))
            .toList();
  }

  /** Whether nothing changes the sums between the turns of a stage and the census. */
  boolean isDueAfter(StagePlan stage) {
    return stage.equals(last)
        && stage.turns() == null
        && stage.interactions().stream().noneMatch(kind -> kind.target().equals(species));
  }

  /** Adds a range of entries, to the total of each sum's slot. */
  public void add(Columns live, int from, int to, IntFunction<ExactSum> totals, long step) {
    if (sums.isEmpty()) {
      return;
    }
    if (species instanceof LayerPlan<?> layer) {
      try {
        addTiles(layer, live, from, to, totals);
      } catch (Throwable e) {
        throw ModelFault.of(e, "in step " + step + ", observing " + layer.name());
      }
      return;
    }
    for (int first = live.firstOwned(from, to), end = first; first < to; first = end) {
      end += Math.min(BatchSum.SIZE, to - first);
      live.touch(first, end);
      for (int k = 0; k < sums.size(); k++) {
        BatchSum total = totals.apply(sums.get(k).slot()).batches();
        total.add(loops.get(k).runAgents(sums.get(k), live, first, end, total.values(), step));
      }
    }
  }

  private void addTiles(
      LayerPlan<?> layer, Columns live, int from, int to, IntFunction<ExactSum> totals) {
    // Four counts per value, since neighbours are often equal and would wait on one another.
    int[] counts = new int[4 * SMALL];
    for (int index = from; index < to; index++) {
      if (Tags.isOwned(live.tag[index])) {
        int number = LayerPlan.tileWithId(live.id[index]);
        int columns = layer.columnsIn(number);
        int rows = layer.rowsIn(number);
        Tile tile = (Tile) live.references[index];
        if (columns == Tile.SIDE && tile instanceof Tile.OfInts ints && isSmall(ints.cells())) {
          count(ints.cells(), rows * Tile.SIDE, counts);
          continue;
        }
        for (int k = 0; k < sums.size(); k++) {
          BatchSum total = totals.apply(sums.get(k).slot()).batches();
          total.add(loops.get(k).runCells(sums.get(k), tile, columns, rows, total.values()));
        }
      }
    }
    for (int value = 0; value < SMALL; value++) {
      int count =
          counts[4 * value] + counts[4 * value + 1] + counts[4 * value + 2] + counts[4 * value + 3];
      for (int k = 0; count > 0 && k < sums.size(); k++) {
        totals
            .apply(sums.get(k).slot())
            .add(sums.get(k).value().applyAsDouble(new IntCell(value)), count);
      }
    }
  }

  private static void count(int[] cells, int end, int[] counts) {
    for (int place = 0; place < end; place++) {
      counts[(4 * cells[place] + (place & 3)) & (counts.length - 1)]++;
    }
  }

  private static boolean isSmall(int[] cells) {
    int bits = 0;
    for (int cell : cells) {
      bits |= cell;
    }
    return (bits & -SMALL) == 0;
  }
}
