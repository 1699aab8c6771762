package org.ghostgrid.bench;

import sim.engine.SimState;
import sim.engine.Steppable;
import sim.field.grid.DenseGrid2D;
import sim.field.grid.IntGrid2D;
import sim.util.Bag;

/**
 * The rules of grid-predation in MASON, with the default parameters, as fast as we could make them:
 * plain array fields, one steppable for all animals, positions kept in the animals, and only the
 * sheep in a grid, since nobody looks for wolves. It makes the same observations each step.
 */
final class MasonGridPredation extends SimState {
  private static final long serialVersionUID = 1;
  private static final int REGROWTH = 10;
  private static final int THRESHOLD = 2;
  private static final int[] ACROSS = {0, 1, -1, 0, 0};
  private static final int[] UP = {0, 0, 0, 1, -1};

  private static final class Animal {
    final boolean wolf;
    int x;
    int y;

    /** 0 once it has been eaten. */
    int energy;

    Animal(boolean wolf, int x, int y, int energy) {
      this.wolf = wolf;
      this.x = x;
      this.y = y;
      this.energy = energy;
    }
  }

  /** What a step observes. */
  record Census(
      int sheep, int wolves, int grass, double sheepEnergy, double wolfEnergy, double countdown) {}

  private final IntGrid2D grass;
  private final DenseGrid2D flocks;
  private final Bag animals = new Bag();
  private transient Census census;

  MasonGridPredation(int side, int sheep, int wolves, long seed) {
    super(seed);
    start();
    grass = new IntGrid2D(side, side);
    flocks = new DenseGrid2D(side, side);
    flocks.removeEmptyBags = false;
    flocks.replaceLargeBags = false;
    for (int[] column : grass.field) {
      for (int y = 0; y < side; y++) {
        column[y] = random.nextBoolean() ? 0 : 1 + random.nextInt(REGROWTH);
      }
    }
    for (int i = 0; i < sheep + wolves; i++) {
      boolean wolf = i >= sheep;
      animals.add(
          new Animal(
              wolf,
              random.nextInt(side),
              random.nextInt(side),
              1 + random.nextInt(2 * gain(wolf))));
    }
    enter(0);
    census = observe();
    schedule.scheduleRepeating((Steppable) state -> live());
  }

  Census runSteps(int steps) {
    for (int step = 0; step < steps; step++) {
      schedule.step(this);
    }
    return census;
  }

  private static int gain(boolean wolf) {
    return wolf ? 20 : 4;
  }

  private void live() {
    move();
    for (int[] column : grass.field) {
      for (int y = 0; y < column.length; y++) {
        column[y] = Math.max(0, column[y] - 1);
      }
    }
    animals.shuffle(random);
    int adults = animals.numObjs;
    for (int i = 0; i < adults; i++) {
      act((Animal) animals.objs[i]);
    }
    // Only now, so that no wolf eats a newborn.
    enter(adults);
    census = observe();
  }

  private void enter(int first) {
    for (int i = first; i < animals.numObjs; i++) {
      Animal animal = (Animal) animals.objs[i];
      if (!animal.wolf) {
        flocks.addObjectToLocation(animal, animal.x, animal.y);
      }
    }
  }

  private void move() {
    for (int i = animals.numObjs - 1; i >= 0; i--) {
      Animal animal = (Animal) animals.objs[i];
      if (animal.energy <= 1) {
        animals.remove(i);
        if (!animal.wolf && animal.energy == 1) {
          flocks.removeObjectAtLocation(animal, animal.x, animal.y);
        }
        continue;
      }
      int way = random.nextInt(5);
      int x = grass.stx(animal.x + ACROSS[way]);
      int y = grass.sty(animal.y + UP[way]);
      if (!animal.wolf && way > 0) {
        flocks.moveObject(animal, animal.x, animal.y, x, y);
      }
      animal.x = x;
      animal.y = y;
      animal.energy--;
    }
  }

  private void act(Animal animal) {
    if (animal.energy == 0) {
      return;
    }
    if (animal.wolf) {
      Bag flock = flocks.field[animal.x][animal.y];
      if (flock != null && flock.numObjs > 0) {
        ((Animal) flock.remove(random.nextInt(flock.numObjs))).energy = 0;
        animal.energy += gain(true);
      }
    } else if (grass.field[animal.x][animal.y] == 0) {
      grass.field[animal.x][animal.y] = REGROWTH;
      animal.energy += gain(false);
    }
    if (animal.energy > THRESHOLD && random.nextBoolean(animal.wolf ? 0.05 : 0.04)) {
      animals.add(new Animal(animal.wolf, animal.x, animal.y, animal.energy / 2));
      animal.energy -= animal.energy / 2;
    }
  }

  private Census observe() {
    int[] counts = new int[2];
    long[] energies = new long[2];
    for (int i = 0; i < animals.numObjs; i++) {
      Animal animal = (Animal) animals.objs[i];
      counts[animal.wolf ? 1 : 0] += animal.energy > 0 ? 1 : 0;
      energies[animal.wolf ? 1 : 0] += animal.energy;
    }
    int growing = 0;
    long countdowns = 0;
    for (int[] column : grass.field) {
      int inColumn = 0;
      for (int countdown : column) {
        growing += -countdown >>> 31;
        inColumn += countdown;
      }
      countdowns += inColumn;
    }
    int cells = grass.getWidth() * grass.getHeight();
    return new Census(
        counts[0],
        counts[1],
        cells - growing,
        (double) energies[0] / counts[0],
        (double) energies[1] / counts[1],
        (double) countdowns / cells);
  }
}
