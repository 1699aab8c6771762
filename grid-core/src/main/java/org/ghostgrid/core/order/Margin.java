package org.ghostgrid.core.order;

import java.util.List;
import java.util.stream.IntStream;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.exchange.Outbox;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.live.FailedTurn;
import org.ghostgrid.core.live.LiveTable;
import org.ghostgrid.core.live.LiveWorld;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.policy.TurnSizes;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.work.IntList;
import org.jspecify.annotations.Nullable;

/**
 * How far beyond its slice a peer holds ghosts during turns, and which of their turns it must run.
 * All peers have one depth. If the turns that any needs come too near its edge, they widen it and
 * exchange again. Turns with no reach, or peers with no slices, have the whole world as their
 * margin.
 */
final class Margin {
  private static final Topic TOPIC = Topic.of(Topic.Kind.MARGINS);

  /** A margin has so much to spare over what was last needed. */
  private static final double SPARE = 1.25;

  private final PeerContext context;
  private final Distribution distribution;
  private final LiveWorld world;

  private final TurnSizes sizes;
  private final MarginCodec codec;
  private final NeededTurns needed;
  private final Space space;

  /** What a peer answers for, its own turns' footprints included, is this near its slice. */
  private final double core;

  private int parts;
  private double depth;

  /** The most that any peer has needed in this stage. */
  private double deepest;

  Margin(
      PeerContext context,
      Distribution distribution,
      LiveWorld world,
      TurnList turns,
      TurnSizes sizes) {
    this.context = context;
    this.distribution = distribution;
    this.world = world;

    this.sizes = sizes;
    space = world.space;
    codec = new MarginCodec(world);
    needed = new NeededTurns(world, turns, codec);
    core = world.reach.overhang() + world.reach.footprint();
  }

  /** Begins a stage, and returns into how many parts its order is cut. */
  int begin() {
    Rect bounds = space.bounds();
    double least = Estimates.leastMargin(world.reach);
    double count =
        world.turns.rules().keySet().stream().mapToLong(world.moment().census()::count).sum();
    double slice = Math.sqrt(bounds.area() / context.peers());
    boolean isWhole =
        !world.turns.isBounded()
            || IntStream.range(0, context.peers())
                .allMatch(peer -> distribution.homeOf(peer).equals(bounds));
    if (isWhole) {
      parts = 1;
      depth = Double.POSITIVE_INFINITY;
    } else if (sizes.parts() > 0) {
      parts = sizes.parts();
      depth = 0;
    } else if (parts == 0) {

      Estimates.Sharing guess = Estimates.sharing(world.reach, bounds, count, context.peers());
      parts = guess.parts();
      depth = guess.margin();
    } else {
      double chain = Math.max(0, deepest - least);
      int before = parts;
      parts =
          chain > slice / 4
              ? Math.min(Estimates.mostParts(count, context.peers()), 2 * parts)
              : chain < slice / 16 ? (parts + 1) / 2 : parts;
      depth = SPARE * (least + chain * before / parts);
    }
    deepest = 0;
    return parts;
  }

  private boolean isWhole() {
    return depth >= space.bounds().longerSide();
  }

  /** All that this peer can come to hold. */
  Rect area() {
    return isWhole() ? space.bounds() : distribution.home().grown(space.reach(depth + 2 * core));
  }

  /** Sends each other peer its ghosts as they are now, and takes in this one's. */
  void swap() {
    codec.forget();
    Outbox outbox = new Outbox(TOPIC);
    List<Integer> viewers =
        isWhole()
            ? IntStream.range(0, context.peers())
                .filter(peer -> peer != context.self())
                .boxed()
                .toList()
            : distribution.peersWithin(depth + 2 * core);
    for (LiveTable table : world.tables()) {
      IntList outer = outerRows(table);
      Columns live = table.store.live();
      double reach = space.reach(depth + table.species().extent());
      for (int peer : viewers) {
        Rect home = distribution.homeOf(peer);
        IntList rows =
            world.workers.select(
                outer.size(),
                k ->
                    isWhole()
                        || (!home.isEmpty()
                            && space.isNear(
                                live.x[outer.get(k)], live.y[outer.get(k)], home, reach)));
        rows.replaceAll(outer::get);
        codec.write(outbox.to(peer), table, rows);
      }
    }
    for (Packet packet : context.clock().exchange(outbox).packets()) {
      world.tables().forEach(table -> codec.read(packet.body(), table, packet.from()));
    }
  }

  /** The own agents or tiles that some other peer may need. */
  private IntList outerRows(LiveTable table) {
    Columns live = table.store.live();
    Rect inner =
        isWhole()
            ? new Rect(0, 0, 0, 0)
            : distribution
                .home()
                .grown(-space.reach(space.reach(depth + table.species().extent())));
    return world.workers.collect(
        live.size,
        (from, to, found) -> {
          for (int row = from; row < to; row++) {
            if (!inner.contains(live.x[row], live.y[row]) && Tags.isOwned(live.tag[row])) {
              found.add(row);
            }
          }
        });
  }

  /**
   * Finds the ghosts' turns of a part that this peer needs, and returns whether the margin was
   * enough on every peer. If not, it is now wider.
   *
   * @param failed the first turn of the part before that failed here, if any
   */
  boolean settle(OrderPart part, @Nullable FailedTurn failed) {
    if (!world.turns.isBounded()) {
      needed.takeAll();
      return true;
    }
    double wanted = agree(needed.find(part, distribution.home(), core), failed);
    deepest = Math.max(deepest, wanted);
    if (wanted <= depth || isWhole()) {
      return true;
    }
    depth = Math.max(2 * depth, SPARE * wanted);
    return false;
  }

  /** Ends the stage, with the first turn of the last part that failed here, if any. */
  void end(@Nullable FailedTurn failed) {
    if (world.turns.isBounded()) {
      agree(0, failed);
    } else if (failed != null) {
      // Every peer has run the same loop.
      throw failed;
    }
  }

  /** Returns the greatest of the peers' depths, unless a turn has failed on any. */
  private double agree(double own, @Nullable FailedTurn failed) {
    long earliness = failed == null ? Long.MIN_VALUE : failed.order() ^ Long.MAX_VALUE;
    long[] all =
        context
            .meter()
            .exchanging(
                () ->
                    context
                        .messenger()
                        .reduce(
                            Topic.Kind.MARGIN_DEPTH,
                            new long[] {
                              Double.doubleToLongBits(own), failed == null ? 0 : 1, earliness
                            },
                            Math::max));
    if (failed != null && all[2] == earliness) {
      throw failed;
    }
    if (all[1] != 0) {
      // The peer whose turn failed first ends the run, and never comes to this exchange.
      context.clock().exchange(new Outbox(TOPIC));
      throw new IllegalStateException("the run went on after a turn had failed");
    }
    return Double.longBitsToDouble(all[0]);
  }
}
