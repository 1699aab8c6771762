package org.ghostgrid.runner.config;

import org.ghostgrid.core.space.Rect;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.formats.text.BadInput;
import org.jspecify.annotations.Nullable;

/**
 * Decides which system an input is in: that which the config gives it, or it states, or it plainly
 * has. Where its numbers speak against that, it is refused.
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

  private final Choice choice;
  private final FrameChoice frames;

  SystemDetector(ConfigEntries entries, FrameChoice frames) {
    this.frames = frames;
    choice =
        entries.value(KEY, text -> ConfigValues.choice(text, Choice.class)).orElse(Choice.AUTO);
  }

  Choice choice() {
    return choice;
  }

  /** Null for plain units. Throws {@link BadInput} if there is no telling. */
  @Nullable Crs systemOf(GeoInput input, @Nullable Crs given) {
    Rect box = input.ownExtent();
    // The outer cells of a raster of the earth may be centred on its edges.
    boolean isOnGlobe = GLOBE.grown(input.role.isRaster() ? 1 : 0).encloses(box);
    boolean isLonLat =
        choice == Choice.LONLAT
            && !(input.role.isRaster() && (input.crs != null || frames.world() != null));
    Crs stated =
        given != null
            ? given
            : choice == Choice.PLAIN
                ? null
                : isLonLat && (input.crs == null || !input.crs.isGeographic())
                    ? Crs.WGS84
                    : input.crs;
    String span = "it spans " + ConfigValues.print(box);
    if (stated != null && stated.isGeographic() && !isOnGlobe) {
      if (frames.keepsFirst() && given == null) {
        return null;
      }
      throw new BadInput(
          "it is said to be in degrees, as %s, but %s; longitude comes first and is within 180, and latitude within 90. Give its true system with %s = EPSG:N"
              .formatted(stated, span, input.crsKey()));
    }
    if (stated != null
        && given == null
        && !stated.isGeographic()
        && stated.isConvertible()
        && isLikelyInDegrees(box)
        && box.longerSide() > 0) {
      throw new BadInput(
          "its label, %s, cannot be right: %s, as if in degrees; if it is, add %s = EPSG:4326"
              .formatted(stated, span, input.crsKey()));
    }
    if (stated != null || choice == Choice.PLAIN || !isOnGlobe) {
      return stated;
    }
    if (input.role.isRaster()
        ? frames.world() == null && isLikelyInDegrees(box)
        : input.oftenInDegrees && (isLikelyInDegrees(box) || frames.given() != null)) {
      return Crs.WGS84;
    }
    checkPlain(box, input.oftenInDegrees);
    return null;
  }

  /** Throws {@link BadInput} if numbers that are taken as plain may as well be degrees. */
  void checkPlain(Rect box, boolean oftenInDegrees) {
    Rect world = frames.world();
    boolean isPlan =
        world != null
            && (frames.keepsFirst()
                || (world.x0() == 0 && world.y0() == 0)
                || !GLOBE.encloses(world));
    if (choice != Choice.PLAIN
        && !isPlan
        && (oftenInDegrees
            || (isLikelyInDegrees(box) && box.longerSide() > 0 && box.longerSide() < 0.1))) {
      throw new BadInput(
          "it spans %s, which could be degrees, or a plan in plain units; add %s = lonlat or %2$s = plain"
              .formatted(ConfigValues.print(box), KEY));
    }
  }

  /** Longitude and latitude 0 are in the open sea. */
  private static boolean isLikelyInDegrees(Rect box) {
    return GLOBE.encloses(box)
        && box.longerSide() < WIDEST_LIKELY
        && !new Rect(0, 0, 0, 0).grown(WIDEST_LIKELY).encloses(box);
  }
}
