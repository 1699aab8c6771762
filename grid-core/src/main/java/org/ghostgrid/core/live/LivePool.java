package org.ghostgrid.core.live;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.math.KeyedDice;
import org.ghostgrid.core.plan.PoolPlan;
import org.ghostgrid.core.work.ArrayGrowth;
import org.jspecify.annotations.Nullable;

/**
 * A pool during turns, from its first draw on. Members are kept in <em>classes</em> by the binary
 * exponent of their weights, so a draw and a change each take a few steps, and no sum of weights
 * can drift. One that joins a class goes last, and the last takes the place of one that leaves.
 */
public final class LivePool implements Watcher {
  private static final int ABSENT = -1;

  public final LiveTable table;
  private final @Nullable Probe test;
  private final @Nullable Probe weight;

  /** By exponent, the members' numbers. With no weights, all weigh 1. */
  private final SortedMap<Integer, IntArrayList> classes = new TreeMap<>();

  private final IntArrayList even = new IntArrayList();

  /** By number, the place in its class. */
  private int[] places = new int[0];

  /** While all numbers below this are members, each in its own place, there is no list to read. */
  private int unlisted;

  /** For a whole species it takes no plan. */
  LivePool(LiveTable table, @Nullable PoolPlan<?> plan) {
    this.table = table;
    test = plan == null ? null : new Probe(table, plan.test(), Predicate.class);
    weight =
        plan == null || plan.weight() == null
            ? null
            : new Probe(table, plan.weight(), ToDoubleFunction.class);
    if (plan == null && table.isNumberedInOrder()) {
      unlisted = table.numbers();
    } else {
      places = new int[table.numbers()];
      double[] passes = new double[LiveTable.BATCH];
      Arrays.fill(passes, 1);
      table.forEachInOrder((members, count) -> runJoins(members, count, passes));
    }
  }

  private void runJoins(long[] members, int count, double[] passes) {
    if (weight != null) {
      IntStream.range(0, count).forEach(k -> join(members[k], read(members[k])));
      return;
    }
    if (test != null) {
      test.fill(members, count, passes);
    }
    even.ensureCapacity(even.size() + count);
    int size = even.size();
    // With no branch, which the processor could only guess at. All bits are set in ABSENT.
    for (int k = 0; k < count; k++) {
      int number = table.numberOf(members[k]);
      int passed = (int) passes[k];
      even.buffer[size] = number;
      places[number] = size | (passed - 1);
      size += passed;
    }
    even.elementsCount = size;
  }

  private void list() {
    places = IntStream.range(0, unlisted).toArray();
    even.add(places);
    unlisted = 0;
  }

  /** A member's weight, and 0 for one that is none. */
  @Override
  public double read(long member) {
    if (test != null && test.of(member) == 0) {
      return 0;
    }
    double value = weight == null ? 1 : weight.of(member);
    if (!PoolPlan.isWeight(value)) {
      throw PoolPlan.badWeight(table.species(), table.idOf(member), value);
    }
    return value;
  }

  private IntArrayList classOf(double value) {
    return weight == null
        ? even
        : classes.computeIfAbsent(exponentOf(value), unused -> new IntArrayList());
  }

  /** The true one, also of a subnormal number. */
  private static int exponentOf(double value) {
    return value < Double.MIN_NORMAL
        ? Math.getExponent(value * 0x1p54) - 54
        : Math.getExponent(value);
  }

  private void join(long member, double value) {
    int number = table.numberOf(member);
    if (number >= places.length) {
      places =
          Arrays.copyOf(
              places, ArrayGrowth.grown(places.length, 2L * number, 1, "members of a pool"));
    }
    places[number] = ABSENT;
    if (value > 0) {
      IntArrayList members = classOf(value);
      places[number] = members.size();
      members.add(number);
    }
  }

  private void leave(long member, double value) {
    if (value > 0) {
      IntArrayList members = classOf(value);
      int place = places[table.numberOf(member)];
      int last = members.removeLast();
      if (place < members.size()) {
        members.buffer[place] = last;
        places[last] = place;
      }
      places[table.numberOf(member)] = ABSENT;
    }
  }

