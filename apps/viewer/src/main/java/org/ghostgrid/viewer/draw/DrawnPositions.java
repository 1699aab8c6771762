package org.ghostgrid.viewer.draw;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.space.Rect;

/**
 * Where agents are drawn. That is where they are, unless places mean nothing to the model and the
 * peers share the whole world. Then each peer has a disc, with a ring for each species, so that the
 * picture shows which links stay on a peer.
 */
final class DrawnPositions {
  /** Of a disc's room on the circle, the part that it fills. */
  private static final double FILL = 0.8;

  /** The radius left free for the discs' names. */
  private static final double MARGIN = 0.045;

  /** By the agents' indices. Ghosts at the end may be left out. */
  @SuppressWarnings("ArrayRecordComponent")
  record Places(double[] x, double[] y) {}

  private final AgentExecutor executor;
  private final int self;
  private final Rect home;
  private final boolean withGhosts;
  private final Map<Integer, Places> bySpecies = new HashMap<>();

  /** By peer; none if agents are drawn where they are. */
  private final List<Rect> discs;

  DrawnPositions(AgentExecutor executor, int self, int peers, Rect home, boolean withGhosts) {
    this.withGhosts = withGhosts;
    this.executor = executor;
    this.self = self;
    this.home = home;
    boolean seated =
        !PicturePainter.isSpatial(executor.plan()) && home.equals(executor.plan().space().bounds());
    discs = IntStream.range(0, seated ? peers : 0).mapToObj(peer -> disc(peer, peers)).toList();
  }

  /** Around a circle in the unit square, clockwise from the top left. */
  private static Rect disc(int peer, int peers) {
    double share = peers == 1 ? 0 : FILL * Math.sin(Math.PI / peers);
    // Four sit in the corners, and so can be further out.
    double reach = peers == 4 ? Math.sqrt(0.5) : 1;
    double orbit = peers == 1 ? 0 : (0.5 - MARGIN) / (reach + share);
    double radius = peers == 1 ? 0.5 - MARGIN : share * orbit;
    double angle = Math.PI * (0.5 + (1 - 2.0 * peer) / peers);
    double x = 0.5 + orbit * Math.cos(angle);
    double y = 0.5 + orbit * Math.sin(angle);
    return new Rect(x - radius, y - radius, x + radius, y + radius);
  }

  /** This peer's slice, or the box around its disc. */
  Rect home() {
    return discs.isEmpty() ? home : discs.get(self);
  }

  Places of(SpeciesPlan<?> species) {
    return bySpecies.computeIfAbsent(species.index(), unused -> place(species));
  }

  private Places place(SpeciesPlan<?> species) {
    Columns agents = executor.store(species).live();
    if (discs.isEmpty()) {
      return new Places(agents.x, agents.y);
    }
    int rings = executor.plan().species().size();
    // Ghosts along links come last, and may be most of the entries.
    int end = agents.size;
    while (!withGhosts && end > 0 && !Tags.isOwned(agents.tag[end - 1])) {
      end--;
    }
    Places places = new Places(new double[end], new double[end]);
    for (int agent = 0; agent < end; agent++) {
      int tag = agents.tag[agent];
      Rect disc = discs.get(Tags.isOwned(tag) || tag == Tags.GONE ? self : Tags.ownerOf(tag));
      // By id, since true places may go with ranks, and so with peers.
      long lot = HashKeys.with(0, agents.id[agent]);
      double radius =
          disc.width() / 2 * Math.sqrt((species.index() + (double) (lot >>> 32) * 0x1p-32) / rings);
      double angle = 2 * Math.PI * 0x1p-32 * (int) lot;
      places.x[agent] = (disc.x0() + disc.x1()) / 2 + radius * Math.cos(angle);
      places.y[agent] = (disc.y0() + disc.y1()) / 2 + radius * Math.sin(angle);
    }
    return places;
  }
}
