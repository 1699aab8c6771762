package org.ghostgrid.core.order;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.live.LiveWorld;
import org.ghostgrid.core.live.Pages;
import org.ghostgrid.core.policy.TurnSizes;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.work.ArrayGrowth;
import org.ghostgrid.core.work.CountingSort;
import org.ghostgrid.core.work.IntList;
import org.ghostgrid.core.work.KeySorter;
import org.ghostgrid.core.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Runs a peer's turns in place, on all its threads, with the result of one loop.
 *
 * <p>Nobody is moved before its turn, so every {@linkplain Footprints footprint} is known in
 * advance. In a <em>round</em>, each tile goes through its turns in order. It puts off a turn whose
 * footprint comes near the tile's edge, or meets that of a turn that it has put off, and runs the
 * rest. The next round has its tiles elsewhere. So each turn runs once, after all earlier ones that
 * it can meet.
 *
 * <p>Turns that are put off hold back ever more as the order goes on, so each round takes only the
 * next <em>wave</em> of it.
 */
final class TileSchedule {
  private static final int SHIFTS = 3;

  /** One loop sorts so many turns at a time, in the cache. */
  private static final int LOOP_WAVE = 8192;

  /** So few turns are not worth a round. */
  private static final int FEW = 1024;

  private static final int MAX_SQUARES = 1024;

  private final LiveWorld world;
  private final Workers workers;
  private final TurnList turns;
  private final TurnSizes sizes;
  private final TurnRunner runner;
  private final KeySorter[] sorters;
  private final SquareBits[] marks;

  /** By worker, the numbers of the turns that it has put off in this round. */
  private final IntList[] putOff;

  private final Deal fresh = new Deal();
  private final Deal older = new Deal();

  /** How much more than the estimate turns have been seen to hold each other back, as in crowds. */
  private double crowding = 1;

  /** Turns by bucket. An entry is a turn's rank in its bucket above its number. */
  private final class Deal {
    long[] entries = new long[0];
    int[] start = new int[1];
    int[] buckets = new int[0];
    int[] ranks = new int[0];

    /** The chooser gives a range their buckets and ranks. With no list, it deals all turns. */
    void deal(int count, int bucketCount, Workers.Chunk chooser, @Nullable IntList numbers) {
      if (entries.length < count) {
        entries = new long[ArrayGrowth.grown(entries.length, count, 1, "turns in one stage")];
        buckets = new int[entries.length];
        ranks = new int[entries.length];
      }
      start = new int[bucketCount + 1];
      CountingSort.deal(
          workers,
          count,
          bucketCount,
          chooser,
          buckets,
          (from, to, next) -> runPlaces(from, to, next, numbers),
          start);
    }

    private void runPlaces(int from, int to, int[] next, @Nullable IntList numbers) {
      for (int k = from; k < to; k++) {
        entries[next[buckets[k] + 1]++] =
            (long) ranks[k] << Integer.SIZE | (numbers == null ? k : numbers.get(k));
      }
    }

    int size(int bucket) {
      return start[bucket + 1] - start[bucket];
    }

    /** Puts a bucket in order. */
    void sort(int worker, int bucket) {
      long[] sorted =
          sorters[worker].sort(entries, start[bucket], start[bucket + 1], turns::compare);
      System.arraycopy(sorted, 0, entries, start[bucket], size(bucket));
    }
  }

  /** The tiles of one round. */
  private static final class Tiles {
    final TileCuts across;
    final TileCuts up;
    final int[] byPage;

    Tiles(Pages pages, int side, int shift) {
      across = new TileCuts(pages.across(), pages.level(), side, shift);
      up = new TileCuts(pages.up(), pages.level(), side, shift);
      byPage = new int[(int) pages.count()];
      int page = 0;
      for (int row : up.tileOf) {
        for (int column : across.tileOf) {
          byPage[page++] = row * across.count + column;
        }
      }
    }

    int count() {
      return across.count * up.count;
    }
  }

