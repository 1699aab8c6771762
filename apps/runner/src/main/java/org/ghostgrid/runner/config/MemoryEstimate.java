package org.ghostgrid.runner.config;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.codec.VectorComponent;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.route.RouteMap;
import org.ghostgrid.core.space.Axis;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.space.Tiling;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.policies.distribution.Division;

/**
 * What each peer holds at the start. Strings, lists, boxes and vectors of no declared length may be
 * shared between agents, so they are not counted, and neither are births, the links that a model
 * wires, or ghosts along links.
 *
 * @param commonBytes the part of each share that peers in one process hold only once
 * @param turns the parts of the shares that are due to each stage of turns
 */
public record MemoryEstimate(List<Share> peers, double commonBytes, List<TurnsEstimate> turns) {
  /** An id, a tag and two coordinates, in the view and in the live columns. */
  private static final int BYTES_PER_AGENT = 56;

  private static final int DEPTH_BYTES = 16;
  private static final int SORTING_BYTES = 8;

  /** A slot in both columns, and its index and owner. */
  private static final int SLOT_BYTES = 16;

  /** Where its row of links starts and ends, and which peer that leads to. */
  private static final int BYTES_PER_LANE = 10;

  private static final int BYTES_PER_LINK = 34;
  private static final long REFERENCE_BYTES = 4;
  private static final int OBJECT_HEADER_BYTES = 12;

  /** A vector's object, and the header of its array. */
  private static final int VECTOR_BYTES = 64;

  /** How many sights away a compact share gets ghosts from, at most. */
  private static final double COMPACT_SIGHTS = 1.5;

  /** One peer's part. */
  public record Share(double agents, double ghosts, double bytes) {}

  /** In environment mode. */
  static MemoryEstimate ofSlices(
      Plan plan, Tiling tiling, List<Population> populations, OptionalDouble ghostDepth) {
    return ofAreas(plan, tiling, populations, ghostDepth, 1);
  }

  /**
   * In agents mode. Shares mingle, so that all agents of a species that is seen may be ghosts,
   * unless the shares are compact. Agents with no owner are taken to be dealt out evenly.
   */
  static MemoryEstimate ofShares(
      Plan plan,
      int peers,
      List<Population> populations,
      Map<Integer, Integer> owners,
      Division division,
      OptionalDouble ghostDepth) {
    if (division == Division.PROXIMITY && owners.isEmpty()) {
      List<Population> even =
          populations.stream()
              .map(one -> new Population(one.species(), one.count(), plan.space().bounds()))
              .toList();
      return ofAreas(plan, Tiling.automatic(plan.space(), peers), even, ghostDepth, COMPACT_SIGHTS);
    }
    long[] sizes = bytesPerAgent(plan);
    List<Boolean> seen = plan.species().stream().map(one -> isSeen(plan, one)).toList();
    double layers =
        plan.layers().stream()
            .mapToDouble(layer -> bytesOf(layer) / (isSeen(plan, layer) ? 1 : peers))
            .sum();
    List<Share> shares = new ArrayList<>();
    for (int peer = 0; peer < peers; peer++) {
      double agents = 0;
      double held = 0;
      double bytes = layers;
      for (int ordinal = 0; ordinal < populations.size(); ordinal++) {
        Population population = populations.get(ordinal);
        Integer owner = owners.get(ordinal);
        double own = population.count() * (owner == null ? 1.0 / peers : owner == peer ? 1 : 0);
        double kept = seen.get(population.species()) ? (double) population.count() : own;
        agents += own;
        held += kept;
        bytes += kept * sizes[population.species()];
      }
      shares.add(new Share(agents, held - agents, bytes));
    }
    return new MemoryEstimate(List.copyOf(shares), 0, List.of());
  }

  private static MemoryEstimate ofAreas(
      Plan plan,
      Tiling tiling,
      List<Population> populations,
      OptionalDouble ghostDepth,
      double sights) {
    Space space = plan.space();
    double[] depths =
        plan.stored().stream().mapToDouble(one -> sights * reach(plan, one, ghostDepth)).toArray();
    long[] sizes = bytesPerAgent(plan);
    List<Share> shares = new ArrayList<>();
    for (Rect slice : tiling.slices()) {
      double agents = 0;
      double held = 0;
      double bytes = 0;
      for (Population population : slice.isEmpty() ? List.<Population>of() : populations) {
        double seen =
            population.count()
                * part(space, slice.grown(depths[population.species()]), population.region());
        agents += population.count() * part(space, slice, population.region());
        held += seen;
        bytes += seen * sizes[population.species()];
      }
      for (LayerPlan<?> layer : plan.layers()) {
        bytes += bytesOf(layer) * part(space, slice.grown(depths[layer.index()]), space.bounds());
      }
      shares.add(new Share(agents, Math.max(0, held - agents), bytes));
    }
    return new MemoryEstimate(List.copyOf(shares), 0, List.of());
  }

