package org.ghostgrid.bench.turns;

import java.util.Arrays;
import java.util.stream.IntStream;

/** {@link FlockingModel} on arrays, with a grid of lists that takes moves. */
final class FlockingLoop extends TurnLoop {
  private static final int NONE = -1;

  /** A bird's numbers: x, y, and then those of its record. */
  private static final int WIDTH = 10;

  private final double side;
  private final int squares;
  private final double[] birds;
  private final int[] first;
  private final int[] next;

  FlockingLoop(long seed, int side, int count, double vision) {
    super(seed);
    this.side = side;
    squares = (int) (side / vision);
    birds = new double[WIDTH * count];
    first = new int[squares * squares];
    next = new int[count];
    Arrays.fill(first, NONE);
    for (int k = 0; k < count; k++) {
      double[] bird = {
        random.nextDouble(side),
        random.nextDouble(side),
        random.nextDouble(-1, 1),
        random.nextDouble(-1, 1),
        1,
        0.03,
        1,
        0.015,
        0.05,
        vision
      };
      System.arraycopy(bird, 0, birds, WIDTH * k, WIDTH);
      list(k, squareOf(WIDTH * k));
    }
  }

  private int lineOf(double at) {
    return Math.min(squares - 1, (int) (at * (squares / side)));
  }

  private int squareOf(int at) {
    return lineOf(birds[at + 1]) * squares + lineOf(birds[at]);
  }

  private void list(int bird, int square) {
    next[bird] = first[square];
    first[square] = bird;
  }

  @Override
  void step() {
    int[] order = shuffled(next.length);
    for (int k = 0; k < next.length; k++) {
      fly(order[k]);
    }
  }

  private void fly(int bird) {
    int at = WIDTH * bird;
    double x = birds[at];
    double y = birds[at + 1];
    double ax = 0;
    double ay = 0;
    int seen = 0;
    for (int up = -1; up <= 1; up++) {
      for (int across = -1; across <= 1; across++) {
        int square = wrap(lineOf(y) + up, squares) * squares + wrap(lineOf(x) + across, squares);
        for (int other = first[square]; other != NONE; other = next[other]) {
          double dx = offset(birds[WIDTH * other] - x);
          double dy = offset(birds[WIDTH * other + 1] - y);
          double squared = dx * dx + dy * dy;
          if (squared <= birds[at + 9] * birds[at + 9] && other != bird) {
            double pull =
                birds[at + 5] - (squared < birds[at + 6] * birds[at + 6] ? birds[at + 7] : 0);
            ax += pull * dx + birds[at + 8] * birds[WIDTH * other + 2];
            ay += pull * dy + birds[at + 8] * birds[WIDTH * other + 3];
            seen++;
          }
        }
      }
    }
    double vx = birds[at + 2] + ax / Math.max(seen, 1);
    double vy = birds[at + 3] + ay / Math.max(seen, 1);
    double length = Math.sqrt(vx * vx + vy * vy);
    birds[at + 2] = vx / length;
    birds[at + 3] = vy / length;
    move(bird);
  }

  private double offset(double direct) {
    return Math.abs(direct) <= side / 2 ? direct : direct - Math.copySign(side, direct);
  }

  private void move(int bird) {
    int at = WIDTH * bird;
    int from = squareOf(at);
    for (int axis = 0; axis < 2; axis++) {
      double to = birds[at + axis] + birds[at + 2 + axis] * birds[at + 4];
      birds[at + axis] = to < 0 ? to + side : to >= side ? to - side : to;
    }
    if (squareOf(at) == from) {
      return;
    }
    if (first[from] == bird) {
      first[from] = next[bird];
    } else {
      int before = first[from];
      while (next[before] != bird) {
        before = next[before];
      }
      next[before] = next[bird];
    }
    list(bird, squareOf(at));
  }

  /** The mean square of the birds' counts in the squares, which grows as they gather. */
  @Override
  double figure() {
    int[] counts = new int[first.length];
    for (int bird = 0; bird < next.length; bird++) {
      counts[squareOf(WIDTH * bird)]++;
    }
    return IntStream.of(counts).map(count -> count * count).average().orElseThrow();
  }
}
