package org.ghostgrid.core.select;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.ask.AskTable;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.exchange.CostMeter;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.exchange.PacketExchange;
import org.ghostgrid.core.layer.store.TileIndex;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.PoolPlan;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.report.Counter;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.work.CountingSort;
import org.ghostgrid.core.work.IntList;
import org.ghostgrid.core.work.PeerGroups;
import org.jspecify.annotations.Nullable;

/**
 * Finds the targets of the asks that were made by id or from a pool. A stage's directories are
 * numbered: first its pools, then one by id for each species.
 */
public final class TargetFinder {
  private static final int GRAIN = 4096;

  /** An exchange has so many flags for directories; past that they share. */
  private static final int FLAGS = Long.SIZE - 2;

  private final AgentExecutor executor;
  private final PacketExchange clock;
  private final CostMeter meter;
  private final int self;
  private final IdentityHashMap<PoolPlan<?>, MemberDirectory> pools = new IdentityHashMap<>();
  private final Map<SpeciesStore, MemberDirectory> byId = new HashMap<>();
  private final PeerGroups owners;
  private final Map<StagePlan, PeerGroups> directories = new HashMap<>();

  /** By directory, the rows of this round that need it. */
  private IntList[] open = new IntList[0];

  public TargetFinder(AgentExecutor executor, PacketExchange clock, Messenger messenger) {
    meter = messenger.meter();
    this.executor = executor;
    this.clock = clock;
    self = messenger.self();
    owners = new PeerGroups(executor.workers(), clock.peers());
  }

  /** Draws up the stage's pools, before its turns. */
  public void begin(Moment start) {
    byId.values().forEach(directory -> directory.begin(start.step()));
    for (PoolPlan<?> pool : start.stage().pools()) {
      executor.store(pool.species()).openAll();
      directoryOf(pool).begin(start.step());
      if (start.stage().rule(pool.species()) != null) {
        directoryOf(pool).own().touchAll();
      }
    }
  }

  private MemberDirectory directoryOf(PoolPlan<?> pool) {
    return pools.computeIfAbsent(pool, unused -> make(executor.store(pool.species()), pool));
  }

  private MemberDirectory directoryOf(StagePlan stage, int number) {
    return number < stage.pools().size()
        ? directoryOf(stage.pools().get(number))
        : byId.computeIfAbsent(
            executor.stores().get(number - stage.pools().size()), store -> make(store, null));
  }

  private MemberDirectory make(SpeciesStore store, @Nullable PoolPlan<?> pool) {
    return new MemberDirectory(store, pool, executor, clock, self);
  }

  private int directories(StagePlan stage) {
    return stage.pools().size() + executor.stores().size();
  }

  private static long flagOf(int directory) {
    return 2L << (directory % FLAGS);
  }

  /**
   * Addresses the open rows that ask this peer's own cells, and returns a flag for each directory
   * that the rest need. The lowest flag is left to the caller.
   */
  public long prepare(Moment round, AskTable asks) {
    open = new IntList[0];
    if (!asks.hasOpenRows()) {
      return 0;
    }
    long key = HashKeys.priorities(round.stageKey(), round.round());
    int pooled = round.stage().pools().size();
    open =
        directories
            .computeIfAbsent(
                round.stage(), stage -> new PeerGroups(executor.workers(), directories(stage)))
            .of(
                asks.size(),
                (worker, from, to) -> runOwnCells(asks, from, to, key),
                row ->
                    switch (asks.target[row]) {
                      case AskTable.BY_POOL -> asks.cell(row);
                      case AskTable.BY_ID -> pooled + asks.kind(row).target().index();
                      default -> CountingSort.NOWHERE;
                    });
    long flags = 0;
    for (int directory = 0; directory < open.length; directory++) {
      flags |= open[directory].size() > 0 ? flagOf(directory) : 0;
    }
    return flags;
  }

