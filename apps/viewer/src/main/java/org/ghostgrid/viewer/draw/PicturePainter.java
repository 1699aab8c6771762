package org.ghostgrid.viewer.draw;

import com.esotericsoftware.kryo.io.Input;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.route.RouteMap;
import org.ghostgrid.core.space.Shape;
import org.jspecify.annotations.Nullable;

/**
 * Joins the peers' parts into one picture, which does not depend on how they share the world, but
 * for {@link DrawnPositions}.
 */
public final class PicturePainter {
  private static final int GHOST = 0xb4b9c0;
  private static final int ROUTE = 0x8a8680;

  /** A species with no more in view stands out as landmarks among a crowd. */
  private static final int FEW = 100;

  private final Plan plan;
  private final List<ColourScheme> schemes;
  private final @Nullable ObstaclePainter obstacles;

  public PicturePainter(Plan plan) {
    this.plan = plan;
    schemes = plan.stored().stream().map(ColourScheme::new).toList();
    Shape shape = plan.space().obstacles();
    obstacles = shape == null ? null : new ObstaclePainter(shape);
  }

  /** A model without space is given the unit square. */
  static boolean isSpatial(Plan plan) {
    return !plan.needsNoSpace() || !plan.space().bounds().equals(Plan.NO_SPACE);
  }

  /**
   * Paints one picture.
   *
   * @param encoded by peer, what its {@link PicturePartWriter} wrote
   * @param keep whether the picture is worth more time to make small
   */
  public Picture paint(PictureSpec spec, List<Input> encoded, boolean keep) {
    List<PicturePart> parts = new ArrayList<>();
    for (Input in : encoded) {
      parts.add(PicturePart.read(in, parts.size(), plan.species().size()));
    }
    Canvas canvas = new Canvas(spec.viewport());
    List<Picture.Key> ground = new ArrayList<>();
    LayerPlan<?> layer = spec.layerOf(plan);
    if (layer != null) {
      LayerRaster raster = new LayerRaster(layer, schemes.get(layer.index()), spec.viewport());
      ground.addAll(raster.paint(canvas, each(parts, PicturePart::cells)));
    }
    if (obstacles != null) {
      ground.add(obstacles.paint(canvas, spec));
    }
    if (!plan.routes().isEmpty()) {
      ground.add(paintRoutes(canvas, spec));
    }
    ground.addAll(LinkEnds.paint(canvas, each(parts, PicturePart::links), plan, spec));
    List<Picture.Key> legend = paintAgents(canvas, spec, parts);
    legend.addAll(ground);
    return new Picture(caption(spec, parts, legend), Png.encode(canvas.pixels, canvas.width, keep));
  }

  private Picture.Key paintRoutes(Canvas canvas, PictureSpec spec) {
    Viewport viewport = spec.viewport();
    LineRaster lines = new LineRaster(viewport);
    for (RouteMap map : plan.routes()) {
      map.forEachStretch(
          points -> {
            for (int at = 2; at < points.length; at += 2) {
              lines.line(
                  viewport.column(points[at - 2]),
                  viewport.row(points[at - 1]),
                  viewport.column(points[at]),
                  viewport.row(points[at + 1]));
            }
          });
    }
    lines.paint(canvas, ROUTE, spec.scale());
    return Picture.Key.of("route", "line", ROUTE);
  }

  private static <T> List<T> each(List<PicturePart> parts, Function<PicturePart, T> part) {
    return parts.stream().map(part).toList();
  }

  private List<Picture.Key> paintAgents(Canvas canvas, PictureSpec spec, List<PicturePart> parts) {
    List<List<SpeciesMarkers>> own =
        plan.species().stream()
            .map(species -> each(parts, piece -> piece.own().get(species.index())))
            .toList();
    double crowdRadius = crowdRadius(spec, own);
    long all = own.stream().mapToLong(PicturePainter::count).sum();
    Map<Integer, List<Picture.Key>> keys = new TreeMap<>();
    // The rarer a species, the later and larger it is painted.
    List<SpeciesPlan<?>> order = new ArrayList<>(plan.species());
    order.removeIf(species -> !spec.shows(species));
    order.sort(Comparator.comparingLong(species -> -count(own.get(species.index()))));
    for (SpeciesPlan<?> species : order) {
      List<SpeciesMarkers> byPeer = own.get(species.index());
      ColourScheme its = schemes.get(species.index());
      double radius = radius(spec, crowdRadius, count(byPeer), all);
      int[] colours = spec.byPeer() ? Colours.allDistinct() : its.table();
      int[] grey = new int[colours.length];
      Arrays.fill(grey, GHOST);
      List<SpeciesMarkers> ghosts = each(parts, piece -> piece.ghosts().get(species.index()));
      paint(canvas, spec, ghosts, new GlyphSprite(Glyph.DISC, radius), grey);
      GlyphSprite sprite = new GlyphSprite(its.glyph, radius);
      paint(canvas, spec, byPeer, sprite, colours);
      List<Picture.Key> named = new ArrayList<>(its.caseKeys(sprite.glyph.label()));
      if (named.isEmpty() || byPeer.stream().anyMatch(SpeciesMarkers::hasRest)) {
        named.add(its.restKey(sprite.glyph.label()));
      }
      keys.put(species.index(), named);
    }
    List<Picture.Key> legend = new ArrayList<>();
    if (spec.byPeer()) {
      legend.addAll(peerKeys(parts.size()));
    } else {
      keys.values().forEach(legend::addAll);
    }
    if (spec.peer() != PictureSpec.ALL) {
      legend.add(Picture.Key.of("ghost", "disc", GHOST));
    }
    if (own.stream().anyMatch(byPeer -> count(byPeer) > Marker.most(spec.viewport()))) {
      legend.add(new Picture.Key("stronger where denser", "none", List.of(), List.of()));
    }
    return legend;
  }

