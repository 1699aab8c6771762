package org.ghostgrid.runner.config;

import java.util.List;
import java.util.Optional;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Problems;
import org.ghostgrid.formats.text.Wording;

/** Reads the world's extent, depth and wrap, and puts the obstacles in it. */
final class WorldReader {
  private static final List<String> WRAPS = List.of("xy", "x", "y", "none", "xyz", "xz", "yz", "z");

  /** Of the obstacles' longer side. */
  private static final double MARGIN = 0.05;

  private final ConfigEntries entries;
  private final Problems problems;
  private final MapReader maps;

  WorldReader(ConfigEntries entries, MapReader maps) {
    this.entries = entries;
    this.maps = maps;
    problems = entries.problems();
  }

  /**
   * Empty after a problem.
   *
   * @param sliced whether the config has slices, sound or not
   */
  Optional<Space> read(boolean sliced, Optional<List<Rect>> slices) {
    Optional<ConfigEntry> world = entries.take("world");
    boolean fitted = world.isEmpty() && !sliced;
    String wrap =
        entries
            .value("world.wrap", text -> ConfigValues.choice(text, WRAPS))
            .orElse(fitted ? "none" : "xy");
    double depth = entries.value("world.depth", WorldReader::depth).orElse(0.0);
    if (wrap.contains("z") && entries.keys("world\\.depth").isEmpty()) {
      entries.refuseAt(
          "world.wrap", "world.wrap has z, but the world is flat; add, say, world.depth = 100");
    }
    if (fitted && !maps.canFitWorld()) {
      problems.add(
          entries.whole(), "the world is missing; add a line such as: world = 0 0 100 100");
    }
    Optional<Rect> bounds =
        world.isPresent()
            ? entries.parse(world.get(), ConfigValues::rect)
            : sliced
                ? slices.flatMap(all -> all.stream().reduce(Rect::hull))
                : maps.extentToFit().map(WorldReader::withMargin);
    try {
      return bounds
          .map(rect -> new Space(rect, wrap.contains("x"), wrap.contains("y")))
          .map(flat -> depth > 0 ? flat.withDepth(depth, wrap.contains("z")) : flat)
          .map(this::withObstacles);
    } catch (IllegalArgumentException e) {
      entries.refuseAt("world", "world: " + e.getMessage());
      return Optional.empty();
    }
  }

  private Space withObstacles(Space space) {
    Rect world = space.bounds();
    if (maps.extentInDegrees().filter(map -> map.grown(1).encloses(world)).isPresent()) {
      entries.refuseAt(
          "world",
          "the world looks like degrees, but must be in metres from the map's south-west corner; or leave it out, to fit it to world.obstacles");
    } else if (maps.extent()
        .map(world::intersection)
        .filter(both -> both.width() < 0 || both.height() < 0)
        .isPresent()) {
      entries.warnAt(
          MapReader.OBSTACLES,
          "no obstacle is in the world: they span "
              + ConfigValues.print(maps.extent().orElseThrow())
              + "; leave the world out, to fit it to them");
    }
    return maps.obstacles().map(space::withObstacles).orElse(space);
  }

  private static double depth(String text) {
    double depth = Numbers.finite(text);
    if (depth != 0 && (depth < Space.MIN_SIDE || depth > Space.MAX_COORDINATE)) {
      throw new BadInput(
          "must be from 1e-9 to 1e15, or 0 for a flat world, not " + Wording.quote(text));
    }
    return depth;
  }

  /** Out to whole numbers, unless the map is too small for that. */
  private static Rect withMargin(Rect map) {
    double margin = MARGIN * Math.max(map.width(), map.height());
    Rect wide = map.grown(margin);
    return margin < 0.5
        ? wide
        : new Rect(
            Math.floor(wide.x0()),
            Math.floor(wide.y0()),
            Math.ceil(wide.x1()),
            Math.ceil(wide.y1()));
  }
}
