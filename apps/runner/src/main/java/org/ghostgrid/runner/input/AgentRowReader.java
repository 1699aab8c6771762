package org.ghostgrid.runner.input;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.formats.table.CellFormat;
import org.ghostgrid.formats.table.RecordFormat;
import org.ghostgrid.formats.table.TableReader;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.DecimalMarks;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** Makes an agent of each row under one header. */
public final class AgentRowReader {
  static final long NO_ID = -1;

  private static final int ABSENT = -1;
  private static final CellFormat ID = CellFormat.of(Long.class);
  private static final CellFormat COORDINATE = CellFormat.of(double.class);

  /** What R, pandas and databases put in a cell that has no value. */
  private static final Set<String> NOTHING = Set.of("", "na", "n/a", "#n/a", "nan", "null", "-");

  private record Shape(SpeciesPlan<?> species, RecordFormat state, List<Integer> columns) {}

  private final Plan plan;
  private final List<String> header;
  private final long headerLine;
  private final DecimalMarks marks;
  private final Map<String, Shape> shapes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final List<Integer> componentColumns = new ArrayList<>();
  private final int idColumn;
  private final int speciesColumn;
  private final int xColumn;
  private final int yColumn;
  private final int zColumn;

  /** Throws {@link BadInput} if the header will not do. */
  AgentRowReader(Plan plan, TableReader table) {
    this.plan = plan;
    header = table.header();
    headerLine = table.line();
    marks = table.marks();
    idColumn = column("id", List.of());
    speciesColumn = column("species", List.of());
    xColumn = column("x", List.of());
    yColumn = column("y", List.of());
    zColumn = plan.space().isDeep() ? column("z", List.of()) : ABSENT;
    if (zColumn == ABSENT && plan.space().isDeep()) {
      throw new BadInput(
          headerLine, "the header has no column named z, which a world with a depth needs");
    }
    if (speciesColumn == ABSENT && plan.species().size() > 1) {
      throw new BadInput(headerLine, "the header has no column named species");
    }
    List<String> names = componentNames(plan);
    for (SpeciesPlan<?> species : plan.species()) {
      RecordFormat state = new RecordFormat(species.codec().type());
      List<Integer> columns =
          state.components().stream().map(component -> column(component.name(), names)).toList();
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

  /** The agent's id is {@link #NO_ID} if the row gives none. */
  AgentRow read(List<String> cells) {
    if (cells.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
      throw new BadInput(
          "the row has more cells than the header; a value with a comma in it needs quotes");
    }
    Shape shape = shapeOf(cells);
    long id = id(cells);
    double x = (Double) Objects.requireNonNull(value(cells, xColumn, COORDINATE));
    double y = (Double) Objects.requireNonNull(value(cells, yColumn, COORDINATE));
    if (!plan.space().bounds().contains(x, y)) {
      throw new BadInput(
          "the position %s %s is outside the world, %s, which leaves out its upper edges"
              .formatted(Numbers.print(x), Numbers.print(y), plan.space().bounds()));
    }
    if (!plan.space().isClear(x, y, 0, 0)) {
      throw new BadInput(
          "the position %s %s is inside an obstacle, or on its edge"
              .formatted(Numbers.print(x), Numbers.print(y)));
    }
    return new AgentRow(shape.species.index(), id, x, y, z(cells), state(shape, cells));
  }

  private double z(List<String> cells) {
    if (zColumn == ABSENT) {
      return 0;
    }
    double z = (Double) Objects.requireNonNull(value(cells, zColumn, COORDINATE));
    if (!(z >= 0 && z < plan.space().depth())) {
      throw new BadInput(
          "z must be at least 0 and below the depth, %s, not %s"
              .formatted(Numbers.print(plan.space().depth()), Numbers.print(z)));
    }
    return z;
  }

  private Shape shapeOf(List<String> cells) {
    String name =
        speciesColumn == ABSENT ? plan.species().get(0).name() : text(cells, speciesColumn);
    Shape shape = shapes.get(name);
    if (shape == null) {
      throw new BadInput(
          name.isEmpty() ? "species is empty" : Wording.unknown("species", name, shapes.keySet()));
    }
    return shape;
  }

  private long id(List<String> cells) {
    Long id = idColumn == ABSENT ? null : (Long) value(cells, idColumn, ID);
    if (id != null && id < 0) {
      throw new BadInput("the id " + id + " is negative");
    }
    return id == null ? NO_ID : id;
  }

  private Record state(Shape shape, List<String> cells) {
    for (int column : componentColumns) {
      if (!shape.columns.contains(column)
          && !NOTHING.contains(Wording.lower(text(cells, column)))) {
        throw new BadInput(
            shape.species.name() + " has no " + header.get(column) + "; leave that cell empty");
      }
    }
    @Nullable Object[] values = new Object[shape.columns.size()];
    for (int i = 0; i < values.length; i++) {
      RecordFormat.Component component = shape.state.components().get(i);
      if (shape.columns.get(i) == ABSENT) {
        throw new BadInput(
            shape.species.name() + " needs a column named " + component.name() + " in the header");
      }
      values[i] = value(cells, shape.columns.get(i), component.cell());
    }
    return shape.state.make(values);
  }

  private @Nullable Object value(List<String> cells, int column, CellFormat cell) {
    String text = text(cells, column);
    if (text.isEmpty()) {
      if (!cell.allowsNull()) {
        throw new BadInput(header.get(column) + " is empty");
      }
      return null;
    }
    try {
      return cell.parseAlone(text, marks);
    } catch (BadInput e) {
      throw new BadInput(header.get(column) + ": " + e.getMessage());
    }
  }

  /** Spreadsheets drop the empty cells at the end of a row. */
  private static String text(List<String> cells, int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** Letter case counts only between components that differ in nothing else. */
  private int column(String name, List<String> rivals) {
    int[] found =
        IntStream.range(0, header.size())
            .filter(column -> header.get(column).equalsIgnoreCase(name))
            .filter(
                column -> header.get(column).equals(name) || !rivals.contains(header.get(column)))
            .toArray();
    if (found.length > 1) {
      throw new BadInput(headerLine, "the header has " + found.length + " columns named " + name);
    }
    return found.length == 0 ? ABSENT : found[0];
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