  /** With stages of turns. A peer holds the ghosts of one at a time. */
  MemoryEstimate withTurns(List<TurnsEstimate> stages) {
    List<Share> shares = new ArrayList<>();
    for (Share share : peers) {
      double ghosts = 0;
      double ghostBytes = 0;
      double bytes = share.bytes;
      for (TurnsEstimate stage : stages) {
        TurnsEstimate.Share its = stage.peers().get(shares.size());
        ghosts = Math.max(ghosts, its.ghosts());
        ghostBytes = Math.max(ghostBytes, its.ghostBytes());
        bytes += its.ownBytes();
      }
      shares.add(new Share(share.agents, Math.max(share.ghosts, ghosts), bytes + ghostBytes));
    }
    return new MemoryEstimate(List.copyOf(shares), commonBytes, stages);
  }

  /** With so many links, which are spread evenly unless turns follow them, and with routes. */
  MemoryEstimate with(long links, List<RouteMap> routes) {
    double common = routes.stream().mapToDouble(RouteMap::bytes).sum();
    boolean isWhole = turns.stream().anyMatch(stage -> !stage.turns().networks().isEmpty());
    double each = (double) BYTES_PER_LINK * links / (isWhole ? 1 : peers.size()) + common;
    return new MemoryEstimate(
        peers.stream()
            .map(share -> new Share(share.agents, share.ghosts, share.bytes + each))
            .toList(),
        commonBytes + common,
        turns);
  }

  /** Of all peers in one process. */
  public double totalBytes() {
    return peers.stream().mapToDouble(Share::bytes).sum() - (peers.size() - 1) * commonBytes;
  }

  public int largestPeer() {
    int largest = 0;
    for (int peer = 1; peer < peers.size(); peer++) {
      largest = peers.get(peer).bytes > peers.get(largest).bytes ? peer : largest;
    }
    return largest;
  }

  /** From how far a peer gets ghosts of a species. Layers add to it, as they go in whole tiles. */
  public static double reach(Plan plan, SpeciesPlan<?> species, OptionalDouble ghostDepth) {
    double sight = Math.min(plan.longestSight(species), ghostDepth.orElse(Double.MAX_VALUE));
    return isSeen(plan, species) ? plan.ghostDepth(species, sight) : 0;
  }

  private static boolean isSeen(Plan plan, SpeciesPlan<?> species) {
    return plan.stages().stream().anyMatch(stage -> stage.hasSightOn(species));
  }

  /** Both the old values and the new. */
  static double bytesOf(LayerPlan<?> layer) {
    return 2.0
        * layer.grid().cells()
        * (layer.isWhole() ? Integer.BYTES : Long.BYTES * layer.cellWords());
  }

  private static long[] bytesPerAgent(Plan plan) {
    return plan.species().stream().mapToLong(species -> bytesPerAgent(plan, species)).toArray();
  }

  private static long bytesPerAgent(Plan plan, SpeciesPlan<?> species) {
    boolean walkedTo = plan.stages().stream().anyMatch(stage -> stage.walksTo(species));
    long lanes =
        plan.networks().stream()
            .flatMap(
                network ->
                    network.isDirected()
                        ? Stream.of(network.from(), network.to())
                        : Stream.of(network.from()))
            .filter(species::equals)
            .count();
    // Others read the state of the stage's start from a copy.
    int copies = 1 + (plan.sorts(species) ? 1 : 0) + (walkedTo ? 1 : 0);
    return BYTES_PER_AGENT
        + stateBytes(species, copies)
        + lanes * BYTES_PER_LANE
        + (plan.space().isDeep() ? DEPTH_BYTES : 0)
        + (plan.sorts(species) ? SORTING_BYTES : 0)
        + (lanes > 0 || plan.getsMessages(species) ? SLOT_BYTES : 0);
  }

  static long stateBytes(SpeciesPlan<?> species, int copies) {
    Packer packer = species.codec().packer();
    return packer.usesReferences()
        ? copies * REFERENCE_BYTES + Math.min(2, copies) * objectBytes(species)
        : (long) copies * Long.BYTES * packer.width();
  }

  private static long objectBytes(SpeciesPlan<?> species) {
    long bytes = OBJECT_HEADER_BYTES;
    for (RecordComponent component : species.codec().type().getRecordComponents()) {
      bytes +=
          switch (component.getType().getName()) {
            case "double", "long" -> 8;
            case "short", "char" -> 2;
            case "byte", "boolean" -> 1;
            default -> 4;
          };
      VectorComponent vector = VectorComponent.of(component);
      bytes += vector == null ? 0 : VECTOR_BYTES + (long) Long.BYTES * vector.width();
    }
    return (bytes + 7) / 8 * 8;
  }

  /** How much of a region lies in an area. */
  static double part(Space space, Rect area, Rect region) {
    return part(space.horizontal(), area.x0(), area.x1(), region.x0(), region.x1())
        * part(space.vertical(), area.y0(), area.y1(), region.y0(), region.y1());
  }

  /** How much of {@code [low, high)} lies in {@code [from, to)}, which may pass a wrapped edge. */
  private static double part(Axis axis, double from, double to, double low, double high) {
    double common = 0;
    for (int turn = axis.wraps() ? -1 : 0; turn <= (axis.wraps() ? 1 : 0); turn++) {
      double shift = turn * axis.length();
      common += Math.max(0, Math.min(to + shift, high) - Math.max(from + shift, low));
    }
    return Math.min(1, common / (high - low));
  }
}
