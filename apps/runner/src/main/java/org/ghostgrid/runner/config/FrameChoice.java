package org.ghostgrid.runner.config;

import java.util.Optional;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.formats.crs.Conversion;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.formats.crs.Distortion;
import org.ghostgrid.formats.crs.LocalProjection;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * Chooses the world's system: the one that {@code world.crs} names, or else one in which lengths
 * are true metres.
 */
final class FrameChoice {
  static final String KEY = "world.crs";
  private static final String METRES = "metres";
  private static final String INPUT = "input";
  private static final double TOLERATED = 0.01;

  private final ConfigEntries entries;
  private final String word;
  private final @Nullable Crs given;
  private final @Nullable Rect world;
  private @Nullable String kept;

  FrameChoice(ConfigEntries entries) {
    this.entries = entries;
    world = entries.peek("world|peer\\.0\\.slice", ConfigValues::rect).orElse(null);
    // A stored config says so if its frame is not that of its first input.
    word =
        entries
            .take(KEY)
            .map(entry -> Wording.lower(entry.value()).replace("meters", METRES))
            .orElse(entries.isStored() ? INPUT : "");
    given = word.matches("|metres|input") ? null : entries.value(KEY, Crs::parse).orElse(null);
    kept = given == null ? null : given.code();
  }

  /** The rectangle that the config gives, if any. */
  @Nullable Rect world() {
    return world;
  }

  @Nullable Crs given() {
    return given;
  }

  /** Whether the world is to be in its first input's own units, or for degrees in local metres. */
  boolean keepsFirst() {
    return word.equals(INPUT);
  }

  /**
   * Whether numbers with no system may be meant in that of the first input, which the world is not
   * in.
   */
  boolean leavesFirst() {
    return METRES.equals(kept) && word.isEmpty();
  }

  /** The value of the key that gives this frame again, if one is needed. */
  Optional<String> kept() {
    return Optional.ofNullable(kept);
  }

  /** Whether the world can be in an input's own system. */
  private boolean suits(Crs system, Envelope box) {
    Distortion own = Distortion.of(system, box);
    return !system.isGeographic()
        && (keepsFirst()
            || own.lengths() <= TOLERATED
            || (own.areas() <= TOLERATED && isVast(system, box) && own.lengths() < 0.25));
  }

  private static boolean isVast(Crs system, Envelope box) {
    return box.maxExtent() * system.metresPerUnit() > 5e5;
  }

  /**
   * From the first input that has a system. Throws {@link BadInput} if the config's world may be
   * meant in another.
   */
  Crs of(GeoInput first, Crs system) {
    if (suits(system, first.box)) {
      return system;
    }
    boolean isLaidOver =
        world != null
            && first.role.isRaster()
            && first.ownExtent().grown(first.ownExtent().longerSide() / 2).encloses(world);
    if (keepsFirst()) {
      return isLaidOver ? system : system.localMetres(first.box);
    }
    Envelope degrees =
        system.isGeographic() ? first.box : Conversion.between(system, Crs.WGS84).around(first.box);
    if (degrees.getWidth() > 180 && degrees.getHeight() < 90 && !first.role.isRaster()) {
      throw new BadInput(
          "it crosses the 180th meridian; name a projected system to work in, with world.crs ="
              + " EPSG:N");
    }
    boolean isSmall = LocalProjection.distortion(degrees) <= TOLERATED && degrees.getWidth() < 30;
    Crs frame =
        isSmall
            ? (system.isGeographic() ? system : Crs.WGS84).localMetres(degrees)
            : Crs.equalArea(degrees);
    if (!isSmall || !system.isGeographic() || isLaidOver || first.isConverted) {
      if (world != null && word.isEmpty()) {
        throw new BadInput(
            "in its system, %s, lengths are not true metres, so the world's numbers could mean two things; leave the world out, or add world.crs = input to keep them in that system's units, or world.crs = metres"
                .formatted(system));
      }
      kept = METRES;
    }
    Envelope span = Conversion.between(system, frame).around(first.box);
    entries
        .problems()
        .note(
            Wording.format(
                "%s is projected from %s to %s; it spans %.0f by %.0f m",
                first.key(), system, frame, span.getWidth(), span.getHeight()));
    return frame;
  }

  /** Says what a system that the user chose does to lengths on a map in it. */
  void remarkOn(Crs frame, Envelope map) {
    double error = Distortion.of(frame, map).lengths();
    if (frame.isGeographic() || !frame.unit().equals("metres")) {
      entries
          .problems()
          .note(
              "the world is in %s, those of %s, and so is every length of the model"
                  .formatted(frame.unit(), frame));
    } else if (error > TOLERATED && Double.isFinite(error)) {
      entries
          .problems()
          .note(
              Wording.format(
                  "in %s, lengths on this map are up to %.0f%% from the true ones",
                  frame, 100 * error));
    }
  }
}
