package org.ghostgrid.runner.config;

import org.ghostgrid.core.space.Rect;
import org.ghostgrid.formats.crs.Conversion;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.formats.crs.LocalProjection;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Wording;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Says what the world's system does to lengths, where a modeller might not expect it. */
final class FrameRemarks {
  private static final double TOLERATED_DISTORTION = 0.01;

  private final ConfigEntries entries;

  FrameRemarks(ConfigEntries entries) {
    this.entries = entries;
  }

  /** Of the local metres that an input in degrees has fixed. */
  void ofLocal(GeoInput first) {
    Rect box = first.ownExtent();
    LocalProjection projection = LocalProjection.of(first.box);
    entries
        .problems()
        .note(
            Wording.format(
                "longitude and latitude are projected to metres east and north of longitude %s, latitude %s; %s spans %.0f by %.0f m",
                Numbers.print(box.x0()),
                Numbers.print(box.y0()),
                first.key(),
                box.width() * projection.metresPerDegreeEast(),
                box.height() * projection.metresPerDegreeNorth()));
    double distortion = LocalProjection.distortion(first.box);
    String advice = "; name a projected system to work in, with world.crs = EPSG:N";
    if (box.width() > 180) {
      entries.refuse(
          first.entry,
          "spans over 180 degrees of longitude, or crosses the 180th meridian" + advice);
    } else if (distortion > TOLERATED_DISTORTION) {
      entries.warnAt(
          first.key(),
          Wording.format(
              "%s is so large that lengths on it are off by %.0f%% at its edge%s",
              first.key(), 100 * distortion, advice));
    }
  }

  /** Of any other system, which a key has fixed, in the middle of the maps. */
  void of(Crs frame, String key, Coordinate middle) {
    Coordinate place =
        frame.isConvertible() ? Conversion.between(frame, Crs.WGS84).apply(middle.copy()) : null;
    boolean found =
        place != null
            && SystemDetector.GLOBE.contains(place.x, place.y)
            && Conversion.between(Crs.WGS84, frame).apply(place.copy()).distance(middle) < 1;
    String zone = place != null && found ? Crs.zoneAt(place.x, place.y) : "EPSG:N";
    String units =
        "the world is in %s, those of %s, and so is every length of the model; for metres, %s world.crs = %s"
            .formatted(frame.unit(), frame, key.equals("world.crs") ? "write" : "add", zone);
    if (frame.isGeographic()) {
      entries.warnAt(key, units);
      return;
    }
    if (!frame.unit().equals("metres")) {
      entries.problems().note(units);
    }
    if (place != null && !found) {
      entries.warnAt(
          key,
          "%s has no such place as %s %s; if it is the wrong system, give the true one with %s"
              .formatted(
                  frame,
                  Numbers.print(middle.x),
                  Numbers.print(middle.y),
                  key.equals("world.crs") ? "a key that ends in .crs" : key + ".crs"));
    } else if (place != null) {
      double scale = scale(frame, place);
      if (Math.abs(scale - 1) > TOLERATED_DISTORTION) {
        entries.warnAt(
            key,
            Wording.format(
                "in %s, lengths here are %.2f times the true ones; for true ones, use world.crs = %s",
                frame, scale, zone));
      }
    }
  }

  /** Eastwards or northwards, whichever is further from 1. */
  private static double scale(Crs frame, Coordinate place) {
    Conversion fromGround = Conversion.between(Crs.WGS84.localMetres(new Envelope(place)), frame);
    Coordinate origin = fromGround.apply(new Coordinate(0, 0));
    double east = fromGround.apply(new Coordinate(1, 0)).distance(origin) * frame.metresPerUnit();
    double north = fromGround.apply(new Coordinate(0, 1)).distance(origin) * frame.metresPerUnit();
    return Math.abs(east - 1) > Math.abs(north - 1) ? east : north;
  }
}