  private void runOwnCells(AskTable asks, int from, int to, long key) {
    for (int row = from; row < to; row++) {
      if (asks.target[row] == AskTable.BY_ID
          && asks.kind(row).target() instanceof LayerPlan<?> layer) {
        long cell = layer.tileAndPlace(asks.targetId(row));
        int tile =
            cell < 0 ? TileIndex.ABSENT : executor.store(layer).tiles().findOwn(Tile.tileOf(cell));
        if (tile != TileIndex.ABSENT) {
          long tieBreaker = HashKeys.priority(key, asks.askerId(row), asks.targetId(row));
          asks.address(row, tile, Tile.placeOf(cell), tieBreaker);
        }
      }
    }
  }

  /**
   * Addresses the rest, with the other peers. One for an id that nobody has, or for an empty pool,
   * is left for the reply.
   *
   * @param flags those of all peers
   * @return by peer, the rows whose target is an index on that other peer
   */
  public IntList[] find(Moment round, AskTable asks, long flags) {
    IntList[] remote = Stream.generate(IntList::new).limit(clock.peers()).toArray(IntList[]::new);
    long key = HashKeys.priorities(round.stageKey(), round.round());
    for (int number = 0; number < directories(round.stage()); number++) {
      if ((flags & flagOf(number)) == 0) {
        continue;
      }
      IntList rows = number < open.length ? open[number] : new IntList();
      long[] keys = new long[rows.size()];
      Arrays.setAll(keys, k -> asks.targetId(rows.get(k)));
      long[] found = directoryOf(round.stage(), number).find(keys, round.step());
      if (number < round.stage().pools().size()) {
        PoolPlan<?> pool = round.stage().pools().get(number);
        executor.membership().noteAsked(pool, directoryOf(pool).hasMembers());
      } else {
        meter.add(
            Counter.DROPPED_REQUESTS,
            IntStream.range(0, keys.length)
                .filter(k -> found[2 * k + 1] == MemberDirectory.NOBODY)
                .count());
      }
      IntList[] byOwner =
          owners.of(
              keys.length,
              (worker, from, to) -> runAddresses(asks, rows, found, from, to, key),
              k -> {
                int owner = MemberDirectory.ownerOf(found[2 * k + 1]);
                return owner == self ? CountingSort.NOWHERE : owner;
              });
      for (int peer = 0; peer < remote.length; peer++) {
        byOwner[peer].replaceAll(rows::get);
        remote[peer].addAll(byOwner[peer]);
      }
    }
    return remote;
  }

  private static void runAddresses(
      AskTable asks, IntList rows, long[] found, int from, int to, long key) {
    for (int k = from; k < to; k++) {
      int row = rows.get(k);
      if (found[2 * k + 1] == MemberDirectory.NOBODY) {
        asks.address(
            row,
            asks.target[row] == AskTable.BY_POOL ? AskTable.EMPTY_POOL : AskTable.ELSEWHERE,
            0,
            0);
        continue;
      }
      long unit = MemberDirectory.unitOf(found[2 * k + 1]);
      boolean isCell = found[2 * k] < 0;
      asks.address(
          row,
          isCell ? Tile.tileOf(unit) : (int) unit,
          isCell ? Tile.placeOf(unit) : 0,
          HashKeys.priority(key, asks.askerId(row), found[2 * k]));
    }
  }

  /** Notes which members code is about to run for, and so may change before the next round. */
  public void noteRound(AskTable asks) {
    for (PoolPlan<?> pool : asks.stage().pools()) {
      OwnMembers own = directoryOf(pool).own();
      executor
          .workers()
          .forChunks(
              asks.size(),
              GRAIN,
              (worker, from, to) -> {
                for (int row = from; row < to; row++) {
                  if (asks.target[row] >= 0 && asks.kind(row).target().equals(pool.species())) {
                    own.touch(asks.target[row]);
                  }
                  if (asks.asker[row] >= 0 && asks.kind(row).asker().equals(pool.species())) {
                    own.touch(asks.asker[row]);
                  }
                }
              });
    }
  }
}
