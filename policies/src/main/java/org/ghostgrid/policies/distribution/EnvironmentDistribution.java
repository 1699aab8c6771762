package org.ghostgrid.policies.distribution;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Tiling;
import org.ghostgrid.core.start.PeerShare;

/** Each peer owns the agents in its slice, and shows those near a border to the peers beyond it. */
public final class EnvironmentDistribution implements Distribution {
  private final PeerContext context;
  private final int self;
  private final SlicePlanner slices;
  private final Balancer balancer;
  private final Map<Integer, Audience> audiences = new HashMap<>();

  public EnvironmentDistribution(PeerContext context, Tiling tiling, BalanceSchedule schedule) {
    this.context = context;
    self = context.self();
    slices = new SlicePlanner(tiling, false);
    balancer = new Balancer(context, schedule, slices);
  }

  @Override
  public PeerShare share() {
    return population -> home();
  }

  @Override
  public Rect home() {
    return slices.tiling().slices().get(self);
  }

  @Override
  public Rect homeOf(int peer) {
    return slices.tiling().slices().get(peer);
  }

  @Override
  public List<Integer> peersWithin(double distance) {
    return slices.tiling().neighbours(self, distance);
  }

  @Override
  public int ownerOf(double x, double y) {
    return slices.tiling().ownerOf(x, y);
  }

  @Override
  public Audience audience(SpeciesPlan<?> species) {
    return audiences.computeIfAbsent(
        species.index(),
        unused -> new Neighbourhood(slices.tiling(), self, context.depth(species)));
  }

  @Override
  public Optional<Reassignment> balance(long step) {
    Optional<Reassignment> owners = balancer.balance(step);
    owners.ifPresent(unused -> audiences.clear());
    return owners;
  }

  private static final class Neighbourhood implements Audience {
    private final Tiling tiling;
    private final double reach;
    private final Rect interior;
    private final List<Integer> neighbours;

    Neighbourhood(Tiling tiling, int self, double depth) {
      this.tiling = tiling;
      reach = tiling.space().reach(depth);
      interior = tiling.slices().get(self).grown(-reach);
      neighbours = tiling.neighbours(self, reach);
    }

    @Override
    public boolean isEmpty() {
      return neighbours.isEmpty();
    }

    @Override
    public boolean maySee(double x, double y) {
      return !interior.contains(x, y);
    }

    @Override
    public Rect sliceOf(int peer) {
      return tiling.slices().get(peer);
    }

    @Override
    public void forEachViewer(double x, double y, IntConsumer viewer) {
      for (int peer : neighbours) {
        if (tiling.space().isNear(x, y, tiling.slices().get(peer), reach)) {
          viewer.accept(peer);
        }
      }
    }
  }
}
