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

/** Finds each input's system, and its way into the world's. */
final class FrameReader {
  /** In degrees. The corners of a wider raster may have no place in a local system. */
  private static final double WIDEST_CONVERTED = 30;

  /** Maps that are further apart than so many times their size are hardly of one place. */
  private static final double FAR = 20;

  private final ConfigEntries entries;
  private final List<GeoInput> inputs;
  private final FrameChoice choice;
  private final SystemDetector detector;
  private final Map<String, String> keys = new TreeMap<>();
  private @Nullable Crs frame;

  /** The first input to be placed, which the others are held against. */
  private @Nullable GeoInput anchor;

  /** The inputs come in the order of their roles. */
  FrameReader(ConfigEntries entries, List<GeoInput> inputs) {
    this.entries = entries;
    this.inputs = inputs;
    choice = new FrameChoice(entries);
    detector = new SystemDetector(entries, choice);
    forEach(this::identify);
  }

  SystemDetector detector() {
    return detector;
  }

  /** Those that must be converted, and that only GDAL can bring to {@link #systemForGdal}. */
  List<GeoInput> beyondUs() {
    List<GeoInput> labelled =
        inputs.stream().filter(one -> one.crs != null && !one.refused).toList();
    Crs given = choice.given();
    Crs first = labelled.isEmpty() ? null : labelled.get(0).crs;
    boolean areAlike =
        first != null
            && (choice.keepsFirst() || (given != null && given.isLike(first)))
            && labelled.stream().allMatch(one -> one.crs != null && one.crs.isLike(first));
    return labelled.stream()
        .filter(
            one ->
                !areAlike
                    && one.crs != null
                    && (given == null
                        ? !one.crs.isConvertible()
                        : !given.isLike(one.crs)
                            && !(given.isConvertible() && one.crs.isConvertible())))
        .toList();
  }

  String systemForGdal() {
    return Objects.requireNonNullElse(choice.given(), Crs.WGS84).code();
  }

  /** The system that the config gives an input, which is not to be kept, since GDAL has used it. */
  @Nullable String takeGiven(GeoInput input) {
    return keys.remove(input.crsKey());
  }

  /** Chooses the world's system, and completes the inputs. */
  void place() {
    frame = choice.given();
    forEach(
        input -> frame = frame == null && input.crs != null ? choice.of(input, input.crs) : frame);
    choice.kept().ifPresent(value -> keys.put(FrameChoice.KEY, value));
    forEach(this::place);
    Rect middle = anchor == null ? choice.world() : anchor.extent;
    if (frame != null && middle != null) {
      choice.remarkOn(frame, middle.envelope());
    }
  }

  WorldFrame frame() {
    return new WorldFrame(
        frame,
        inputs.stream().map(one -> new WorldFrame.Source(one.key(), one.crs, one.extent)).toList());
  }

  /** Those that give a system. */
  Map<String, String> keys() {
    return keys;
  }

  /**
   * Whether numbers with no system lie where the maps do in degrees, though the world is not in
   * those.
   */
  boolean looksLikeDegrees(Rect box) {
    Rect around = anchor == null ? choice.world() : anchor.extent;
    if (frame == null || frame.isGeographic() || !frame.isConvertible() || around == null) {
      return false;
    }
    Coordinate middle = Conversion.between(frame, Crs.WGS84).apply(around.envelope().centre());
    // A raster may be far larger than the maps.
    return box.grown(1).contains(middle.x, middle.y)
        && SystemDetector.GLOBE.grown(1).encloses(box)
        && (box.longerSide() < 2
            || (around.longerSide() > 10 * box.longerSide() && !around.encloses(box)));
  }

  private void checkPlain(Rect box, String crsKey) {
    if (frame != null && looksLikeDegrees(box)) {
      throw new BadInput(
          "would be read as %s, but looks like the map's degrees; if it is, add %s = EPSG:4326"
              .formatted(frame.unit(), crsKey));
    }
  }

  /** Throws {@link BadInput} unless the positions in a table of agents are plainly the world's. */
  void checkPlainTable(Rect box, String crsKey) {
    checkPlain(box, crsKey);
    if (choice.leavesFirst()) {
      throw new BadInput(
          "its x and y have no system, and the maps are projected from theirs; add %s = EPSG:N, or world.crs = metres if they are the world's"
              .formatted(crsKey));
    }
    if (frame == null) {
      detector.checkPlain(box, false);
    }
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
    Optional<Crs> given = entries.value(input.crsKey(), Crs::parse);
    input.refused = given.isEmpty() && entries.has(Pattern.quote(input.crsKey()));
    boolean isBare = input.crs == null && input.role.isRaster();
    input.crs = input.refused ? null : detector.systemOf(input, given.orElse(null));
    if (input.crs != null && (given.isPresent() || isBare)) {
      keys.put(input.crsKey(), input.crs.code());
    }
  }

  private void place(GeoInput input) {
    convert(input);
    if (input.crs == null) {
      checkPlain(input.ownExtent(), input.crsKey());
      if (choice.leavesFirst()
          || (frame != null && frame.isLocal() && input.role.compareTo(GeoInput.Role.WITHIN) < 0)) {
        throw new BadInput(
            "states no system, and the others are projected from theirs; " + advice(input));
      }
    }
    Rect extent = input.extent;
    Rect first = anchor == null ? null : anchor.extent;
    if (anchor == null || first == null) {
      anchor = extent == null ? null : input;
    } else if (extent != null && frame != null) {
      double size = Math.max(first.longerSide(), extent.longerSide());
      double gap = first.envelope().distance(extent.envelope());
      if ((input.role.isRaster() && gap > 0 && choice.world() == null)
          || (gap > FAR * size
              && size > 0
              && !keys.containsKey(input.crsKey())
              && !choice.keepsFirst())) {
        throw new BadInput(
            "spans %s in the world, and %s spans %s; %s"
                .formatted(
                    extent.toShortString(), anchor.key(), first.toShortString(), advice(input)));
      }
    }
  }

  private void convert(GeoInput input) {
    Crs crs = input.crs;
    if (crs != null && frame != null) {
      input.toWorld = Conversion.between(crs, frame, input.box);
      input.fromWorld = input.toWorld.isNone() ? Conversion.NONE : Conversion.between(frame, crs);
    }
    boolean vast =
        input.role.isRaster()
            && !input.toWorld.isNone()
            && crs != null
            && input.box.getWidth() * (crs.isGeographic() ? 1 : crs.metresPerUnit() / 1e5)
                > WIDEST_CONVERTED
            && (anchor != null || choice.world() != null);
    input.extent =
        vast ? null : Rect.of(input.toWorld.isNone() ? input.box : input.toWorld.around(input.box));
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
          Stream.of(system.code(), Crs.zoneAt(place.x, 1), Crs.zoneAt(place.x, -1), "EPSG:3857")
              .filter(
                  code ->
                      code.startsWith("EPSG:")
                          && near.contains(
                              Conversion.between(Crs.WGS84, Crs.parse(code)).apply(place.copy())))
              .findFirst();
    }
    return "give its true system with %s = %s"
        .formatted(input.crsKey(), likely.map(code -> code + ", which would fit").orElse("EPSG:N"));
  }
}