  private static List<Picture.Key> peerKeys(int peers) {
    int colours = Colours.allDistinct().length;
    return IntStream.range(0, Math.min(peers, colours))
        .mapToObj(
            peer ->
                Picture.Key.of(
                    "peer "
                        + peer
                        + (peer + colours < peers ? ", " + (peer + colours) + ", ..." : ""),
                    "disc",
                    Colours.distinct(peer)))
        .toList();
  }

  private static void paint(
      Canvas canvas,
      PictureSpec spec,
      List<SpeciesMarkers> byPeer,
      GlyphSprite sprite,
      int[] colours) {
    long[] marks =
        byPeer.stream().map(SpeciesMarkers::marks).flatMapToLong(Arrays::stream).toArray();
    if (count(byPeer) <= Marker.most(spec.viewport())) {
      Arrays.sort(marks);
      for (long mark : marks) {
        sprite.put(canvas, mark, colours[Marker.colour(mark)]);
      }
      return;
    }
    DensityMap density = DensityMap.over(spec.viewport());
    for (long mark : marks) {
      density.add(Marker.column(mark), Marker.row(mark), colours[Marker.colour(mark)]);
    }
    for (SpeciesMarkers markers : byPeer) {
      DensityMap part = markers.density();
      if (part != null) {
        density.add(part);
      }
    }
    density.paint(canvas);
  }

  private static long count(List<SpeciesMarkers> byPeer) {
    return byPeer.stream().mapToLong(SpeciesMarkers::count).sum();
  }

  /** A size at which agents mostly stay apart, given how much of the picture they spread over. */
  private double crowdRadius(PictureSpec spec, List<List<SpeciesMarkers>> own) {
    Viewport viewport = spec.viewport();
    double zoom = plan.space().bounds().area() / viewport.area().area();
    double cell = 12 * spec.scale() * Math.max(1, Math.min(2.5, Math.pow(zoom, 0.2)));
    int columns = (int) ((viewport.width() + 2 * Marker.MARGIN) / cell) + 1;
    BitSet occupied = new BitSet();
    long count = 0;
    for (List<SpeciesMarkers> byPeer : own) {
      if (count(byPeer) > Marker.most(viewport)) {
        return 0;
      }
      count += count(byPeer);
      for (SpeciesMarkers markers : byPeer) {
        for (long mark : markers.marks()) {
          int row = (int) (Marker.row(mark) / (cell * Marker.FINE));
          occupied.set(row * columns + (int) (Marker.column(mark) / (cell * Marker.FINE)));
        }
      }
    }
    return 0.3 * cell * Math.sqrt(occupied.cardinality() / Math.max(1.0, (double) count));
  }

  private static double radius(PictureSpec spec, double crowd, long count, long all) {
    double rarity = all / Math.max(1.0, (double) count);
    double radius = Math.max(0.6, crowd) * Math.pow(rarity, 0.2);
    if (count <= FEW && rarity > 10) {
      radius = Math.max(radius, 4 * spec.scale());
    }
    return Math.min(radius, Math.max(1.25 * crowd, 5 * spec.scale()));
  }

  private Picture.Caption caption(
      PictureSpec spec, List<PicturePart> parts, List<Picture.Key> legend) {
    Picture.Found found = null;
    String fault = null;
    PictureSpec.Pick pick = spec.pick();
    for (PicturePart piece : parts) {
      Picture.Found other = piece.found();
      if (other != null && pick != null) {
        found =
            found == null || AgentInspector.rank(pick, other) < AgentInspector.rank(pick, found)
                ? other
                : found;
      }
      fault = fault == null ? piece.fault() : fault;
    }
    return new Picture.Caption(
        Picture.Caption.FORMAT,
        parts.stream().mapToLong(PicturePart::step).min().orElseThrow(),
        spec.viewport().area(),
        plan.space().bounds(),
        plan.space().wrapsX(),
        plan.space().wrapsY(),
        isSpatial(plan),
        each(parts, PicturePart::home),
        parts.get(0).ghostDepth(),
        plan.longestSight(),
        legend,
        found,
        fault);
  }
}
