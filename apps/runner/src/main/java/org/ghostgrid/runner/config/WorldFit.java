package org.ghostgrid.runner.config;

import java.util.Optional;
import java.util.stream.Stream;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.locationtech.jts.geom.Envelope;

/** Fits a world to the maps and rasters, where the config gives none. */
final class WorldFit {
  /** Of the maps' longer side. */
  private static final double MARGIN = 0.05;

  private final MapReader maps;

  WorldFit(MapReader maps) {
    this.maps = maps;
  }

  /** Whether there is a key, sound or not, that could give one. */
  boolean isPossible() {
    return Stream.of(GeoInput.Role.values())
        .anyMatch(
            role ->
                role == GeoInput.Role.AGENTS
                    ? maps.inputs(role).findAny().isPresent()
                    : !maps.entries(role).isEmpty());
  }

  Optional<Rect> bounds() {
    Optional<Rect> shapes =
        around(GeoInput.Role.OBSTACLES, GeoInput.Role.ROUTES, GeoInput.Role.AGENTS)
            .or(() -> around(GeoInput.Role.WITHIN));
    // Obstacles say where nobody is, so a density says how far the world goes around them.
    boolean confined = around(GeoInput.Role.ROUTES, GeoInput.Role.WITHIN).isPresent();
    Optional<Rect> density =
        maps.inputs(GeoInput.Role.DENSITY)
            .filter(unused -> !confined)
            .flatMap(input -> Stream.ofNullable(input.extent))
            .reduce(Rect::hull);
    Optional<Rect> agents = around(GeoInput.Role.AGENTS);
    boolean enough =
        density.isPresent()
            && shapes.stream().allMatch(withMargin(density.get())::encloses)
            && agents.stream().allMatch(density.get().grown(-Space.MIN_SIDE)::encloses);
    Optional<Rect> bounds =
        enough
            ? density
            : Stream.concat(density.stream(), shapes.map(WorldFit::withMargin).stream())
                .reduce(Rect::hull);
    for (GeoInput layer : maps.inputs(GeoInput.Role.LAYER).toList()) {
      Optional<Rect> soFar = bounds;
      bounds =
          inside(layer)
              .map(raster -> soFar.map(world -> cut(world, raster)).orElse(raster))
              .findFirst()
              .or(() -> soFar);
    }
    return bounds.or(() -> around(GeoInput.Role.ZONES).map(WorldFit::withMargin));
  }

  private Optional<Rect> around(GeoInput.Role... roles) {
    return Stream.of(roles)
        .flatMap(maps::inputs)
        .flatMap(input -> Stream.ofNullable(input.extent))
        .reduce(Rect::hull);
  }

  /** A converted raster is askew, so its corners are lost. */
  private static Stream<Rect> inside(GeoInput raster) {
    if (raster.extent == null || raster.toWorld.isNone()) {
      return Stream.ofNullable(raster.extent);
    }
    Envelope box = raster.toWorld.within(raster.box);
    Rect whole =
        new Rect(
            Math.ceil(box.getMinX()),
            Math.ceil(box.getMinY()),
            Math.floor(box.getMaxX()),
            Math.floor(box.getMaxY()));
    return Stream.of(box.isNull() ? raster.extent : box.minExtent() < 1000 ? Rect.of(box) : whole);
  }

  /** A raster that misses the world is refused later, by name. */
  private static Rect cut(Rect world, Rect raster) {
    Rect both = world.intersection(raster);
    return both.isEmpty() ? world : both;
  }

  /** Out to whole numbers, unless the map is too small for that. A lone point gets some room. */
  private static Rect withMargin(Rect map) {
    double side = map.longerSide();
    double margin = side > 0 ? MARGIN * side : 1;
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
