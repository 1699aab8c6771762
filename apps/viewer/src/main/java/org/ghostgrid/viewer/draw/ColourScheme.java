package org.ghostgrid.viewer.draw;

import com.esotericsoftware.kryo.io.Output;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.plan.Appearance;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.model.IntCell;
import org.ghostgrid.model.RealCell;
import org.jspecify.annotations.Nullable;

/**
 * The colours of one species or layer, numbered so that one fits a byte: first its cases, then the
 * levels of its shade or heading, or else its one colour.
 */
final class ColourScheme {
  private static final int LEVELS = 48;
  private static final int MAX_CONSTANTS = 8;

  final List<Appearance.Case> cases;
  final Appearance.@Nullable Shade shade;
  final Glyph glyph;

  private final SpeciesPlan<?> species;
  private final Appearance.@Nullable Heading heading;
  private final boolean byHeading;
  private final int[] rest;

  /** Of cells with no shade and no cases, the component that shades them. */
  private final @Nullable RecordComponent number;

  private final @Nullable Function<Record, @Nullable Object> numberReader;

  /** Whether they have none either, and so get one colour for each state. */
  private final boolean byState;

  /** Whether they have cases and no shade, so that the rest have one colour. */
  private final boolean isFlat;

  ColourScheme(SpeciesPlan<?> species) {
    this.species = species;
    Appearance appearance = species.appearance();
    shade = appearance.shade();
    heading = appearance.heading();
    boolean plain = appearance.colour().isEmpty() && shade == null;
    byHeading = plain && heading != null;
    cases =
        plain && heading == null && appearance.cases().isEmpty()
            ? byEnum(species)
            : appearance.cases();
    glyph = heading == null ? Glyph.of(species.index()) : Glyph.DART;
    boolean layer = species instanceof LayerPlan;
    boolean isRecords = species instanceof LayerPlan<?> cells && !cells.isNumeric();
    boolean isLeftToUs = isRecords && shade == null && cases.isEmpty();
    number = isLeftToUs ? firstNumber(species) : null;
    numberReader = number == null ? null : AgentInspector.reader(number);
    byState = isLeftToUs && number == null;
    isFlat = isRecords && shade == null && !isLeftToUs;
    if (byState) {
      rest =
          Arrays.stream(Colours.wheel(LEVELS))
              .map(colour -> Colours.mix(Colours.PAPER, colour, 0.6))
              .toArray();
    } else if (isFlat) {
      rest = new int[LEVELS];
      Arrays.fill(rest, appearance.colour().orElse(Colours.PAPER));
    } else if (!layer && shade == null) {
      int usual = cases.isEmpty() ? Colours.distinct(species.index()) : Colours.GREY;
      rest = byHeading ? Colours.wheel(LEVELS) : new int[] {appearance.colour().orElse(usual)};
    } else if (appearance.colour().isPresent()) {
      int full = appearance.colour().getAsInt();
      rest = Colours.ramp(LEVELS, Colours.mix(Colours.PAPER, full, layer ? 0.04 : 0.15), full);
    } else {
      rest = layer ? Colours.paleRamp(LEVELS) : Colours.strongRamp(LEVELS);
    }
  }

  /** A model that gives no colours most likely wants to see the first enum of its state. */
  private static List<Appearance.Case> byEnum(SpeciesPlan<?> species) {
    List<Appearance.Case> found = new ArrayList<>();
    for (RecordComponent component : species.stateType().getRecordComponents()) {
      Object[] constants = component.getType().getEnumConstants();
      if (found.isEmpty() && constants != null && constants.length <= MAX_CONSTANTS) {
        Function<Record, @Nullable Object> reader = AgentInspector.reader(component);
        for (Object constant : constants) {
          found.add(
              new Appearance.Case(
                  Colours.distinct(species.index() + found.size()),
                  ((Enum<?>) constant).name().toLowerCase(Locale.ROOT),
                  state -> constant.equals(reader.apply(state))));
        }
      }
    }
    return found;
  }

  private static @Nullable RecordComponent firstNumber(SpeciesPlan<?> species) {
    return Arrays.stream(species.stateType().getRecordComponents())
        .filter(one -> one.getType().isPrimitive() && one.getType() != char.class)
        .findFirst()
        .orElse(null);
  }

