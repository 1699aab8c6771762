package org.ghostgrid.formats.crs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Wording;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Takes points from one system to another, with the same bits on every machine. */
public final class Conversion {
  public static final Conversion NONE = new Conversion(List.of());

  /** Two wordings of one system differ by less, in metres. */
  private static final double NEGLIGIBLE = 0.002;

  private static final double METRES_PER_DEGREE = 111_320;

  private final List<Consumer<double[]>> steps;

  private Conversion(List<Consumer<double[]>> steps) {
    this.steps = steps;
  }

  /** Throws {@link BadInput} if one of two unlike systems cannot be converted. */
  public static Conversion between(Crs from, Crs to) {
    List<Consumer<double[]>> steps = new ArrayList<>();
    ProjDefinition source = from.definition();
    ProjDefinition target = to.definition();
    boolean alike =
        (from.isConvertible() && to.isConvertible())
            ? source.inDegrees().equals(target.inDegrees())
            : from.isLike(to);
    LocalProjection local = from.local();
    if (local != null) {
      steps.add(local::toDegrees);
    } else if (source.isGeographic() && source.unit() != 1) {
      steps.add(point -> scale(point, source.unit()));
    }
    if (!alike && (source.hasNoDatum() || target.hasNoDatum())) {
      steps.add(transform(from, Crs.WGS84));
      steps.add(transform(Crs.WGS84, to));
    } else if (!alike && !(isLikeGps(source) && isLikeGps(target))) {
      steps.add(transform(from, to));
    }
    local = to.local();
    if (local != null) {
      steps.add(local::toMetres);
    } else if (target.isGeographic() && target.unit() != 1) {
      steps.add(point -> scale(point, 1 / target.unit()));
    }
    return new Conversion(steps);
  }

  /** The same for a map, which stays as it is, to the bit, if that is as good. */
  public static Conversion between(Crs from, Crs to, Envelope map) {
    // A run's own layers come back with the text of its local metres.
    if (from.isLike(to)
        || (to.isLocal()
            && from.toString().contains(LocalProjection.NAME)
            && from.wellKnownText().equals(to.wellKnownText()))) {
      return NONE;
    }
    Conversion conversion = between(from, to);
    double metres = to.isGeographic() ? METRES_PER_DEGREE : to.metresPerUnit();
    for (Coordinate corner : outline(map, 1)) {
      if (to.isLocal()
          || !(metres * conversion.apply(corner.copy()).distance(corner) < NEGLIGIBLE)) {
        return conversion;
      }
    }
    return NONE;
  }

  /** To longitude and latitude on a system's own datum, which needs no shift. */
  static Conversion toOwnDegrees(Crs system) {
    LocalProjection local = system.local();
    return new Conversion(
        List.of(
            local != null
                ? local::toDegrees
                : StrictLoader.TRANSFORMS.apply(
                    system.definition().inDegrees(), system.definition().base())));
  }

  private static boolean isLikeGps(ProjDefinition system) {
    return system
        .inDegrees()
        .matches("\\+proj=longlat( \\+(datum=(WGS84|NAD83)|ellps=(WGS84|GRS80)|towgs84=[0,]+))*");
  }

  private static void scale(double[] point, double factor) {
    point[0] *= factor;
    point[1] *= factor;
  }

  private static Consumer<double[]> transform(Crs from, Crs to) {
    for (Crs system : List.of(from, to)) {
      if (!system.isConvertible()) {
        throw new BadInput(
            system
                + " is converted only by GDAL, and only in a file of shapes or a raster; give this"
                + " in another system");
      }
    }
    try {
      return StrictLoader.TRANSFORMS.apply(
          from.definition().inDegrees(), to.definition().inDegrees());
    } catch (RuntimeException e) {
      throw new BadInput(
          "there is no way from %s to %s: %s"
              .formatted(from, to, Wording.quote(String.valueOf(e.getMessage()))));
    }
  }

  public boolean isNone() {
    return steps.isEmpty();
  }

  /** Moves a point, and returns it. It is not finite if the other system has no such place. */
  public Coordinate apply(Coordinate point) {
    double[] at = {point.x, point.y};
    steps.forEach(step -> step.accept(at));
    point.x = at[0];
    point.y = at[1];
    return point;
  }

  /** A moved copy. Throws {@link BadInput} if a point has no place. */
  public Geometry apply(Geometry shape) {
    if (isNone()) {
      return shape;
    }
    Geometry copy = shape.copy();
    CoordinateFilter move = this::applyOrRefuse;
    copy.apply(move);
    copy.geometryChanged();
    return copy;
  }

  private Coordinate applyOrRefuse(Coordinate point) {
    double x = point.x;
    double y = point.y;
    if (!(Math.abs(apply(point).x) + Math.abs(point.y) < 1e15)) {
      throw new BadInput(
          "its point %s %s has no place in the world's system"
              .formatted(Numbers.print(x), Numbers.print(y)));
    }
    return point;
  }

  /** The box around a moved box. It throws as the last does. */
  public Envelope around(Envelope box) {
    Envelope moved = new Envelope();
    outline(box, 32).forEach(point -> moved.expandToInclude(applyOrRefuse(point)));
    return moved;
  }

  /** A large box within a moved box, which may be turned a little and bent; else a null one. */
  public Envelope within(Envelope box) {
    int perSide = 32;
    List<Coordinate> points = outline(box, perSide).stream().map(this::apply).toList();
    double[] bounds = {-Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE};
    for (int k = 0; k < 4 * (perSide + 1); k++) {
      int side = k / (perSide + 1);
      Coordinate point = points.get((k - side) % points.size());
      double value = side % 2 == 0 ? point.y : point.x;
      bounds[side] = side % 3 == 0 ? Math.max(bounds[side], value) : Math.min(bounds[side], value);
    }
    return bounds[3] < bounds[1] && bounds[0] < bounds[2]
        ? new Envelope(bounds[3], bounds[1], bounds[0], bounds[2])
        : new Envelope();
  }

  /** Anticlockwise from the south-west corner. */
  private static List<Coordinate> outline(Envelope box, int perSide) {
    double[] xs = {box.getMinX(), box.getMaxX(), box.getMaxX(), box.getMinX(), box.getMinX()};
    double[] ys = {box.getMinY(), box.getMinY(), box.getMaxY(), box.getMaxY(), box.getMinY()};
    List<Coordinate> points = new ArrayList<>();
    for (int k = 0; k < 4 * perSide; k++) {
      int side = k / perSide;
      double share = (double) (k % perSide) / perSide;
      points.add(
          new Coordinate(
              xs[side] + share * (xs[side + 1] - xs[side]),
              ys[side] + share * (ys[side + 1] - ys[side])));
    }
    return points;
  }
}
