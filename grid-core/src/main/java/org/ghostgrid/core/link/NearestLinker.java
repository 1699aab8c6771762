package org.ghostgrid.core.link;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.start.GivenLinks;
import org.ghostgrid.core.start.RankedIds;
import org.ghostgrid.core.work.Workers;
import org.locationtech.jts.geom.Coordinate;

/**
 * Links agents to their nearest targets, while holding the positions of one tile of the world at a
 * time. Each agent first searches the tile that it is in. The few that then reach into other tiles
 * search those too.
 */
final class NearestLinker {
  private static final int SAMPLES_PER_TILE = 256;
  private static final int GRAIN = 512;

  private record Search(
      NearestFinder.Query query, Rect home, PriorityQueue<NearestFinder.Found> best) {}

  private final Space space;
  private final long seed;
  private final RankedIds targets;
  private final Workers workers;
  private final GivenLinks.Sink sink;
  private final List<Rect> tiles = new ArrayList<>();
  private final List<Search> unfinished = new ArrayList<>();

  /** A tile has about so many targets. */
  NearestLinker(
      Space space,
      long seed,
      RankedIds targets,
      long perTile,
      Workers workers,
      GivenLinks.Sink sink) {
    this.space = space;
    this.seed = seed;
    this.targets = targets;
    this.workers = workers;
    this.sink = sink;
    List<Coordinate> sample = new ArrayList<>();
    long stride = Math.max(1, perTile / SAMPLES_PER_TILE);
    if (targets.count() > perTile) {
      targets.forEach(
          space.bounds(),
          space,
          seed,
          (id, x, y, z) -> {
            if (Math.floorMod(HashKeys.mix(id), stride) == 0) {
              sample.add(new Coordinate(x, y));
            }
          });
    }
    cut(space.bounds(), sample, perTile / stride);
  }

  /** One agent's links reach the sink together. */
  void link(List<NearestFinder.Query> queries) {
    for (Rect tile : tiles) {
      searchOwnTile(tile, queries.stream().filter(one -> tile.contains(one.x(), one.y())).toList());
    }
    for (Rect tile : tiles) {
      searchOtherTile(tile, unfinished.stream().filter(search -> reaches(search, tile)).toList());
    }
    unfinished.forEach(this::finish);
  }

  private void cut(Rect box, List<Coordinate> sample, long most) {
    if (sample.size() <= most) {
      tiles.add(box);
      return;
    }
    int axis = box.width() >= box.height() ? Coordinate.X : Coordinate.Y;
    sample.sort(Comparator.comparingDouble(point -> point.getOrdinate(axis)));
    int half = sample.size() / 2;
    double at = sample.get(half).getOrdinate(axis);
    boolean acrossX = axis == Coordinate.X;
    cut(
        new Rect(box.x0(), box.y0(), acrossX ? at : box.x1(), acrossX ? box.y1() : at),
        sample.subList(0, half),
        most);
    cut(
        new Rect(acrossX ? at : box.x0(), acrossX ? box.y0() : at, box.x1(), box.y1()),
        sample.subList(half, sample.size()),
        most);
  }

  /** A few chunks at a time, since what a search has found takes far more memory than its links. */
  private void searchOwnTile(Rect tile, List<NearestFinder.Query> queries) {
    if (queries.isEmpty()) {
      return;
    }
    NearestFinder finder = finderOf(tile, Double.POSITIVE_INFINITY);
    int wave = 4 * workers.count() * GRAIN;
    for (int first = 0; first < queries.size(); first += wave) {
      List<Search> searches =
          queries.subList(first, Math.min(queries.size(), first + wave)).stream()
              .map(query -> new Search(query, tile, NearestFinder.newQueue()))
              .toList();
      improve(searches, finder);
      for (Search search : searches) {
        if (depthIn(tile, search.query.x(), search.query.y()) <= reachOf(search)
            && tiles.stream().anyMatch(other -> reaches(search, other))) {
          unfinished.add(search);
        } else {
          finish(search);
        }
      }
    }
  }

  /** They come from outside, so only the targets near the tile's edge can matter. */
  private void searchOtherTile(Rect tile, List<Search> searches) {
    searches.stream()
        .mapToDouble(this::reachOf)
        .max()
        .ifPresent(depth -> improve(searches, finderOf(tile, depth)));
  }

  private void improve(List<Search> searches, NearestFinder finder) {
    workers.forChunks(
        searches.size(),
        GRAIN,
        (worker, from, to) ->
            searches.subList(from, to).forEach(one -> finder.improve(one.query, one.best)));
  }

  private NearestFinder finderOf(Rect tile, double depth) {
    Columns points = new Columns(space.isDeep(), Packer.none());
    targets.forEach(
        tile,
        space,
        seed,
        (id, x, y, z) -> {
          if (depthIn(tile, x, y) <= depth) {
            points.add(id, x, y, z, Tags.OWNED);
          }
        });
    return new NearestFinder(space, tile, points);
  }

  private static double depthIn(Rect tile, double x, double y) {
    return Math.min(Math.min(x - tile.x0(), tile.x1() - x), Math.min(y - tile.y0(), tile.y1() - y));
  }

  private double reachOf(Search search) {
    return NearestFinder.reach(space, search.query, search.best);
  }

  private boolean reaches(Search search, Rect tile) {
    return !tile.equals(search.home)
        && !tile.isEmpty()
        && NearestFinder.gap(space, search.query, tile) <= reachOf(search);
  }

  private void finish(Search search) {
    search.best.forEach(found -> sink.accept(search.query.id(), found.id(), search.query.weight()));
  }
}
