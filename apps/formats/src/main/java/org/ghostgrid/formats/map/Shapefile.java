package org.ghostgrid.formats.map;

import com.carrotsearch.hppc.IntArrayList;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;

/** Reads the shapes of an ESRI shapefile, and has its other files read. */
final class Shapefile {
  private static final String MAGIC = "0000270a";
  private static final int HEADER_BYTES = 100;
  private static final int POINT = 1;
  private static final int LINES = 3;
  private static final int POLYGONS = 5;
  private static final int POINTS = 8;

  /** Past this, a type is a surface in space. */
  private static final int LAST_TYPE = 28;

  private Shapefile() {}

  static boolean isPartOfOne(UnpackedFile file) throws IOException {
    return file.name().matches("(?s).*\\.(shp|shx|dbf)") || file.head(4).equals(MAGIC);
  }

  static VectorMap read(UnpackedFile file, boolean withAttributes) throws IOException {
    if (file.name().matches("(?s).*\\.(shx|dbf)")) {
      throw new BadInput("is one of the parts of a shapefile; name the .shp");
    }
    ByteBuffer shapes = whole(file, ".shp");
    Optional<UnpackedFile> index = file.beside("shx");
    IntArrayList starts = index.isPresent() ? indexed(whole(index.get(), ".shx")) : inOrder(shapes);
    DbaseTable table = table(file, withAttributes);
    if (table != null && table.rows() != starts.size()) {
      throw new BadInput(
          "it has %s, and its .dbf has %s; are they from one export?"
              .formatted(
                  Wording.count(starts.size(), "shape"), Wording.count(table.rows(), "row")));
    }
    List<VectorMap.Feature> features = new ArrayList<>();
    long bytes = 0;
    for (int k = 0; k < starts.size(); k++) {
      try {
        int length = Math.multiplyExact(2, shapes.getInt(starts.get(k) + 4));
        // An index that names one long shape again and again would fill the heap.
        bytes += length;
        Objects.checkIndex(bytes, shapes.limit());
        ByteBuffer record = shapes.slice(starts.get(k) + 8, length).order(ByteOrder.LITTLE_ENDIAN);
        if (table == null || !table.isDeleted(k)) {
          features.add(
              new VectorMap.Feature(
                  shape(record), table != null && withAttributes ? table.row(k) : List.of()));
        }
      } catch (IndexOutOfBoundsException | BufferUnderflowException | ArithmeticException e) {
        throw new BadInput("shape " + (k + 1) + " is damaged, or the .shx is of another file");
      } catch (BadInput e) {
        throw new BadInput("shape " + (k + 1) + ": " + e.getMessage());
      }
    }
    List<String> names = table != null && withAttributes ? table.names() : List.of();
    return new VectorMap(features, VectorMap.Format.SHP, Crs.beside(file), names);
  }

  private static @Nullable DbaseTable table(UnpackedFile file, boolean needed) throws IOException {
    Optional<UnpackedFile> table = file.beside("dbf");
    if (table.isEmpty() && needed) {
      throw new BadInput(
          "its .dbf, which has the attributes, is missing; keep a shapefile's files together");
    }
    return table.isEmpty() ? null : new DbaseTable(table.get(), file.settings());
  }

  private static ByteBuffer whole(UnpackedFile file, String part) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(VectorMap.readPart(file, part));
    if (bytes.limit() >= Integer.BYTES && bytes.getInt(0) != Integer.parseInt(MAGIC, 16)) {
      throw new BadInput("the " + part + " does not begin as that of a shapefile does");
    }
    long stated = bytes.limit() < HEADER_BYTES ? HEADER_BYTES : 2L * bytes.getInt(24);
    if (stated > bytes.limit()) {
      throw new BadInput(
          Wording.format(
              "the %s is cut off: it has %,d of its %,d bytes", part, bytes.limit(), stated));
    }
    return bytes.limit((int) Math.max(HEADER_BYTES, stated));
  }

  /** An edited file keeps old shapes, which only the index leaves out. */
  private static IntArrayList indexed(ByteBuffer index) {
    IntArrayList starts = new IntArrayList();
    for (int at = HEADER_BYTES; at + 8 <= index.limit(); at += 8) {
      starts.add(2 * index.getInt(at));
    }
    return starts;
  }

  private static IntArrayList inOrder(ByteBuffer shapes) {
    IntArrayList starts = new IntArrayList();
    for (long at = HEADER_BYTES; at + 8 <= shapes.limit(); ) {
      starts.add((int) at);
      at += 8 + 2 * Integer.toUnsignedLong(shapes.getInt((int) at + 4));
    }
    return starts;
  }

  /** Heights and measures follow all else, in types that are greater by 10 and 20. */
  private static Geometry shape(ByteBuffer in) {
    int type = in.hasRemaining() ? in.getInt() : 0;
    int flat = type % 10;
    if (type == 0) {
      return VectorMap.together(List.of());
    }
    if (type > LAST_TYPE || !List.of(POINT, LINES, POLYGONS, POINTS).contains(flat)) {
      throw new BadInput("its type, " + type + ", is no point, line or polygon");
    }
    if (flat == POINT) {
      // Some writers mark an empty point by NaN.
      return Double.isNaN(in.getDouble(4))
          ? VectorMap.together(List.of())
          : VectorMap.SHAPES.createPoint(points(in, 4, 0, 1)[0]);
    }
    if (flat == POINTS) {
      return VectorMap.SHAPES.createMultiPointFromCoords(points(in, 40, 0, in.getInt(36)));
    }
    int parts = Objects.checkIndex(in.getInt(36), in.limit() / 4);
    List<Coordinate[]> paths = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      int end = in.getInt(part + 1 < parts ? 48 + 4 * part : 40);
      paths.add(points(in, 44 + 4 * parts, in.getInt(44 + 4 * part), end));
    }
    return VectorMap.together(
        flat == POLYGONS
            ? Rings.toPolygons(paths)
            : paths.stream()
                .filter(path -> path.length > 1)
                .map(VectorMap.SHAPES::createLineString)
                .toList());
  }

  private static Coordinate[] points(ByteBuffer in, int offset, int from, int to) {
    Objects.checkFromToIndex(from, to, in.limit() / 16);
    Coordinate[] points = new Coordinate[to - from];
    for (int k = 0; k < points.length; k++) {
      int at = offset + 16 * (from + k);
      points[k] = VectorMap.checked(new Coordinate(in.getDouble(at), in.getDouble(at + 8)), 0);
    }
    return points;
  }
}
