package org.ghostgrid.runner.config;

import org.ghostgrid.core.space.Rect;
import org.ghostgrid.formats.map.VectorMap;
import org.ghostgrid.formats.text.BadInput;

/**
 * Decides which shapes are in longitude and latitude, and is silent only where that is plain to
 * see.
 */
final class DegreeDetector {
  static final String KEY = "world.coordinates";

  /** The values of the key. */
  enum Choice {
    AUTO,
    LONLAT,
    PLAIN
  }

  /** About 200 km. A wider map that does not say it is in degrees may well be a plan in metres. */
  private static final double WIDEST_LIKELY = 2;

  /** A plain shape that is smaller than this may well be in degrees. */
  private static final double NARROWEST_PLAIN = 0.1;

  private static final Rect GLOBE = new Rect(-180, -90, 180, 90);

  private final ConfigEntries entries;
  private final Choice choice;
  private final boolean worldIsGiven;

  DegreeDetector(ConfigEntries entries) {
    this.entries = entries;
    choice =
        entries.value(KEY, text -> ConfigValues.choice(text, Choice.class)).orElse(Choice.AUTO);
    worldIsGiven = !entries.keys("world|peer\\.\\d+\\.slice").isEmpty();
  }

  Choice choice() {
    return choice;
  }

  /** Throws {@link BadInput} if there is no telling. */
  boolean areUsedBy(ConfigEntry entry, VectorMap map) {
    Rect box = Rect.around(map.geometry());
    if (choice == Choice.LONLAT && !GLOBE.encloses(box)) {
      throw new BadInput(
          KEY
              + " is lonlat, but it spans "
              + ConfigValues.print(box)
              + "; longitude comes first and is within 180, and latitude within 90");
    }
    if (choice != Choice.AUTO) {
      return choice == Choice.LONLAT;
    }
    if (map.crs() == VectorMap.Crs.GEOGRAPHIC) {
      if (!GLOBE.encloses(box)) {
        warn(
            entry,
            "says it is in degrees, but its coordinates are out of their range, so they are taken as plain; longitude comes first");
      }
      return GLOBE.encloses(box);
    }
    if (map.crs() == VectorMap.Crs.UNSTATED
        && map.format() == VectorMap.Format.GEOJSON
        && GLOBE.encloses(box)) {
      return byTheStandard(entry, box);
    }
    if (longerSide(box) < NARROWEST_PLAIN
        && new Rect(-180, -180, 180, 180).encloses(box)
        && !isAtOrigin(box)) {
      warn(
          entry,
          "is taken as plain, but is as small as if it were in degrees; if it is, put longitude first and add "
              + KEY
              + " = lonlat");
    }
    return false;
  }

  private boolean byTheStandard(ConfigEntry entry, Rect box) {
    if (longerSide(box) < WIDEST_LIKELY && !isAtOrigin(box)) {
      return true;
    }
    if (!worldIsGiven) {
      throw new BadInput(
          "it spans "
              + ConfigValues.print(box)
              + ", which could be degrees, as GeoJSON's standard says, or a plan in plain units; add "
              + KEY
              + " = lonlat or "
              + KEY
              + " = plain");
    }
    warn(
        entry,
        "is taken to be in the world's own units, as it spans "
            + ConfigValues.print(box)
            + ", though GeoJSON is normally in degrees; say which with "
            + KEY
            + " = plain or lonlat");
    return false;
  }

  /** Longitude and latitude 0 are in the open sea. */
  private static boolean isAtOrigin(Rect box) {
    return new Rect(-WIDEST_LIKELY, -WIDEST_LIKELY, WIDEST_LIKELY, WIDEST_LIKELY).encloses(box);
  }

  private static double longerSide(Rect box) {
    return Math.max(box.width(), box.height());
  }

  private void warn(ConfigEntry entry, String what) {
    entries.warnAt(entry.key(), entry.key() + " " + what);
  }
}
