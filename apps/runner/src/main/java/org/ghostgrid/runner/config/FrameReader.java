package org.ghostgrid.runner.config;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.formats.crs.Conversion;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.formats.text.BadInput;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** Chooses the world's system, and finds each input's way into it. */
final class FrameReader {
  private static final String KEY = "world.crs";

  /** In degrees. The corners of a wider raster may have no place in a local system. */
  private static final double WIDEST_CONVERTED = 30;

  /** Maps that are further apart than so many times their size are hardly of one place. */
  private static final double FAR = 20;

  private final ConfigEntries entries;
  private final List<GeoInput> inputs;
  private final SystemDetector detector;
  private final Map<String, String> keys = new TreeMap<>();
  private final @Nullable Rect givenWorld;
  private @Nullable Crs frame;

  /** The first input to be placed, which the others are held against. */
  private @Nullable GeoInput anchor;

  /** Completes the inputs, which come in the order of their roles. */
  FrameReader(ConfigEntries entries, List<GeoInput> inputs, SystemDetector detector) {
    this.entries = entries;
    this.inputs = inputs;
    this.detector = detector;
    givenWorld = entries.peek("world|peer\\.0\\.slice", ConfigValues::rect).orElse(null);
    frame = system(KEY).orElse(null);
    forEach(this::identify);
    String fixedBy = KEY;
    for (GeoInput input : inputs) {
      if (frame == null && input.crs != null && !input.refused) {
        frame = frameOf(input, input.crs);
        fixedBy = input.key();
      }
    }
    forEach(this::place);
    Rect middle = anchor == null ? givenWorld : anchor.extent;
    if (frame != null && !frame.isLocal() && middle != null) {
      new FrameRemarks(entries).of(frame, fixedBy, middle.envelope().centre());
    }
  }

  WorldFrame frame() {
    return new WorldFrame(
        frame,
        inputs.stream().map(one -> new WorldFrame.Source(one.key(), one.crs, one.extent)).toList());
  }

  /** Those that give a system, and those that would keep a guess. */
  Map<String, String> keys() {
    return keys;
  }

  /** Whether a box lies where the maps do in degrees, though the world is not in degrees. */
  boolean looksLikeDegrees(Rect box) {
    return frame != null
        && !frame.isGeographic()
        && anchorInDegrees().filter(map -> map.grown(1).encloses(box)).isPresent();
  }

  private Optional<Rect> anchorInDegrees() {
    Rect around = anchor == null ? givenWorld : anchor.extent;
    try {
      return frame == null || around == null
          ? Optional.empty()
          : Optional.of(Rect.of(Conversion.between(frame, Crs.WGS84).around(around.envelope())));
    } catch (BadInput e) {
      return Optional.empty();
    }
  }

  private Optional<Crs> system(String key) {
    return entries.value(
        key,
        text -> {
          Crs crs = Crs.parse(text);
          keys.put(key, crs.toString().split(" ", 2)[0]);
          return crs;
        });
  }

  private void forEach(Consumer<GeoInput> step) {
    for (GeoInput input : inputs) {
      try {
        if (!input.refused) {
          step.accept(input);
        }
      } catch (BadInput e) {
        input.refused = true;
        input.extent = null;
        entries.refuse(input.entry, e.getMessage());
      }
    }
  }

  private void identify(GeoInput input) {
    Optional<Crs> given = system(input.crsKey());
    input.refused = given.isEmpty() && entries.has(Pattern.quote(input.crsKey()));
    if (!input.refused) {
      input.crs =
          given.isEmpty()
              ? detector.systemOf(input)
              : SystemDetector.checkGiven(input, given.get());
    }
    if (input.crs == null
        && input.role.isRaster()
        && input.equals(inputs.get(0))
        && detector.isAloneInDegrees(input)) {
      takeAsDegrees(input);
    }
  }

  private void takeAsDegrees(GeoInput raster) {
    raster.crs = Crs.WGS84;
    keys.put(raster.crsKey(), "EPSG:4326");
    entries.problems().note(raster.key() + " states no system, and is taken to be in degrees");
  }

  private Crs frameOf(GeoInput first, Crs crs) {
    // A world or a shape that is laid over a raster's own degrees stays in them.
    Rect raster = first.ownExtent().grown(first.ownExtent().longerSide() / 2);
    Rect plain = givenWorld == null ? inputs.get(0).ownExtent() : givenWorld;
    boolean laidOver =
        givenWorld != null || (inputs.get(0).crs == null && !inputs.get(0).role.isRaster());
    if (!crs.isGeographic() || (first.role.isRaster() && laidOver && raster.encloses(plain))) {
      return crs;
    }
    new FrameRemarks(entries).ofLocal(first);
    return crs.localMetres(first.box);
  }