  @Override
  public void changed(CurrentTurn turn, long member, double before) {
    double now = read(member);
    if (now != before && (now == 0 || before == 0 || exponentOf(now) != exponentOf(before))) {
      leave(member, before);
      join(member, now);
    }
  }

  @Override
  public void born(CurrentTurn turn, int agent) {
    if (unlisted > 0) {
      list();
    }
    join(agent, read(agent));
  }

  @Override
  public void died(CurrentTurn turn, int agent) {
    if (unlisted > 0) {
      list();
    }
    leave(agent, read(agent));
  }

  @Override
  public boolean followsStates() {
    return test != null;
  }

  /** A member other than one, which may be {@link LiveTable#NOBODY}, as the result may. */
  public long draw(KeyedDice dice, long self) {
    if (unlisted == 0) {
      return runDraw(dice, self);
    }
    int own =
        self == LiveTable.NOBODY || table.numberOf(self) >= unlisted
            ? ABSENT
            : table.numberOf(self);
    int place = placeAmong(unlisted, own, dice);
    return place == ABSENT ? LiveTable.NOBODY : table.memberWith(place);
  }

  /**
   * Loads those that the turns of some ids would draw with their first dice, as long as the result
   * is used. It overwrites the ids.
   */
  public long runTouches(long[] ids, int count) {
    if (unlisted < 2 || !(table instanceof LiveAgents agents) || agents.live.width == 0) {
      return 0;
    }
    KeyedDice dice = new KeyedDice(0);
    for (int k = 0; k < count; k++) {
      dice.rekey(HashKeys.dice(table.world.momentKey, ids[k]));
      ids[k] = dice.below(unlisted - 1);
    }
    long sum = 0;
    for (int k = 0; k < count; k++) {
      sum += agents.live.words[(int) ids[k] * agents.live.width];
    }
    return sum;
  }

  private long runDraw(KeyedDice dice, long self) {
    int own =
        self == LiveTable.NOBODY || table.numberOf(self) >= places.length || !table.isAlive(self)
            ? ABSENT
            : places[table.numberOf(self)];
    return weight == null
        ? drawFrom(even, own, dice)
        : drawByWeight(dice, own, own == ABSENT ? null : classOf(read(self)));
  }

  private long drawFrom(IntArrayList members, int own, KeyedDice dice) {
    int place = placeAmong(members.size(), own, dice);
    return place == ABSENT ? LiveTable.NOBODY : table.memberWith(members.buffer[place]);
  }

  private static int placeAmong(int count, int own, KeyedDice dice) {
    int others = count - (own == ABSENT ? 0 : 1);
    if (others == 0) {
      return ABSENT;
    }
    int place = dice.below(others);
    // With no branch, which the processor could only guess at.
    return own == ABSENT ? place : place + ((own - 1 - place) >>> 31);
  }

  /**
   * Takes a class by its upper bound, then one of it, and keeps that by its weight: at least one
   * time in two.
   */
  @SuppressWarnings("ReferenceEquality")
  private long drawByWeight(KeyedDice dice, int own, @Nullable IntArrayList ownClass) {
    int top = Integer.MIN_VALUE;
    for (Map.Entry<Integer, IntArrayList> one : classes.entrySet()) {
      top = othersIn(one.getValue(), ownClass) > 0 ? one.getKey() : top;
    }
    if (top == Integer.MIN_VALUE) {
      return LiveTable.NOBODY;
    }
    double total = 0;
    for (Map.Entry<Integer, IntArrayList> one : classes.entrySet()) {
      total += Math.scalb((double) othersIn(one.getValue(), ownClass), one.getKey() - top);
    }
    while (true) {
      double lot = dice.uniform() * total;
      double sum = 0;
      for (Map.Entry<Integer, IntArrayList> one : classes.entrySet()) {
        sum += Math.scalb((double) othersIn(one.getValue(), ownClass), one.getKey() - top);
        if (lot < sum) {
          long member = drawFrom(one.getValue(), one.getValue() == ownClass ? own : ABSENT, dice);
          if (dice.uniform() < Math.scalb(read(member), -one.getKey() - 1)) {
            return member;
          }
          break;
        }
      }
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private static int othersIn(IntArrayList members, @Nullable IntArrayList ownClass) {
    return members.size() - (members == ownClass ? 1 : 0);
  }
}