  TileSchedule(AgentExecutor executor, LiveWorld world, TurnList turns, TurnSizes sizes) {
    this.world = world;
    this.turns = turns;
    this.sizes = sizes;
    workers = world.workers;
    runner = new TurnRunner(executor, world, turns);
    sorters = Stream.generate(KeySorter::new).limit(workers.count()).toArray(KeySorter[]::new);
    marks = Stream.generate(SquareBits::new).limit(workers.count()).toArray(SquareBits[]::new);
    putOff = Stream.generate(IntList::new).limit(workers.count()).toArray(IntList[]::new);
  }

  /** Throws the {@link FailedTurn} that is first in the order, if any fails. */
  void run(OrderPart part) {
    int side = sizes.tilePages() > 0 ? sizes.tilePages() : Estimates.tilePages(world, turns.size());
    if (world.turns.isBounded() && side > 0) {
      runInTiles(part, side);
    } else {
      int waves = 1 + turns.size() / part.of() / LOOP_WAVE;
      dealAll(part, waves, List.of());
      runAsOneLoop(fresh);
    }
    runner.throwIfFailed();
  }

  /** By wave, and then by the tile that a turn is in when its wave comes. */
  private void dealAll(OrderPart part, int waves, List<Tiles> shifts) {
    int tiles = shifts.isEmpty() ? 1 : shifts.get(0).count();
    int[][] byWave =
        IntStream.range(0, shifts.isEmpty() ? 0 : waves)
            .mapToObj(wave -> shifts.get(wave % SHIFTS).byPage)
            .toArray(int[][]::new);
    fresh.deal(
        turns.size(),
        waves * tiles,
        (worker, from, to) -> {
          for (TurnList.Range range : turns.ranges) {
            int first = Math.max(from, range.first);
            int end = Math.min(to, range.end);
            runWaves(range, first, end, part, waves);
            if (byWave.length > 0) {
              runTiles(range, first, end, byWave, tiles);
            }
          }
        },
        null);
  }

  private void runWaves(TurnList.Range range, int from, int to, OrderPart part, int waves) {
    int[] buckets = fresh.buckets;
    int[] ranks = fresh.ranks;
    // With no branch, as a turn is in another part, or dead, at random. All bits are set in the
    // bucket for nowhere.
    for (int number = from; number < to; number++) {
      long place = part.placeOf(world.orderOf(range.idOf(number)));
      ranks[number] = (int) (place * waves) >>> 1;
      int outside = (int) (-(place >>> Integer.SIZE) >> (Long.SIZE - 1));
      buckets[number] =
          (int) ((place * waves) >>> Integer.SIZE)
              | outside
              | (turns.countTaken(range, number) - 1);
    }
  }

  private void runTiles(TurnList.Range range, int from, int to, int[][] byWave, int tiles) {
    int[] buckets = fresh.buckets;
    Pages pages = world.pages();
    double scale = Math.scalb(1.0, -pages.level());
    for (int number = from; number < to; number++) {
      int wave = buckets[number];
      if (wave != CountingSort.NOWHERE) {
        buckets[number] =
            wave * tiles + byWave[wave][pages.pageAt(range.x(number), range.y(number), scale)];
      }
    }
  }

  private void runAsOneLoop(Deal deal) {
    int buckets = deal.start.length - 1;
    if (workers.count() == 1 || buckets == 1) {
      IntStream.range(0, buckets).forEach(bucket -> runBucket(0, deal, bucket, null));
    } else {
      workers.run(buckets, deal::sort);
      runner.run(0, deal.entries, deal.start[buckets], null);
    }
  }

