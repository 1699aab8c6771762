package org.ghostgrid.runner.input;

import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.core.math.KeyedDice;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.space.Axis;
import org.ghostgrid.formats.crs.Conversion;
import org.ghostgrid.formats.graph.GraphCells;
import org.ghostgrid.formats.table.CellFormat;
import org.ghostgrid.formats.table.PositionColumns;
import org.ghostgrid.formats.table.RecordFormat;
import org.ghostgrid.formats.table.TableReader;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Location;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Setting;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Makes an agent of each row under one header. */
public final class AgentRowReader {
  static final long NO_ID = -1;

  private static final int ABSENT = -1;
  private static final CellFormat ID = CellFormat.of(Long.class);

  /** A whole number from 0, with any marks, or as a spreadsheet has rounded it. */
  private static final Pattern NUMBER =
      Pattern.compile("\\+?\\d[\\d,._ '\\u00a0\\u202f]{0,18}+([eE]\\+\\d+)?");

  private static final CellFormat COORDINATE = CellFormat.of(double.class);

  /** What R, pandas and databases put in a cell that has no value. */
  private static final Set<String> NOTHING = Set.of("", "na", "n/a", "#n/a", "nan", "null", "-");

  private record Shape(SpeciesPlan<?> species, RecordFormat state, List<Integer> columns) {}

  private final Path file;
  private final Plan plan;
  private final List<String> header;
  private final TableReader table;
  private final Conversion toWorld;
  private final Map<String, Shape> shapes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final List<Integer> componentColumns = new ArrayList<>();
  private final Set<Shape> used = Collections.newSetFromMap(new IdentityHashMap<>());

  /** By species and component, how often its cell was empty. */
  private final Map<List<String>, Long> gaps = new LinkedHashMap<>();

  /** Whether an empty cell is null, where its component can be. */
  private final boolean keepsNulls;

  private boolean hasFilledNull;
  private final int idColumn;
  private final int speciesColumn;
  private final int xColumn;
  private final int yColumn;
  private final int zColumn;

  /** Scatters the agents that have no position, as a model without space allows. */
  private final KeyedDice places = new KeyedDice(0);

  /** Throws {@link BadInput} if the header will not do. */
  AgentRowReader(
      Path file,
      Plan plan,
      @Nullable SpeciesPlan<?> only,
      TableReader table,
      PositionColumns positions,
      Conversion toWorld) {
    this.file = file;
    this.plan = plan;
    header = table.header();
    this.table = table;
    this.toWorld = toWorld;
    long headerLine = table.line();
    // A run writes null so, under these headings. A stored config says if its copy is read
    // otherwise.
    keepsNulls =
        table
            .settings()
            .get(Setting.MISSING)
            .map("null"::equals)
            .orElse(
                table.settings().isSettled()
                    || Collections.indexOfSubList(header, List.of("id", "species")) == 0);
    int ownId = table.column(positions.id(), List.of());
    idColumn = ownId == ABSENT ? table.column("id", List.of()) : ownId;
    speciesColumn = only == null ? table.column("species", List.of()) : ABSENT;
    xColumn = table.column(positions.x(), List.of());
    yColumn = table.column(positions.y(), List.of());
    zColumn = plan.space().isDeep() ? table.column("z", List.of()) : ABSENT;
    if ((xColumn == ABSENT) != (yColumn == ABSENT)) {
      throw new BadInput(headerLine, "the header has only one of x and y; give both, or neither");
    }
    if (xColumn != ABSENT && zColumn == ABSENT && plan.space().isDeep()) {
      throw new BadInput(
          headerLine, "the header has no column named z, which a world with a depth needs");
    }
    List<SpeciesPlan<?>> kinds = only == null ? plan.species() : List.of(only);
    if (speciesColumn == ABSENT && kinds.size() != 1) {
      throw new BadInput(headerLine, "the header has no column named species");
    }
    List<String> names = componentNames(plan);
    for (SpeciesPlan<?> species : kinds) {
      RecordFormat state = new RecordFormat(species.codec().type());
      List<Integer> columns =
          state.components().stream()
              .map(component -> table.column(component.name(), names))
              .toList();
      shapes.put(species.name(), new Shape(species, state, columns));
      columns.stream().filter(column -> column != ABSENT).forEach(componentColumns::add);
    }
  }