  private void place(GeoInput input) {
    if (input.role.isRaster()) {
      placeRaster(input);
    } else {
      convert(input);
      if (input.crs == null) {
        checkPlain(input);
      }
    }
    Rect extent = input.extent;
    Rect first = anchor == null ? null : anchor.extent;
    if (anchor == null || first == null) {
      anchor = extent == null ? null : input;
    } else if (extent != null && frame != null) {
      double size = Math.max(first.longerSide(), extent.longerSide());
      double gap = first.envelope().distance(extent.envelope());
      String where =
          "spans %s in the world, and %s spans %s; %s"
              .formatted(
                  extent.toShortString(), anchor.key(), first.toShortString(), advice(input));
      if (input.role.isRaster() && gap > 0 && givenWorld == null) {
        throw new BadInput(where);
      } else if (gap > FAR * size && size > 0) {
        entries.warnAt(input.key(), input.key() + " " + where);
      }
    }
  }

  private void convert(GeoInput input) {
    Crs crs = input.crs;
    if (crs != null && frame != null) {
      input.toWorld = Conversion.between(crs, frame, input.box);
      input.fromWorld = input.toWorld.isNone() ? Conversion.NONE : Conversion.between(frame, crs);
      if (!input.toWorld.isNone()
          && !frame.sharesDatumWith(crs)
          && (crs.hasUnknownShift() || frame.hasUnknownShift())) {
        entries.warnAt(
            input.key(),
            "%s may lie some hundred metres off, since the datum of %s is not known here"
                .formatted(input.key(), crs.hasUnknownShift() ? crs : frame));
      }
    }
    boolean vast =
        input.role.isRaster()
            && !input.toWorld.isNone()
            && crs != null
            && input.box.getWidth() * (crs.isGeographic() ? 1 : crs.metresPerUnit() / 1e5)
                > WIDEST_CONVERTED
            && (anchor != null || givenWorld != null);
    input.extent =
        vast ? null : Rect.of(input.toWorld.isNone() ? input.box : input.toWorld.around(input.box));
  }

  private void checkPlain(GeoInput input) {
    if (looksLikeDegrees(input.ownExtent())) {
      throw new BadInput(
          "would be read as %s, but looks like the map's degrees; start it with SRID=4326; or add %s = EPSG:4326"
              .formatted(Objects.requireNonNull(frame).unit(), input.crsKey()));
    }
    if (frame != null && frame.isLocal() && input.role.compareTo(GeoInput.Role.WITHIN) < 0) {
      throw new BadInput(
          "is in plain units, and another shape is in longitude and latitude; " + advice(input));
    }
  }

  /** Grids are often saved with no system, or beside the {@code .prj} of the one they came from. */
  private void placeRaster(GeoInput raster) {
    Rect around = givenWorld != null || anchor == null ? givenWorld : anchor.extent;
    Coordinate middle = around == null ? null : around.envelope().centre();
    boolean fitsAsPlain = middle != null && raster.box.contains(middle);
    Crs stated = raster.crs;
    if (stated == null && !fitsAsPlain && SystemDetector.isOnGlobe(raster)) {
      anchorInDegrees()
          .filter(map -> raster.box.intersects(map.envelope()))
          .filter(map -> detector.choice() != SystemDetector.Choice.PLAIN)
          .ifPresent(map -> takeAsDegrees(raster));
    } else if (stated != null
        && fitsAsPlain
        && !keys.containsKey(raster.crsKey())
        && misses(stated, raster.box, middle)) {
      entries.warnAt(
          raster.key(),
          "%s says it is in %s, but meets the world only as it stands, and is taken so"
              .formatted(raster.key(), stated));
      raster.crs = null;
    }
    convert(raster);
  }

  private boolean misses(Crs system, Envelope box, @Nullable Coordinate inWorld) {
    try {
      return frame != null
          && inWorld != null
          && !box.contains(Conversion.between(frame, system).apply(inWorld.copy()));
    } catch (BadInput e) {
      return true;
    }
  }

  /** Names a system in which the input would meet the maps: another input's, or the UTM zone. */
  private String advice(GeoInput input) {
    GeoInput other =
        inputs.stream()
            .filter(one -> one.crs != null && !one.equals(input))
            .findFirst()
            .orElse(input);
    Crs system = other.crs;
    Optional<String> likely = Optional.empty();
    if (system != null && system.isConvertible()) {
      Coordinate place = Conversion.between(system, Crs.WGS84).apply(other.box.centre());
      Envelope near = input.box.copy();
      near.expandBy(near.maxExtent());
      likely =
          Stream.of(Crs.zoneAt(place.x, 1), Crs.zoneAt(place.x, -1), "EPSG:3857")
              .filter(
                  code ->
                      near.contains(
                          Conversion.between(Crs.WGS84, Crs.parse(code)).apply(place.copy())))
              .findFirst();
    }
    return "give its true system with %s = %s"
        .formatted(input.crsKey(), likely.map(code -> code + ", which would fit").orElse("EPSG:N"));
  }
}
