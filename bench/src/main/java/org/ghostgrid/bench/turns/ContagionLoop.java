package org.ghostgrid.bench.turns;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The shipped contagion on arrays, with a binary heap of events. It keeps its counts as it goes.
 */
final class ContagionLoop extends TurnLoop {
  private static final byte SUSCEPTIBLE = 0;
  private static final byte INFECTED = 1;
  private static final byte RECOVERED = 2;

  private final byte[] health;
  private final double[] next;
  private final int[] firstLink;
  private final int[] others;
  private final int[] counts = new int[3];
  private double[] times = new double[64];
  private int[] people = new int[64];
  private int size;
  private int steps;

  ContagionLoop(long seed, int count) {
    super(seed);
    health = new byte[count];
    next = new double[count];
    Arrays.fill(next, Double.POSITIVE_INFINITY);
    int[] ends = random.ints(6L * count, 0, count).toArray();
    firstLink = new int[count + 1];
    IntStream.of(ends).forEach(end -> firstLink[end]++);
    Arrays.parallelPrefix(firstLink, Integer::sum);
    others = new int[ends.length];
    for (int k = 0; k < ends.length; k++) {
      others[--firstLink[ends[k]]] = ends[k ^ 1];
    }
    counts[SUSCEPTIBLE] = count;
    IntStream.range(0, 10).forEach(one -> schedule(one, 0));
  }

  @Override
  void step() {
    steps++;
    while (size > 0 && times[0] < steps) {
      double now = times[0];
      int one = people[0];
      removeFirst();
      if (next[one] == now) {
        counts[health[one]++]--;
        counts[health[one]]++;
        if (health[one] == INFECTED) {
          infect(one, now);
        }
      }
    }
  }

  private void infect(int one, double now) {
    double end = now - Math.log(1 - random.nextDouble());
    schedule(one, end);
    for (int link = firstLink[one]; link < firstLink[one + 1]; link++) {
      if (health[others[link]] == SUSCEPTIBLE) {
        double when = now - Math.log(1 - random.nextDouble()) / 0.5;
        if (when < end && when < next[others[link]]) {
          schedule(others[link], when);
        }
      }
    }
  }

  private void schedule(int one, double time) {
    next[one] = time;
    if (size == times.length) {
      times = Arrays.copyOf(times, 2 * size);
      people = Arrays.copyOf(people, 2 * size);
    }
    int hole = size++;
    for (; hole > 0 && time < times[(hole - 1) / 2]; hole = (hole - 1) / 2) {
      put(hole, times[(hole - 1) / 2], people[(hole - 1) / 2]);
    }
    put(hole, time, one);
  }

  private void removeFirst() {
    size--;
    int hole = 0;
    for (int child = 1; child < size; hole = child, child = 2 * child + 1) {
      child += times[child + 1] < times[child] ? 1 : 0;
      if (times[size] <= times[child]) {
        break;
      }
      put(hole, times[child], people[child]);
    }
    put(hole, times[size], people[size]);
  }

  private void put(int place, double time, int one) {
    times[place] = time;
    people[place] = one;
  }

  @Override
  double figure() {
    return counts[RECOVERED];
  }
}
