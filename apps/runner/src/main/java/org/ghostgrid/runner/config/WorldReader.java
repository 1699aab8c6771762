package org.ghostgrid.runner.config;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Shape;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.start.OpenArea;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Problems;
import org.ghostgrid.formats.text.Wording;

/** Reads the world's extent, depth and wrap, and puts the obstacles in it. */
final class WorldReader {
  private static final List<String> WRAPS = List.of("xy", "x", "y", "none", "xyz", "xz", "yz", "z");

  /** A confining shape with less of its area in the world is hardly meant so. */
  private static final double LEAST_INSIDE = 0.5;

  private final ConfigEntries entries;
  private final Problems problems;
  private final MapReader maps;

  /** Such a model may have no use for a world. */
  private final BooleanSupplier modelIsBroken;

  WorldReader(ConfigEntries entries, MapReader maps, BooleanSupplier modelIsBroken) {
    this.modelIsBroken = modelIsBroken;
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
    Function<Rect, Space> spaceOf =
        rect -> {
          Space flat = new Space(rect, wrap.contains("x"), wrap.contains("y"));
          return depth > 0 ? flat.withDepth(depth, wrap.contains("z")) : flat;
        };
    WorldFit fit = new WorldFit(maps);
    if (fitted && !fit.isPossible() && !maps.hasRefusedAgents() && !modelIsBroken.getAsBoolean()) {
      problems.add(
          entries.whole(), "the world is missing; add a line such as: world = 0 0 100 100");
    }
    try {
      Optional<Rect> bounds =
          world.isPresent()
              ? entries.parse(world.get(), ConfigValues::rect)
              : sliced ? slices.flatMap(all -> all.stream().reduce(Rect::hull)) : fit.bounds();
      return bounds.map(spaceOf).map(this::withObstacles);
    } catch (IllegalArgumentException e) {
      entries.refuseAt("world", "world: " + e.getMessage());
      return Optional.empty();
    }
  }

  private Space withObstacles(Space space) {
    Rect world = space.bounds();
    Optional<Rect> extent =
        maps.inputs(GeoInput.Role.OBSTACLES)
            .flatMap(one -> Stream.ofNullable(one.extent))
            .findFirst();
    if (maps.frame().looksLikeDegrees(world)) {
      Crs frame = Objects.requireNonNull(maps.frame().frame().crs());
      entries.refuseAt(
          "world",
          "the world looks like degrees, but must be in "
              + frame
              + "; or leave it out, to fit it to the maps");
    } else if (extent
        .map(world::intersection)
        .filter(both -> both.width() < 0 || both.height() < 0)
        .isPresent()) {
      entries.refuseAt(
          MapReader.OBSTACLES,
          "no obstacle is in the world: they span "
              + ConfigValues.print(extent.orElseThrow())
              + "; leave the world out, to fit it to them");
    }
    maps.inputs(GeoInput.Role.WITHIN).forEach(within -> warnOfCut(within.key(), world));
    Shape obstacles = maps.shape(MapReader.OBSTACLES);
    return obstacles == null ? space : space.withObstacles(obstacles);
  }

  private void warnOfCut(String key, Rect world) {
    Shape within = maps.shape(key);
    if (within != null && !within.area().isEmpty() && !world.encloses(Rect.around(within.area()))) {
      double inside =
          OpenArea.of(new Population(0, 0, world, within), PlanReader.ANY_WORLD).area()
              / within.area().getArea();
      if (inside > 0 && inside < LEAST_INSIDE) {
        entries.warnAt(
            key,
            Wording.format(
                "%.4g%% of %s is outside the world, %s, and nobody starts there; it spans %s",
                100 * (1 - inside), key, world, Rect.around(within.area())));
      }
    }
  }

  private static double depth(String text) {
    double depth = Numbers.finite(text);
    if (depth != 0 && (depth < Space.MIN_SIDE || depth > Space.MAX_COORDINATE)) {
      throw new BadInput(
          "must be from 1e-9 to 1e15, or 0 for a flat world, not " + Wording.quote(text));
    }
    return depth;
  }
}
