package org.ghostgrid.policies;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Tiling;

/** Each peer owns the agents in its slice, and shows those near a border to the peers beyond it. */
public final class EnvironmentDistribution implements Distribution {
  private final Tiling tiling;
  private final int self;
  private final Map<Double, Audience> audiences = new HashMap<>();

  public EnvironmentDistribution(Tiling tiling, int self) {
    this.tiling = tiling;
    this.self = self;
  }

  @Override
  public Rect home() {
    return tiling.slices().get(self);
  }

  @Override
  public int ownerOf(double x, double y) {
    return tiling.ownerOf(x, y);
  }

  @Override
  public Audience audience(double depth) {
    return audiences.computeIfAbsent(depth, Neighbourhood::new);
  }

  private final class Neighbourhood implements Audience {
    private final double reach;
    private final List<Integer> neighbours;

    Neighbourhood(double depth) {
      reach = tiling.space().reach(depth);
      neighbours = tiling.neighbours(self, reach);
    }

    @Override
    public Rect unseen() {
      return neighbours.isEmpty() ? home() : home().grown(-reach);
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