  /** The names in the header that mean nothing to the model. */
  List<String> unusedColumns() {
    List<Integer> fixed = List.of(idColumn, speciesColumn, xColumn, yColumn, zColumn);
    return IntStream.range(0, header.size())
        .filter(column -> !fixed.contains(column) && !componentColumns.contains(column))
        .mapToObj(header::get)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /** By species, the components that the header lacks. */
  Map<String, List<String>> absentComponents() {
    Map<String, List<String>> absent = new TreeMap<>();
    for (Shape shape : shapes.values()) {
      for (int k = 0; k < shape.columns.size(); k++) {
        if (shape.columns.get(k) == ABSENT && used.contains(shape)) {
          absent
              .computeIfAbsent(shape.species.name(), unused -> new ArrayList<>())
              .add(shape.state.components().get(k).name());
        }
      }
    }
    return absent;
  }

  boolean hasFilledNull() {
    return hasFilledNull;
  }

  Stream<String> notesOfGaps() {
    return gaps.entrySet().stream()
        .map(
            gap ->
                GivenStates.noteOfGaps(
                    file, gap.getKey().get(1), gap.getValue(), gap.getKey().get(0)));
  }

  void read(List<String> cells, AgentSource.Sink sink) {
    table.checkLength(cells);
    Shape shape = shapeOf(cells);
    used.add(shape);
    String given = idColumn == ABSENT ? "" : table.usedText(cells, idColumn);
    boolean isNumber = Numbers.digits(given) >= 0 || NUMBER.matcher(given).matches();
    long id = isNumber ? (Long) Objects.requireNonNull(table.value(cells, idColumn, ID)) : NO_ID;
    double x = coordinate(cells, xColumn, plan.space().horizontal());
    double y = coordinate(cells, yColumn, plan.space().vertical());
    Coordinate at = toWorld.apply(new Coordinate(x, y));
    AgentSource.checkPlace(plan.space(), at.x, at.y);
    sink.accept(
        new AgentRow(shape.species.index(), id, at.x, at.y, z(cells), state(shape, cells)),
        isNumber || given.isEmpty() ? null : GraphCells.canonical(given),
        table.line());
  }

  private double coordinate(List<String> cells, int column, Axis axis) {
    return column == ABSENT
        ? axis.confine(axis.low() + axis.length() * places.uniform())
        : (Double) Objects.requireNonNull(table.value(cells, column, COORDINATE));
  }

  private double z(List<String> cells) {
    if (zColumn == ABSENT) {
      return 0;
    }
    double z = (Double) Objects.requireNonNull(table.value(cells, zColumn, COORDINATE));
    if (!(z >= 0 && z < plan.space().depth())) {
      throw new BadInput(
          "z must be at least 0 and below the depth, %s, not %s"
              .formatted(Numbers.print(plan.space().depth()), Numbers.print(z)));
    }
    return z;
  }

  private Shape shapeOf(List<String> cells) {
    String name =
        speciesColumn == ABSENT
            ? shapes.keySet().iterator().next()
            : TableReader.text(cells, speciesColumn);
    Shape shape = shapes.get(name);
    if (shape == null) {
      throw new BadInput(
          name.isEmpty() ? "species is empty" : Wording.unknown("species", name, shapes.keySet()));
    }
    return shape;
  }

  private Record state(Shape shape, List<String> cells) {
    for (int column : componentColumns) {
      if (!shape.columns.contains(column)
          && !NOTHING.contains(Wording.lower(TableReader.text(cells, column)))) {
        throw new BadInput(
            shape.species.name() + " has no " + header.get(column) + "; leave that cell empty");
      }
    }
    @Nullable Object[] values = new Object[shape.columns.size()];
    BitSet absent = new BitSet();
    for (int i = 0; i < values.length; i++) {
      RecordFormat.Component component = shape.state.components().get(i);
      int column = shape.columns.get(i);
      boolean isGap =
          column != ABSENT
              && !(keepsNulls && component.cell().allowsNull())
              && TableReader.text(cells, column).isEmpty();
      if (isGap) {
        hasFilledNull |= component.cell().allowsNull();
        gaps.merge(List.of(shape.species.name(), component.name()), 1L, Long::sum);
      }
      absent.set(i, isGap || column == ABSENT);
      values[i] = absent.get(i) ? null : table.value(cells, column, component.cell());
    }
    return absent.isEmpty()
        ? shape.state.make(values)
        : GivenStates.partial(
            shape.state,
            values,
            absent::get,
            new Location(file.toString(), table.line()).toString());
  }

  /** Species share the column of a name that they have in common. */
  public static List<String> componentNames(Plan plan) {
    return plan.species().stream()
        .flatMap(species -> Arrays.stream(species.codec().type().getRecordComponents()))
        .map(RecordComponent::getName)
        .distinct()
        .toList();
  }
}
