package org.ghostgrid.runner.input;

import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.start.PartialState;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.table.RecordFormat;
import org.ghostgrid.formats.table.TableReader;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.FileSettings;
import org.ghostgrid.formats.text.Setting;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** Fills the components of a species from the attributes of the same names. */
public final class GivenStates {
  /** A shapefile cuts longer names. */
  private static final int SHAPEFILE_CHARS = 10;

  private final Path file;
  private final FileSettings settings;
  private final String species;
  private final RecordFormat format;
  private final int[] columns;

  /** By component, how often its attribute had no value. */
  private final Map<String, Long> gaps = new TreeMap<>();

  /** Throws {@link BadInput} if an attribute seems misspelt. */
  public GivenStates(UnpackedFile source, SpeciesPlan<?> species, List<String> attributes) {
    file = source.path();
    settings = source.settings();
    this.species = species.name();
    format = new RecordFormat(species.codec().type());
    columns =
        format.components().stream().mapToInt(one -> columnOf(one.name(), attributes)).toArray();
    TableReader.checkSpelling(
        IntStream.range(0, attributes.size())
            .filter(k -> IntStream.of(columns).noneMatch(used -> used == k))
            .mapToObj(attributes::get)
            .toList(),
        absent(),
        settings);
  }

  private List<String> absent() {
    return IntStream.range(0, columns.length)
        .filter(k -> columns[k] < 0)
        .mapToObj(k -> format.components().get(k).name())
        .toList();
  }

  private static int columnOf(String component, List<String> attributes) {
    List<String> lower = attributes.stream().map(Wording::lower).toList();
    String name = Wording.lower(component);
    return IntStream.of(
            attributes.indexOf(component),
            lower.indexOf(name),
            lower.indexOf(name.substring(0, Math.min(name.length(), SHAPEFILE_CHARS))))
        .filter(column -> column >= 0)
        .findFirst()
        .orElse(-1);
  }

  public boolean fillsAny() {
    return IntStream.of(columns).anyMatch(column -> column >= 0);
  }

  /** Says which values have been left to the model. */
  public Stream<String> notes() {
    return Stream.concat(
        noteOfAbsent().stream(),
        gaps.entrySet().stream()
            .map(gap -> noteOfGaps(file, gap.getKey(), gap.getValue(), species)));
  }

  private Optional<String> noteOfAbsent() {
    List<String> absent = absent();
    return absent.isEmpty()
        ? Optional.empty()
        : Optional.of(noteOfAbsent(file, "attribute", species, absent));
  }

  static String noteOfGaps(Path file, String component, long count, String species) {
    return Wording.format(
        "%s has no value of %s for %,d of its %s, which take the model's",
        file, component, count, species);
  }

  static String noteOfAbsent(Path file, String kind, String species, List<String> names) {
    return "%s has no %s for %s, so each %s takes that from the state that the model makes for it"
        .formatted(file, kind, String.join(", ", names), species);
  }

  /** A {@link PartialState} if a value is missing. Throws {@link BadInput} if one is wrong. */
  public Record of(IntFunction<@Nullable String> attribute) {
    @Nullable Object[] values = new Object[columns.length];
    BitSet absent = new BitSet();
    for (int k = 0; k < values.length; k++) {
      String text = columns[k] < 0 ? null : attribute.apply(columns[k]);
      RecordFormat.Component component = format.components().get(k);
      try {
        values[k] =
            text == null || text.isEmpty()
                ? null
                : component.parseExact(TextFile.checked(text, settings));
      } catch (BadInput e) {
        throw new BadInput(component.name() + ": " + e.getMessage());
      }
      boolean isNull =
          columns[k] >= 0
              && component.cell().allowsNull()
              && settings.says(Setting.MISSING, "null");
      absent.set(k, values[k] == null && !isNull);
      if (absent.get(k) && columns[k] >= 0) {
        gaps.merge(component.name(), 1L, Long::sum);
      }
    }
    return absent.isEmpty()
        ? format.make(values)
        : partial(format, values, absent::get, file.toString());
  }

  /** The place is named if the record refuses the values. */
  static PartialState partial(
      RecordFormat format, @Nullable Object[] given, IntPredicate isAbsent, String place) {
    return new PartialState(
        own -> {
          @Nullable Object[] values = given.clone();
          for (int k = 0; k < values.length; k++) {
            values[k] = isAbsent.test(k) ? format.components().get(k).of(own) : values[k];
          }
          try {
            return format.make(values);
          } catch (BadInput e) {
            throw RunFailure.input(place + ": " + e.getMessage(), e);
          }
        });
  }
}
