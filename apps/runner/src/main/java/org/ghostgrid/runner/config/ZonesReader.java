package org.ghostgrid.runner.config;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ghostgrid.core.plan.ZoneCensus;
import org.ghostgrid.core.space.ZoneMap;
import org.ghostgrid.formats.crs.Conversion;
import org.ghostgrid.formats.map.VectorMap;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.FileSettings;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.Wording;
import org.locationtech.jts.algorithm.locate.SimplePointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Makes zones of the polygons that a {@code zones.NAME.file} gives. Features with one name are one
 * zone.
 */
final class ZonesReader {
  private ZonesReader() {}

  /** Throws {@link BadInput}. */
  static ZoneMap read(
      VectorMap map, String attribute, String key, FileSettings settings, Conversion toWorld) {
    int column = map.column(attribute);
    if (column < 0) {
      throw new BadInput(
          "%s; say which one names the zones, with %s = ATTRIBUTE"
              .formatted(Wording.unknown("attribute", attribute, map.attributes()), key));
    }
    Map<String, List<Geometry>> parts = new LinkedHashMap<>();
    for (int k = 0; k < map.features().size(); k++) {
      VectorMap.Feature feature = map.features().get(k);
      String name = feature.value(column);
      if (name == null || name.isEmpty() || !(feature.shape().getArea() > 0)) {
        throw new BadInput(
            "feature %s has no %s, and a zone needs one"
                .formatted(k + 1, name == null || name.isEmpty() ? attribute : "polygon"));
      }
      parts
          .computeIfAbsent(TextFile.checked(name, settings), unused -> new ArrayList<>())
          .add(toWorld.apply(feature.shape()));
    }
    if (parts.size() > ZoneCensus.MAX_GROUPS) {
      throw new BadInput("it may have at most " + Wording.count(ZoneCensus.MAX_GROUPS, "zone"));
    }
    Map<String, Geometry> shapes = new LinkedHashMap<>();
    parts.forEach((name, all) -> shapes.put(name, all.get(0).getFactory().buildGeometry(all)));
    ZoneMap zones = new ZoneMap(shapes);
    checkApart(zones, List.copyOf(shapes.values()));
    return zones;
  }

  /**
   * Maps have slivers along their borders, so only a zone whose middle lies in another is refused.
   */
  private static void checkApart(ZoneMap zones, List<Geometry> shapes) {
    List<Coordinate> points =
        shapes.stream().map(shape -> shape.getInteriorPoint().getCoordinate()).toList();
    STRtree middles = new STRtree();
    for (int zone = 0; zone < shapes.size(); zone++) {
      middles.insert(new Envelope(points.get(zone)), zone);
    }
    for (int zone = 0; zone < shapes.size(); zone++) {
      for (Object found : middles.query(shapes.get(zone).getEnvelopeInternal())) {
        int other = (Integer) found;
        if (other != zone
            && SimplePointInAreaLocator.isContained(points.get(other), shapes.get(zone))) {
          throw new BadInput(
              "the zones %s and %s overlap; give each level of districts a file of its own"
                  .formatted(Wording.quote(zones.name(zone)), Wording.quote(zones.name(other))));
        }
      }
    }
  }
}
