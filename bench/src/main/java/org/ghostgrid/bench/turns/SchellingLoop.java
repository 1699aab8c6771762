package org.ghostgrid.bench.turns;

import java.util.Arrays;
import java.util.stream.IntStream;

/** {@link SchellingModel} on arrays. */
final class SchellingLoop extends TurnLoop {
  private final int side;
  private final int radius;
  private final int wanted;
  private final byte[] groups;
  private final int[] homes;
  private final int[] vacant;
  private final boolean[] happy;

  SchellingLoop(long seed, int side, int count, int radius, int wanted) {
    super(seed);
    this.side = side;
    this.radius = radius;
    this.wanted = wanted;
    groups = new byte[side * side];
    happy = new boolean[count];
    int[] cells = shuffled(groups.length);
    homes = Arrays.copyOf(cells, count);
    vacant = Arrays.copyOfRange(cells, count, groups.length);
    for (int k = 0; k < count; k++) {
      groups[homes[k]] = (byte) (1 + k % 2);
    }
  }

  @Override
  void step() {
    int[] order = shuffled(homes.length);
    for (int k = 0; k < homes.length; k++) {
      int one = order[k];
      int home = homes[one];
      happy[one] = alike(home) >= wanted;
      if (!happy[one]) {
        int place = random.nextInt(vacant.length);
        homes[one] = vacant[place];
        vacant[place] = home;
        groups[homes[one]] = groups[home];
        groups[home] = 0;
      }
    }
  }

  private int alike(int home) {
    int x = home % side;
    int y = home / side;
    int count = -1;
    for (int row = Math.max(0, y - radius); row <= Math.min(side - 1, y + radius); row++) {
      for (int column = Math.max(0, x - radius);
          column <= Math.min(side - 1, x + radius);
          column++) {
        count += groups[row * side + column] == groups[home] ? 1 : 0;
      }
    }
    return count;
  }

  @Override
  double figure() {
    return (double) IntStream.range(0, happy.length).filter(one -> happy[one]).count();
  }
}
