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
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Shape;
import org.jspecify.annotations.Nullable;

/**
 * Joins the peers' sketches into one picture, which does not depend on how they share the world,
 * but for {@link Seating}.
 */
public final class Painter {
  private static final int GHOST = 0xb4b9c0;

  /** A species with no more in view stands out as landmarks among a crowd. */
  private static final int FEW = 100;

  private final Plan plan;
  private final List<Inks> inks;
  private final @Nullable Obstacles obstacles;

  public Painter(Plan plan) {
    this.plan = plan;
    inks = plan.stored().stream().map(Inks::new).toList();
    Shape shape = plan.space().obstacles();
    obstacles = shape == null ? null : new Obstacles(shape);
  }

  /** A model without space is given the unit square. */
  static boolean isSpatial(Plan plan) {
    return !plan.needsNoSpace() || !plan.space().bounds().equals(new Rect(0, 0, 1, 1));
  }

  /**
   * Paints one shot.
   *
   * @param sketched by peer, what its {@link Sketcher} wrote
   * @param keep whether the picture is worth more time to make small
   */
  public Picture paint(Shot shot, List<Input> sketched, boolean keep) {
    List<Sketch> sketches = new ArrayList<>();
    for (Input in : sketched) {
      sketches.add(Sketch.read(in, sketches.size(), plan.species().size()));
    }
    Canvas canvas = new Canvas(shot.camera());
    List<Picture.Key> ground = new ArrayList<>();
    LayerPlan<?> layer = shot.layerOf(plan);
    if (layer != null) {
      Raster raster = new Raster(layer, inks.get(layer.index()), shot.camera());
      ground.addAll(raster.paint(canvas, each(sketches, Sketch::cells)));
    }
    if (obstacles != null) {
      ground.add(obstacles.paint(canvas, shot));
    }
    ground.addAll(LinkEnds.paint(canvas, each(sketches, Sketch::links), plan, shot));
    List<Picture.Key> legend = paintAgents(canvas, shot, sketches);
    legend.addAll(ground);
    return new Picture(
        caption(shot, sketches, legend), Png.encode(canvas.pixels, canvas.width, keep));
  }

  private static <T> List<T> each(List<Sketch> sketches, Function<Sketch, T> part) {
    return sketches.stream().map(part).toList();
  }