  private void runInTiles(OrderPart part, int side) {
    Pages pages = world.pages();
    List<Tiles> shifts =
        IntStream.range(0, SHIFTS)
            .mapToObj(k -> new Tiles(pages, side, k * side / SHIFTS))
            .toList();
    double length = Math.scalb((double) side, pages.level());
    int level = Footprints.levelFor(world.reach, length, MAX_SQUARES);
    Footprints across = Footprints.of(world.reach, CellGrid::columns, level);
    Footprints up = Footprints.of(world.reach, CellGrid::rows, level);
    int waves =
        sizes.waves() > 0
            ? sizes.waves()
            : Estimates.waves(world, crowding * turns.size() / part.of(), length);
    dealAll(part, waves, shifts);
    IntList pending = new IntList();
    long held = 0;
    for (int round = 0; round < waves || pending.size() > 0; round++) {
      Tiles tiles = shifts.get(round % SHIFTS);
      int first = round < waves ? round * tiles.count() : -1;
      int coming = first < 0 ? 0 : fresh.start[first + tiles.count()] - fresh.start[first];
      int before = pending.size();
      dealOlder(pending, tiles);
      workers.run(tiles.count(), (worker, tile) -> runTile(worker, tiles, tile, first, across, up));
      pending = takePutOff();
      held += first < 0 ? 0 : pending.size();
      // A crowd that spans tiles is sequential by nature.
      boolean isStuck =
          first < 0 ? 4L * pending.size() >= 3L * before : pending.size() > 2L * coming;
      if (isStuck || (round >= waves - 1 && pending.size() < FEW && sizes.tilePages() == 0)) {
        dealOlder(pending, null);
        runAsOneLoop(older);
        pending.clear();
      }
    }
    double share = (double) held / Math.max(1, fresh.start[fresh.start.length - 1]);
    crowding =
        Math.max(
            1,
            Math.min(Estimates.MAX_WAVES, crowding * (share > 0.6 ? 1.5 : share < 0.3 ? 0.8 : 1)));
  }

  private IntList takePutOff() {
    IntList all = new IntList();
    for (IntList numbers : putOff) {
      all.addAll(numbers);
      numbers.clear();
    }
    return all;
  }

  /** With no tiles, all go to one bucket. */
  private void dealOlder(IntList pending, @Nullable Tiles by) {
    int tiles = by == null ? 1 : by.count();
    Pages pages = world.pages();
    double scale = Math.scalb(1.0, -pages.level());
    older.deal(
        pending.size(),
        tiles,
        (worker, from, to) -> {
          for (int k = from; k < to; k++) {
            int number = pending.get(k);
            TurnList.Range range = turns.rangeOf(number);
            older.buckets[k] =
                by == null ? 0 : by.byPage[pages.pageAt(range.x(number), range.y(number), scale)];
            older.ranks[k] = (int) (turns.orderOf(number) >>> (Integer.SIZE + 1));
          }
        },
        pending);
    workers.forChunks(
        tiles,
        16,
        (worker, from, to) -> {
          for (int tile = from; tile < to; tile++) {
            KeySorter.spread(older.entries, older.start[tile], older.start[tile + 1]);
          }
        });
  }

  /** The turns that were put off come first, since they are of earlier waves. */
  private void runTile(
      int worker, Tiles tiles, int tile, int firstBucket, Footprints across, Footprints up) {
    if (older.size(tile) == 0 && (firstBucket < 0 || fresh.size(firstBucket + tile) == 0)) {
      return;
    }
    TileFilter filter =
        new TileFilter(
            new TileFilter.Side(tiles.across, tile % tiles.across.count, across),
            new TileFilter.Side(tiles.up, tile / tiles.across.count, up),
            marks[worker],
            putOff[worker]);
    runBucket(worker, older, tile, filter);
    if (firstBucket >= 0) {
      runBucket(worker, fresh, firstBucket + tile, filter);
    }
  }

  private void runBucket(int worker, Deal deal, int bucket, @Nullable TileFilter filter) {
    if (deal.size(bucket) > 0) {
      long[] sorted =
          sorters[worker].sort(
              deal.entries, deal.start[bucket], deal.start[bucket + 1], turns::compare);
      runner.run(worker, sorted, deal.size(bucket), filter);
    }
  }
}
