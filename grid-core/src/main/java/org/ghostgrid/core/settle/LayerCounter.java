package org.ghostgrid.core.settle;

import com.carrotsearch.hppc.LongIntHashMap;
import com.esotericsoftware.kryo.io.Output;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.decide.BlockScan;
import org.ghostgrid.core.exchange.Outbox;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.select.MemberDirectory;
import org.ghostgrid.core.space.CellGrid;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.work.IntList;
import org.ghostgrid.core.work.Workers;
import org.jspecify.annotations.Nullable;

/** Sets a count layer to how many agents are in each cell. All peers call it together. */
final class LayerCounter {
  private static final Topic TOPIC = Topic.of(Topic.Kind.COUNTS);
  private static final VarHandle INTS = MethodHandles.arrayElementVarHandle(int[].class);
  private static final int TILE_GRAIN = 256;

  /** Fewer are counted sooner by one thread, which needs no atomic addition. */
  private static final int BLOCK_GRAIN = 64;

  private final PeerContext context;
  private final Workers workers;
  private final LayerPlan<?> layer;
  private final SpeciesStore tiles;
  private final SpeciesStore counted;
  private final Columns agents;
  private final BlockScan times;
  private final MemberDirectory directory;

  /** By tile number, the cells of an own tile, during a count. */
  private final int[] @Nullable [] cellsOf;

  /**
   * By cell's id, how often its count has wrapped upwards less downwards. Only the total decides,
   * since with negative weights the way there depends on the order.
   */
  private final LongIntHashMap wraps = new LongIntHashMap();

  private boolean isStale = true;

  LayerCounter(PeerContext context, LayerPlan<?> layer, LayerPlan.Counted what) {
    this.context = context;
    this.layer = layer;
    workers = context.executor().workers();
    tiles = context.executor().store(layer);
    counted = context.executor().store(what.species());
    agents = counted.live();
    times = new BlockScan(counted, what.times(), ToIntFunction.class);
    cellsOf = new int[(int) layer.tiles()][];
    directory =
        new MemberDirectory(tiles, null, context.executor(), context.clock(), context.self());
  }

  LayerPlan<?> layer() {
    return layer;
  }

  void markStale() {
    isStale = true;
  }

  void refresh(long step) {
    if (!isStale) {
      return;
    }
    isStale = false;
    Arrays.fill(cellsOf, null);
    workers.forChunks(
        tiles.live().size,
        TILE_GRAIN,
        (worker, from, to) -> {
          for (int index = from; index < to; index++) {
            if (Tags.isOwned(tiles.live().tag[index])) {
              int[] cells = ((Tile.OfInts) tiles.tiles().blank(index)).cells();
              Arrays.fill(cells, 0);
              cellsOf[LayerPlan.tileWithId(tiles.live().id[index])] = cells;
            }
          }
        });
    IntList[] strangers =
        Stream.generate(IntList::new).limit(workers.count()).toArray(IntList[]::new);
    BlockScan.forBlocks(
        context.executor(),
        counted,
        BLOCK_GRAIN,
        (worker, from, to) -> runBlocks(from, to, step, strangers[worker]));
    if (context.peers() > 1) {
      context.meter().exchanging(() -> swap(strangers, step));
    }
    checkFits(step);
    tiles.markChanged(Columns.STATES);
  }

  private static boolean wraps(int before, int amount) {
    return (long) before + amount != before + amount;
  }

  private synchronized void noteWrap(long cellId, int amount) {
    wraps.addTo(cellId, Integer.signum(amount));
  }

  private void checkFits(long step) {
    wraps.removeAll((cell, times) -> times == 0);
    if (wraps.isEmpty()) {
      return;
    }
    long id = LongStream.of(wraps.keys().toArray()).max().orElseThrow();
    long unit = layer.tileAndPlace(id);
    int tile = Tile.tileOf(unit);
    int place = Tile.placeOf(unit);
    throw new RunFailure(
        RunFailure.Blame.MODEL,
        "the model failed in step "
            + step
            + ": "
            + layer.describeOverflow(
                layer.firstColumn(tile) + place % Tile.SIDE,
                layer.firstRow(tile) + place / Tile.SIDE,
                ((long) wraps.get(id) << Integer.SIZE)
                    + Objects.requireNonNull(cellsOf[tile])[place]));
  }

  /** Counts those that stand on own tiles, and lists each of the rest with its times. */
  private void runBlocks(int from, int to, long step, IntList strangers) {
    double[] amounts = new double[BlockScan.SIZE];
    for (int block = from; block < to; block++) {
      if (BlockScan.begin(counted, block, amounts)) {
        times.run(block, amounts, step);
        runAgents(block * BlockScan.SIZE, amounts, strangers);
      }
    }
  }

  private void runAgents(int first, double[] amounts, IntList strangers) {
    CellGrid.Side columns = layer.grid().columns();
    CellGrid.Side rows = layer.grid().rows();
    boolean isAlone = workers.count() == 1 || agents.size <= BLOCK_GRAIN * BlockScan.SIZE;
    for (int k = 0; k < BlockScan.SIZE; k++) {
      if (Double.isNaN(amounts[k])) {
        continue;
      }
      int column = columns.cellOf(agents.x[first + k]);
      int row = rows.cellOf(agents.y[first + k]);
      int[] cells = cellsOf[layer.tileOf(column, row)];
      int amount = (int) amounts[k];
      if (cells == null) {
        strangers.add(first + k);
        strangers.add(amount);
        continue;
      }
      int place = LayerPlan.placeInTile(column, row);
      int before =
          isAlone ? (cells[place] += amount) - amount : (int) INTS.getAndAdd(cells, place, amount);
      if (wraps(before, amount)) {
        noteWrap(layer.cellId(column, row), amount);
      }
    }
  }

  private void swap(IntList[] byWorker, long step) {
    IntList strangers = new IntList();
    Stream.of(byWorker).forEach(strangers::addAll);
    long[] ids = new long[strangers.size() / 2];
    Arrays.setAll(
        ids, k -> layer.cellIdAt(agents.x[strangers.get(2 * k)], agents.y[strangers.get(2 * k)]));
    directory.begin(step);
    long[] found = directory.find(ids, step);
    Outbox outbox = new Outbox(TOPIC);
    for (int at = 1; at < found.length; at += 2) {
      Output out = outbox.to(MemberDirectory.ownerOf(found[at]));
      out.writeVarLong(MemberDirectory.unitOf(found[at]), true);
      out.writeVarInt(strangers.get(at), false);
    }
    for (Packet packet : context.clock().exchange(outbox).packets()) {
      while (!packet.body().end()) {
        long unit = packet.body().readVarLong(true);
        int[] cells = ((Tile.OfInts) tiles.live().references[Tile.tileOf(unit)]).cells();
        int amount = packet.body().readVarInt(false);
        if (wraps(cells[Tile.placeOf(unit)], amount)) {
          noteWrap(BlockScan.idOf(tiles, unit), amount);
        }
        cells[Tile.placeOf(unit)] += amount;
      }
    }
  }
}