  private List<Picture.Key> paintAgents(Canvas canvas, Shot shot, List<Sketch> sketches) {
    List<List<Swarm>> own =
        plan.species().stream()
            .map(species -> each(sketches, sketch -> sketch.own().get(species.index())))
            .toList();
    double crowdRadius = crowdRadius(shot, own);
    long all = own.stream().mapToLong(Painter::count).sum();
    Map<Integer, List<Picture.Key>> keys = new TreeMap<>();
    // The rarer a species, the later and larger it is painted.
    List<SpeciesPlan<?>> order = new ArrayList<>(plan.species());
    order.removeIf(species -> !shot.shows(species));
    order.sort(Comparator.comparingLong(species -> -count(own.get(species.index()))));
    for (SpeciesPlan<?> species : order) {
      List<Swarm> swarms = own.get(species.index());
      Inks its = inks.get(species.index());
      double radius = radius(shot, crowdRadius, count(swarms), all);
      int[] colours = shot.byPeer() ? Colours.allDistinct() : its.table();
      int[] grey = new int[colours.length];
      Arrays.fill(grey, GHOST);
      List<Swarm> ghosts = each(sketches, sketch -> sketch.ghosts().get(species.index()));
      paint(canvas, shot, ghosts, new Stamp(Glyph.DISC, radius), grey);
      Stamp stamp = new Stamp(its.glyph, radius);
      paint(canvas, shot, swarms, stamp, colours);
      List<Picture.Key> named = new ArrayList<>(its.caseKeys(stamp.glyph.label()));
      if (named.isEmpty() || swarms.stream().anyMatch(Swarm::hasRest)) {
        named.add(its.restKey(stamp.glyph.label()));
      }
      keys.put(species.index(), named);
    }
    List<Picture.Key> legend = new ArrayList<>();
    if (shot.byPeer()) {
      legend.addAll(peerKeys(sketches.size()));
    } else {
      keys.values().forEach(legend::addAll);
    }
    if (shot.peer() != Shot.ALL) {
      legend.add(Picture.Key.of("ghost", "disc", GHOST));
    }
    if (own.stream().anyMatch(swarms -> count(swarms) > Mark.most(shot.camera()))) {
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
      Canvas canvas, Shot shot, List<Swarm> swarms, Stamp stamp, int[] colours) {
    long[] marks = swarms.stream().map(Swarm::marks).flatMapToLong(Arrays::stream).toArray();
    if (count(swarms) <= Mark.most(shot.camera())) {
      Arrays.sort(marks);
      for (long mark : marks) {
        stamp.put(canvas, mark, colours[Mark.ink(mark)]);
      }
      return;
    }
    Density density = Density.over(shot.camera());
    for (long mark : marks) {
      density.add(Mark.column(mark), Mark.row(mark), colours[Mark.ink(mark)]);
    }
    for (Swarm swarm : swarms) {
      Density part = swarm.density();
      if (part != null) {
        density.add(part);
      }
    }
    density.paint(canvas);
  }

  private static long count(List<Swarm> swarms) {
    return swarms.stream().mapToLong(Swarm::count).sum();
  }

  /** A size at which agents mostly stay apart, given how much of the picture they spread over. */
  private double crowdRadius(Shot shot, List<List<Swarm>> own) {
    Camera camera = shot.camera();
    double zoom = plan.space().bounds().area() / camera.area().area();
    double cell = 12 * shot.scale() * Math.max(1, Math.min(2.5, Math.pow(zoom, 0.2)));
    int columns = (int) ((camera.width() + 2 * Mark.MARGIN) / cell) + 1;
    BitSet occupied = new BitSet();
    long count = 0;
    for (List<Swarm> swarms : own) {
      if (count(swarms) > Mark.most(camera)) {
        return 0;
      }
      count += count(swarms);
      for (Swarm swarm : swarms) {
        for (long mark : swarm.marks()) {
          int row = (int) (Mark.row(mark) / (cell * Mark.FINE));
          occupied.set(row * columns + (int) (Mark.column(mark) / (cell * Mark.FINE)));
        }
      }
    }
    return 0.3 * cell * Math.sqrt(occupied.cardinality() / Math.max(1.0, (double) count));
  }

  private static double radius(Shot shot, double crowd, long count, long all) {
    double rarity = all / Math.max(1.0, (double) count);
    double radius = Math.max(0.6, crowd) * Math.pow(rarity, 0.2);
    if (count <= FEW && rarity > 10) {
      radius = Math.max(radius, 4 * shot.scale());
    }
    return Math.min(radius, Math.max(1.25 * crowd, 5 * shot.scale()));
  }

  private Picture.Caption caption(Shot shot, List<Sketch> sketches, List<Picture.Key> legend) {
    Picture.Found found = null;
    String fault = null;
    Shot.Pick pick = shot.pick();
    for (Sketch sketch : sketches) {
      Picture.Found other = sketch.found();
      if (other != null && pick != null) {
        double squared = Inspector.squared(pick, other.x(), other.y());
        found =
            found == null || squared < Inspector.squared(pick, found.x(), found.y())
                ? other
                : found;
      }
      fault = fault == null ? sketch.fault() : fault;
    }
    return new Picture.Caption(
        Picture.Caption.FORMAT,
        sketches.stream().mapToLong(Sketch::step).min().orElseThrow(),
        shot.camera().area(),
        plan.space().bounds(),
        plan.space().wrapsX(),
        plan.space().wrapsY(),
        isSpatial(plan),
        each(sketches, Sketch::home),
        sketches.get(0).ghostDepth(),
        plan.longestSight(),
        legend,
        found,
        fault);
  }
}
