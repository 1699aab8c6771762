package org.ghostgrid.core.live;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ghostgrid.core.work.ArrayGrowth;

/**
 * The turns of a stage that runs by time, which are due in this step, as a heap. A change of time
 * adds an entry, and one that has gone stale is dropped when it comes up.
 */
public final class Agenda {
  private static final int ARITY = 4;

  /** A short wait may round to none, so a turn that leaves its time is followed by another. */
  private static final int MAX_REPEATS = 1000;

  private static final int SPECIES_SHIFT = Integer.SIZE;

  private final LiveWorld world;
  private final List<Clockwork> species = new ArrayList<>();
  private final double end;
  private double now = Double.NEGATIVE_INFINITY;

  private double[] times = new double[64];

  /** Each is its species' place above its member's number. */
  private long[] entries = new long[64];

  private int size;

  /** Past this size, most entries are stale. */
  private long crowded;

  private Agenda(LiveWorld world) {
    this.world = world;
    end = (double) world.moment.step();
    world
        .turns
        .times()
        .forEach(
            (kind, time) -> species.add(new Clockwork(world.table(kind), time, species.size())));
  }

  /** Runs all that are due, on this thread. */
  public static void run(LiveWorld world) {
    world.work(0, turn -> new Agenda(world).runAll(turn));
  }

  private void runAll(CurrentTurn turn) {
    species.forEach(one -> one.table.watch(one));
    fill();
    int repeats = 0;
    while (size > 0) {
      double time = times[0];
      long entry = entries[0];
      removeFirst();
      Clockwork its = species.get((int) (entry >> SPECIES_SHIFT));
      long member = its.table.memberWith((int) entry);
      if (its.table.isAlive(member) && its.read(member) == time) {
        now = time;
        turn.advance();
        its.rule.give(turn, member);
        boolean stays = its.table.isAlive(member) && its.read(member) == time;
        repeats = stays ? repeats + 1 : 0;
        if (repeats > MAX_REPEATS) {
          throw new IllegalStateException(
              "its turns at time "
                  + time
                  + " did not move its time on; for no more turns, make that"
                  + " Double.POSITIVE_INFINITY");
        }
        if (stays) {
          insert(time, entry);
        }
      }
      if (size > crowded) {
        fill();
      }
    }
  }

  private void fill() {
    size = 0;
    long all = 0;
    for (Clockwork one : species) {
      all += one.table.numbers();
      for (int number = 0; number < one.table.numbers(); number++) {
        long member = one.table.memberWith(number);
        if (!(one.table instanceof LiveAgents agents) || agents.isPresent(number)) {
          one.add(member, one.read(member));
        }
      }
    }
    crowded = 2 * all + 1024;
  }

  /** Of two at one time, that with the lower seeded hash goes first. */
  private boolean isBefore(double time, long entry, int place) {
    return time < times[place]
        || (time == times[place]
            && Long.compareUnsigned(orderOf(entry), orderOf(entries[place])) < 0);
  }

  private long orderOf(long entry) {
    LiveTable table = species.get((int) (entry >> SPECIES_SHIFT)).table;
    return world.orderOf(table.idOf(table.memberWith((int) entry)));
  }

  private void insert(double time, long entry) {
    if (size == times.length) {
      times = Arrays.copyOf(times, ArrayGrowth.grown(size, 2L * size, 1, "turns that are due"));
      entries = Arrays.copyOf(entries, times.length);
    }
    int hole = size++;
    for (; hole > 0 && isBefore(time, entry, (hole - 1) / ARITY); hole = (hole - 1) / ARITY) {
      put(hole, times[(hole - 1) / ARITY], entries[(hole - 1) / ARITY]);
    }
    put(hole, time, entry);
  }

  private void removeFirst() {
    double time = times[--size];
    long entry = entries[size];
    int hole = 0;
    while ((long) ARITY * hole + 1 < size) {
      int least = leastOf(ARITY * hole + 1);
      if (isBefore(time, entry, least)) {
        break;
      }
      put(hole, times[least], entries[least]);
      hole = least;
    }
    put(hole, time, entry);
  }

  /** The earliest of the children from a place on. */
  private int leastOf(int first) {
    if (size - first >= ARITY) {
      // By the signs of gaps, with no branch to guess at. Only ties need the loop.
      double leftGap = times[first + 1] - times[first];
      double rightGap = times[first + 3] - times[first + 2];
      int left = first - signOf(leftGap);
      int right = first + 2 - signOf(rightGap);
      double gap = times[right] - times[left];
      if (Math.abs(leftGap * rightGap * gap) > 0) {
        return left + ((right - left) & signOf(gap));
      }
    }
    int least = first;
    for (int child = first + 1, stop = Math.min(size, first + ARITY); child < stop; child++) {
      least = isBefore(times[child], entries[child], least) ? child : least;
    }
    return least;
  }

  /** -1 for a negative number, and else 0. */
  private static int signOf(double value) {
    return (int) (Double.doubleToRawLongBits(value) >> (Long.SIZE - 1));
  }

  private void put(int place, double time, long entry) {
    times[place] = time;
    entries[place] = entry;
  }

  /** Follows the times of one species. */
  private final class Clockwork implements Watcher {
    final LiveTable table;
    final LiveRule rule;
    private final Probe time;
    private final long place;

    Clockwork(LiveTable table, ToDoubleFunction<Record> time, int place) {
      this.table = table;
      this.place = place;
      this.time = new Probe(table, time, ToDoubleFunction.class);
      rule = world.ruleOf(table.species());
    }

    @Override
    public double read(long member) {
      return time.of(member);
    }

    void add(long member, double due) {
      if (!(due >= now)) {
        throw new IllegalArgumentException(
            "%s %s is due at time %s, %s"
                .formatted(
                    table.species().name(),
                    table.idOf(member),
                    due,
                    Double.isNaN(due)
                        ? "which is no time"
                        : "but it is already " + now + "; add the wait to the present time"));
      }
      if (due < end) {
        insert(due, place << SPECIES_SHIFT | table.numberOf(member));
      }
    }

    @Override
    public void changed(CurrentTurn turn, long member, double before) {
      double due = read(member);
      if (due != before) {
        add(member, due);
      }
    }

    @Override
    public void born(CurrentTurn turn, int agent) {
      add(agent, read(agent));
    }

    @Override
    public void died(CurrentTurn turn, int agent) {}
  }
}
