package org.ghostgrid.runner.config;

import org.ghostgrid.core.space.Rect;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.formats.text.BadInput;
import org.jspecify.annotations.Nullable;

/**
 * Decides which system an input is in, by its label and its coordinates, and is silent only where
 * that is plain to see.
 */
final class SystemDetector {
  static final String KEY = "world.coordinates";

  /** With room for a last digit that was rounded up. */
  static final Rect GLOBE = new Rect(-180, -90, 180, 90).grown(1e-6);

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

  private final ConfigEntries entries;
  private final Choice choice;
  private final boolean worldIsGiven;

  SystemDetector(ConfigEntries entries) {
    this.entries = entries;
    choice =
        entries.value(KEY, text -> ConfigValues.choice(text, Choice.class)).orElse(Choice.AUTO);
    worldIsGiven = entries.has("world|peer\\.\\d+\\.slice");
  }

  Choice choice() {
    return choice;
  }

  /** The system that the config gives an input. Throws {@link BadInput} if it cannot be right. */
  static Crs checkGiven(GeoInput input, Crs given) {
    if (given.isGeographic() && !isOnGlobe(input)) {
      throw new BadInput(given + " is in degrees, but " + input.key() + outOfRange(input));
    }
    return given;
  }

  /** Null for plain units. Throws {@link BadInput} if there is no telling. */
  @Nullable Crs systemOf(GeoInput input) {
    Crs stated = input.crs;
    Rect box = input.ownExtent();
    if (choice == Choice.PLAIN) {
      return null;
    }
    if (choice == Choice.LONLAT && !input.role.isRaster()) {
      if (!isOnGlobe(input)) {
        throw new BadInput(KEY + " is lonlat, but it" + outOfRange(input));
      }
      return stated != null && stated.isGeographic() ? stated : Crs.WGS84;
    }
    if (stated != null) {
      return stated.isGeographic() ? geographic(input, stated) : projected(input, stated);
    }
    if (input.oftenInDegrees && isOnGlobe(input)) {
      return byTheStandard(input, box);
    }
    if (isAsSmallAsDegrees(box) && !input.role.isRaster()) {
      warn(
          input,
          "is taken as plain, but is as small as if it were in degrees; if it is, put longitude first and add "
              + KEY
              + " = lonlat");
    }
    return null;
  }

  private @Nullable Crs geographic(GeoInput input, Crs stated) {
    if (isOnGlobe(input)) {
      return stated;
    }
    warn(
        input,
        "says it is in degrees, as %s, but its coordinates are out of their range, so they are taken as plain; longitude comes first, or give its true system with %s = EPSG:N"
            .formatted(stated, input.crsKey()));
    return null;
  }

  private Crs projected(GeoInput input, Crs stated) {
    Rect box = input.ownExtent();
    String doubt =
        "it spans %s, as if in degrees; if it is, add %s = EPSG:4326"
            .formatted(ConfigValues.print(box), input.crsKey());
    if (isLikelyInDegrees(box) && box.longerSide() > 0) {
      throw new BadInput("its label, " + stated + ", cannot be right: " + doubt);
    }
    if (isOnGlobe(input) && box.x0() != Math.rint(box.x0()) && box.y0() != Math.rint(box.y0())) {
      warn(input, "is taken to be in " + stated + ", as it says, but " + doubt);
    }
    return stated;
  }

  private @Nullable Crs byTheStandard(GeoInput input, Rect box) {
    if (isLikelyInDegrees(box) || entries.has("world\\.crs")) {
      return Crs.WGS84;
    }
    if (!worldIsGiven) {
      throw new BadInput(
          "it spans "
              + ConfigValues.print(box)
              + ", which could be degrees, as its format often has, or a plan in plain units; add "
              + KEY
              + " = lonlat or "
              + KEY
              + " = plain");
    }
    warn(
        input,
        "is taken to be in the world's own units, as it spans "
            + ConfigValues.print(box)
            + ", though its format often has degrees; say which with "
            + KEY
            + " = plain or lonlat");
    return null;
  }

  /** Whether a raster that states nothing, and has nothing to be held against, is in degrees. */
  boolean isAloneInDegrees(GeoInput raster) {
    return !worldIsGiven
        && (choice == Choice.AUTO
            ? isLikelyInDegrees(raster.ownExtent())
            : choice == Choice.LONLAT && isOnGlobe(raster));
  }

  /** The outer cells of a raster of the earth may be centred on its edges. */
  static boolean isOnGlobe(GeoInput input) {
    return GLOBE.grown(input.role.isRaster() ? 1 : 0).encloses(input.ownExtent());
  }

  private static String outOfRange(GeoInput input) {
    return " spans "
        + ConfigValues.print(input.ownExtent())
        + "; longitude comes first and is within 180, and latitude within 90";
  }

  private static boolean isLikelyInDegrees(Rect box) {
    return GLOBE.encloses(box) && box.longerSide() < WIDEST_LIKELY && !isAtOrigin(box);
  }

  static boolean isAsSmallAsDegrees(Rect box) {
    return box.longerSide() < NARROWEST_PLAIN
        && box.longerSide() > 0
        && new Rect(-180, -180, 180, 180).encloses(box)
        && !isAtOrigin(box);
  }

  /** Longitude and latitude 0 are in the open sea. */
  private static boolean isAtOrigin(Rect box) {
    return new Rect(-WIDEST_LIKELY, -WIDEST_LIKELY, WIDEST_LIKELY, WIDEST_LIKELY).encloses(box);
  }

  private void warn(GeoInput input, String what) {
    entries.warnAt(input.key(), input.key() + " " + what);
  }
}