  /** The number that shades a cell. If it is to be plain, none of the model's code runs. */
  double valueOf(Record cell, boolean plain) {
    if (shade != null && !plain) {
      return shade.value().applyAsDouble(cell);
    }
    if (cell instanceof IntCell || cell instanceof RealCell) {
      return LayerPlan.valueOf(cell);
    }
    if (byState) {
      // A record's own hash differs between processes if it has an enum.
      Output bytes = new Output(64, -1);
      RecordCodec.encode(bytes, cell);
      return Math.floorMod(HashKeys.mix(Arrays.hashCode(bytes.toBytes())), LEVELS) + 0.5;
    }
    Object value = plain || numberReader == null ? null : numberReader.apply(cell);
    return value instanceof Number amount
        ? amount.doubleValue()
        : Boolean.TRUE.equals(value) ? 1 : 0;
  }

  /** The values at the ends of a layer's shade, unless they follow those in view. */
  Optional<double[]> fixedEnds() {
    return shade != null
        ? Optional.of(new double[] {shade.pale(), shade.full()})
        : byState ? Optional.of(new double[] {0, LEVELS}) : Optional.empty();
  }

  /** The key of a layer's cells that fit no case. */
  Picture.Key cellKey(double pale, double full) {
    if (byState) {
      return Picture.Key.of(
          species.name() + ", by state", "wheel", Colours.ramp(12, rest), List.of());
    }
    return isFlat ? Picture.Key.of(species.name(), "cell", rest[0]) : rampKey(pale, full);
  }

  /** Whether states matter. If not, they need not be fetched from memory. */
  boolean varies() {
    return !cases.isEmpty() || shade != null || heading != null;
  }

  /** The first case that fits, or else {@link #plain}. This and the next two run model code. */
  int caseOf(Record state) {
    int index = 0;
    while (index < cases.size() && !cases.get(index).when().test(state)) {
      index++;
    }
    return index;
  }

  /** In 256ths of a turn, anticlockwise from east. */
  int angleOf(Record state) {
    if (heading == null) {
      return 0;
    }
    double dx = heading.dx().applyAsDouble(state);
    double dy = heading.dy().applyAsDouble(state);
    // Within a degree of atan2, at a fraction of its cost.
    double slope = (Math.abs(dy) - Math.abs(dx)) / (Math.abs(dy) + Math.abs(dx));
    double inQuarter = 32 + slope * (39.6 - 7.6 * slope * slope);
    return (int) (256.5 + Math.copySign(dx < 0 ? 128 - inQuarter : inQuarter, dy)) & 255;
  }

  int colourOf(Record state, int angle) {
    int index = caseOf(state);
    if (index < plain()) {
      return index;
    } else if (shade != null) {
      return level(shade.value().applyAsDouble(state), shade.pale(), shade.full());
    }
    return byHeading ? index + (angle * LEVELS + 128) / 256 % LEVELS : index;
  }

  int plain() {
    return cases.size();
  }

  int level(double value, double pale, double full) {
    return plain()
        + Math.max(0, Math.min(LEVELS - 1, (int) (LEVELS * (value - pale) / (full - pale))));
  }

  /** The colour of each number. */
  int[] table() {
    return IntStream.concat(cases.stream().mapToInt(Appearance.Case::colour), Arrays.stream(rest))
        .toArray();
  }

  /** The keys of the cases, drawn as a shape. */
  List<Picture.Key> caseKeys(String shape) {
    return cases.stream().map(one -> Picture.Key.of(one.label(), shape, one.colour())).toList();
  }

  /** The key of all that fits no case. */
  Picture.Key restKey(String shape) {
    if (shade != null) {
      return rampKey(shade.pale(), shade.full());
    }
    return byHeading
        ? Picture.Key.of(species.name() + ", by heading", "wheel", Colours.wheel(12), List.of())
        : Picture.Key.of(species.name(), shape, rest[0]);
  }

  private Picture.Key rampKey(double pale, double full) {
    String label =
        species.name()
            + (shade != null
                ? ", " + shade.label()
                : number != null ? ", " + number.getName() : "");
    return Picture.Key.of(label, "ramp", Colours.ramp(9, rest), List.of(pale, full));
  }
}
