package org.ghostgrid.policies.distribution;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.decide.LoadSampler.Sample;
import org.ghostgrid.core.policy.Distribution.Reassignment;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Tiling;

/** Evens out the load by giving each peer a new rectangle, and the agents in it. */
final class SlicePlanner implements BalancePlanner {
  /**
   * Each agent outside its peer's rectangle draws ghosts to it, so a few are already worth moving.
   */
  private static final double MAX_STRAYED = 0.01;

  private record Overlap(int peer, int slice) {}

  /** What a tiling would do: the busiest peer's cost, and how many agents would change hands. */
  private record Forecast(double busiestNs, double moved, double agents) {}

  private final boolean agentsRoam;
  private Tiling tiling;

  /** If {@code agentsRoam}, they leave their rectangles between plans, and are brought back. */
  SlicePlanner(Tiling tiling, boolean agentsRoam) {
    this.tiling = tiling;
    this.agentsRoam = agentsRoam;
  }

  Tiling tiling() {
    return tiling;
  }

  @Override
  public Optional<Consumer<Output>> plan(LoadSamples loads) {
    List<Sample> all = loads.byPeer().stream().flatMap(List::stream).toList();
    Tiling redrawn = matchToPeers(Bisection.of(tiling.space(), all, loads.byPeer().size()), loads);
    Forecast kept = forecast(tiling, loads);
    Forecast changed = forecast(redrawn, loads);
    if (loads.isWorthIt(kept.busiestNs, changed.busiestNs, changed.moved - kept.moved)) {
      return Optional.of(out -> write(out, redrawn));
    }
    boolean scattered = agentsRoam && kept.moved > MAX_STRAYED * kept.agents;
    return scattered ? Optional.of(out -> write(out, tiling)) : Optional.empty();
  }

  /** Gives each rectangle to the peer that already has most of its agents, as far as that goes. */
  private static Tiling matchToPeers(Tiling drawn, LoadSamples loads) {
    int peers = loads.byPeer().size();
    Map<Overlap, Double> agents = new HashMap<>();
    for (int peer = 0; peer < peers; peer++) {
      for (Sample sample : loads.byPeer().get(peer)) {
        agents.merge(
            new Overlap(peer, drawn.ownerOf(sample.x(), sample.y())), sample.agents(), Double::sum);
      }
    }
    Map<Integer, Integer> sliceOf = new HashMap<>();
    List<Integer> free =
        new ArrayList<>(Stream.iterate(0, slice -> slice + 1).limit(peers).toList());
    agents.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .map(Map.Entry::getKey)
        .forEachOrdered(
            overlap -> {
              if (!sliceOf.containsKey(overlap.peer)
                  && free.remove(Integer.valueOf(overlap.slice))) {
                sliceOf.put(overlap.peer, overlap.slice);
              }
            });
    List<Rect> slices = new ArrayList<>();
    for (int peer = 0; peer < peers; peer++) {
      slices.add(drawn.slices().get(sliceOf.computeIfAbsent(peer, unused -> free.remove(0))));
    }
    return new Tiling(drawn.space(), slices);
  }

  private static Forecast forecast(Tiling under, LoadSamples loads) {
    double[] costsNs = new double[loads.byPeer().size()];
    double moved = 0;
    double agents = 0;
    for (int peer = 0; peer < costsNs.length; peer++) {
      for (Sample sample : loads.byPeer().get(peer)) {
        int owner = under.ownerOf(sample.x(), sample.y());
        costsNs[owner] += sample.costNs();
        moved += owner == peer ? 0 : sample.agents();
        agents += sample.agents();
      }
    }
    return new Forecast(LoadSamples.busiest(costsNs), moved, agents);
  }

  private static void write(Output out, Tiling planned) {
    planned.slices().forEach(slice -> RecordCodec.encode(out, slice));
  }

  @Override
  public Reassignment adopt(Input plan) {
    List<Rect> slices = new ArrayList<>();
    while (!plan.end()) {
      slices.add(RecordCodec.decode(plan, Rect.class));
    }
    Tiling adopted = new Tiling(tiling.space(), slices);
    tiling = adopted;
    return new Reassignment() {
      /** Agents come in spatial order, so the last owner is usually the next. */
      private int owner;

      @Override
      public int ownerOf(long id, double x, double y) {
        owner = slices.get(owner).contains(x, y) ? owner : adopted.ownerOf(x, y);
        return owner;
      }
    };
  }
}
