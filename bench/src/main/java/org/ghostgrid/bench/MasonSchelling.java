package org.ghostgrid.bench;

import java.util.List;
import java.util.stream.IntStream;
import sim.engine.SimState;
import sim.engine.Steppable;
import sim.field.grid.Grid2D;
import sim.field.grid.IntGrid2D;
import sim.util.Bag;
import sim.util.IntBag;

/**
 * The rules of schelling in MASON, with the groups in a grid of numbers and the vacant cells in a
 * bag.
 */
final class MasonSchelling extends SimState {
  /** How much of MASON is used, from the most to the least. */
  enum Style {
    /** Each resident is on the schedule, and asks the grid for its neighbours, into reused bags. */
    NEIGHBOURS,

    /** The same, but it reads the grid's arrays itself, as in MASON's own demo. */
    ARRAYS,

    /** It reads the arrays, and one steppable loops over all residents. This is a plain loop. */
    LOOP
  }

  private static final long serialVersionUID = 1;
  private static final int VACANT = 0;

  private final class Resident implements Steppable {
    private static final long serialVersionUID = 1;

    /** 1 or 2. */
    final int group;

    int x;
    int y;

    Resident(int group, int cell) {
      this.group = group;
      moveTo(cell);
    }

    void moveTo(int cell) {
      x = cell / side;
      y = cell % side;
      groups.field[x][y] = group;
    }

    @Override
    public void step(SimState state) {
      if ((style == Style.NEIGHBOURS ? alikeByNeighbours() : alikeByArrays()) < wanted) {
        unhappy.add(this);
      }
    }

    private int alikeByNeighbours() {
      groups.getMooreNeighbors(x, y, radius, Grid2D.BOUNDED, true, seen, seenX, seenY);
      int alike = -1;
      for (int k = 0; k < seen.numObjs; k++) {
        alike += seen.objs[k] == group ? 1 : 0;
      }
      return alike;
    }

    private int alikeByArrays() {
      int alike = -1;
      int low = Math.max(0, y - radius);
      int high = Math.min(side - 1, y + radius);
      for (int column = Math.max(0, x - radius);
          column <= Math.min(side - 1, x + radius);
          column++) {
        int[] cells = groups.field[column];
        for (int row = low; row <= high; row++) {
          alike += cells[row] == group ? 1 : 0;
        }
      }
      return alike;
    }
  }

  private final int side;
  private final int radius;
  private final int wanted;
  private final IntGrid2D groups;
  private final IntBag vacant = new IntBag();
  private final Bag unhappy = new Bag();
  private final IntBag seen = new IntBag();
  private final IntBag seenX = new IntBag();
  private final IntBag seenY = new IntBag();
  private final Style style;
  private int happy;

  MasonSchelling(int side, int count, int radius, int wanted, Style style, long seed) {
    super(seed);
    start();
    this.style = style;
    this.side = side;
    this.radius = radius;
    this.wanted = wanted;
    groups = new IntGrid2D(side, side);
    IntStream.range(0, side * side).forEach(vacant::add);
    List<Resident> residents =
        IntStream.range(0, count).mapToObj(k -> new Resident(1 + k % 2, takeVacant())).toList();
    if (style != Style.LOOP) {
      residents.forEach(schedule::scheduleRepeating);
    } else {
      schedule.scheduleRepeating((Steppable) state -> residents.forEach(one -> one.step(state)));
    }
    schedule.scheduleRepeating((Steppable) state -> moveUnhappy(count), 1, 1);
  }

  private int takeVacant() {
    return vacant.remove(random.nextInt(vacant.numObjs));
  }

  /** Only to cells that were vacant when the step began. */
  private void moveUnhappy(int count) {
    happy = count - unhappy.numObjs;
    IntBag left = new IntBag();
    while (unhappy.numObjs > 0 && vacant.numObjs > 0) {
      Resident mover = (Resident) unhappy.remove(random.nextInt(unhappy.numObjs));
      groups.field[mover.x][mover.y] = VACANT;
      left.add(mover.x * side + mover.y);
      mover.moveTo(takeVacant());
    }
    vacant.addAll(left);
    unhappy.clear();
  }

  /** Returns how many were happy in the last. */
  int runSteps(int steps) {
    for (int step = 0; step < steps; step++) {
      schedule.step(this);
    }
    return happy;
  }
}
