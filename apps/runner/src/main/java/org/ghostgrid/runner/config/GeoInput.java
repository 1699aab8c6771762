package org.ghostgrid.runner.config;

import org.ghostgrid.core.space.Rect;
import org.ghostgrid.formats.crs.Conversion;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.formats.gdal.Gdal;
import org.ghostgrid.formats.text.Setting;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** An input with coordinates, and how they become the world's. */
final class GeoInput {
  /** In the order in which they get to fix the world's system. */
  enum Role {
    OBSTACLES,
    ROUTES,
    WITHIN,
    AGENTS,
    DENSITY,
    LAYER,
    ZONES;

    /** What a config may say of its file. */
    Setting[] settings() {
      return switch (this) {
        case ROUTES ->
            new Setting[] {
              Setting.LAYER, Setting.ONEWAY, Setting.COST, Setting.LINES, Setting.CROSSINGS
            };
        case AGENTS -> new Setting[] {Setting.LAYER, Setting.IGNORE, Setting.MISSING};
        case DENSITY -> new Setting[] {Setting.LAYER, Setting.NODATA, Setting.BAND};
        case LAYER ->
            new Setting[] {
              Setting.LAYER,
              Setting.NODATA,
              Setting.BAND,
              Setting.EVERY,
              Setting.AFTER,
              Setting.IGNORE
            };
        default -> new Setting[] {Setting.LAYER};
      };
    }

    /** What to take from OpenStreetMap. */
    Gdal.Theme theme() {
      return this == ROUTES
          ? Gdal.Theme.STREETS
          : this == OBSTACLES ? Gdal.Theme.BUILDINGS : Gdal.Theme.OTHER;
    }

    boolean isRaster() {
      return this == DENSITY || this == LAYER;
    }
  }

  final ConfigEntry entry;
  final Role role;

  /** In its own coordinates. */
  final Envelope box;

  /** Whether files of its format often are, and do not say so. */
  final boolean oftenInDegrees;

  /** At first what it states; then what it is taken to be in, or null for the world's units. */
  @Nullable Crs crs;

  Conversion toWorld = Conversion.NONE;

  /** Of a raster. */
  Conversion fromWorld = Conversion.NONE;

  /** In the world's units; null if it was refused, or is a raster too large to convert. */
  @Nullable Rect extent;

  boolean refused;

  /** Whether GDAL has brought it from another system. */
  boolean isConverted;

  GeoInput(ConfigEntry entry, Role role, Envelope box, @Nullable Crs crs, boolean oftenInDegrees) {
    this.entry = entry;
    this.role = role;
    this.box = box;
    this.crs = crs;
    this.oftenInDegrees = oftenInDegrees;
  }

  static GeoInput ofTable(ConfigEntry entry, Envelope box, boolean inDegrees) {
    return new GeoInput(entry, Role.AGENTS, box, inDegrees ? Crs.WGS84 : null, false);
  }

  String key() {
    return entry.key();
  }

  /** The key that gives its true system. */
  String crsKey() {
    return entry.key() + ".crs";
  }

  Rect ownExtent() {
    return Rect.of(box);
  }
}
