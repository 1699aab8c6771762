package org.ghostgrid.runner.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.formats.crs.Conversion;
import org.ghostgrid.formats.map.ShapeTable;
import org.ghostgrid.formats.table.PositionColumns;
import org.ghostgrid.formats.table.TableReader;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Problems;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.formats.text.Warnings;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** A table with an agent in each row. It is streamed each time that it is read. */
public final class AgentTable implements AgentSource {
  private static final String ABSENT =
      "it has no header row that names the columns, such as species,x,y or longitude,latitude";

  /**
   * What is known of a table before the world is.
   *
   * @param extent of its positions; a null one if they cannot be degrees, and have no system
   */
  public record Survey(CheckedFile file, Envelope extent, boolean inDegrees) {}

  private final CheckedFile file;
  private final Conversion toWorld;
  private final Plan plan;
  private final @Nullable SpeciesPlan<?> species;

  private final Runnable onFilledNull;
  private boolean isScanned;

  /**
   * The species is null if the rows name theirs.
   *
   * @param onFilledNull is run by the first scan, if a value that could be null takes the model's
   */
  public AgentTable(
      CheckedFile file,
      Conversion toWorld,
      Plan plan,
      @Nullable SpeciesPlan<?> species,
      Runnable onFilledNull) {
    this.onFilledNull = onFilledNull;
    this.file = file;
    this.toWorld = toWorld;
    this.plan = plan;
    this.species = species;
  }

  /** Null if it has shapes and no positions. Its faults are left for the scan to report. */
  public static @Nullable Survey survey(UnpackedFile source, boolean spatial, boolean hasSystem)
      throws IOException {
    CheckedFile file = CheckedFile.of(source);
    Envelope extent = new Envelope();
    PositionColumns names = null;
    try (TableReader table = open(file, spatial)) {
      names = positions(table);
      int x = table.column(names.x(), List.of());
      int y = table.column(names.y(), List.of());
      boolean whole = hasSystem || names.inDegrees();
      for (List<String> row = table.next(); row != null; row = table.next()) {
        expand(extent, table, TableReader.text(row, x), TableReader.text(row, y));
        if (!whole && !extent.isNull() && !new Envelope(-180, 180, -90, 90).covers(extent)) {
          return new Survey(file, new Envelope(), false);
        }
      }
    } catch (BadInput e) {
      if (names == null && spatial && ShapeTable.hasShapes(file.text())) {
        return null;
      }
    }
    return new Survey(file, extent, names != null && names.inDegrees());
  }

  private static void expand(Envelope extent, TableReader table, String x, String y) {
    try {
      extent.expandToInclude(table.marks().finite(x), table.marks().finite(y));
    } catch (BadInput e) {
      // The scan says so, with the line.
    }
  }

  private static TableReader open(CheckedFile file, boolean spatial) throws IOException {
    return TableReader.open(
        file.text(),
        names ->
            PositionColumns.in(names)
                .filter(found -> spatial || found.equals(PositionColumns.PLAIN))
                .isPresent(),
        ABSENT);
  }

  private static PositionColumns positions(TableReader table) {
    return PositionColumns.in(table.header().stream().map(Wording::lower).toList())
        .orElse(PositionColumns.PLAIN);
  }

  @Override
  public Path path() {
    return file.path();
  }

  /** Whether a file has a header with the columns of a position. */
  public static boolean hasPositions(UnpackedFile file) throws IOException {
    try (TableReader table = open(CheckedFile.of(file), true)) {
      return table.column(positions(table).x(), List.of()) >= 0;
    } catch (BadInput e) {
      return false;
    }
  }

  @Override
  public boolean isUnchanged() throws IOException {
    return file.isUnchanged();
  }

  @Override
  public void scan(Problems problems, Sink sink) throws IOException {
    Warnings warnings = problems.warningsOf(path());
    try (TableReader table = open()) {
      PositionColumns names = plan.needsNoSpace() ? PositionColumns.PLAIN : positions(table);
      AgentRowReader reader = new AgentRowReader(path(), plan, species, table, names, toWorld);
      long headerLine = table.line();
      for (String name : reader.unusedColumns()) {
        warnings.add(
            table.line(),
            "the column "
                + Wording.quote(name)
                + " is ignored, since "
                + (name.equalsIgnoreCase("z") ? "there is no world.depth" : "no species has it"));
      }
      RowFaults faults = new RowFaults(path(), problems, "row");
      boolean any = false;
      for (List<String> row = table.next(); row != null; row = table.next()) {
        any = true;
        try {
          reader.read(row, sink);
        } catch (BadInput e) {
          faults.add(table.line(), "", e.getMessage());
        }
      }
      faults.finish();
      if (!isScanned && reader.hasFilledNull()) {
        onFilledNull.run();
      }
      isScanned = true;
      Map<String, List<String>> absent = reader.absentComponents();
      absent.forEach(
          (kind, lacking) ->
              problems.note(GivenStates.noteOfAbsent(path(), "column", kind, lacking)));
      reader.notesOfGaps().forEach(problems::note);
      try {
        TableReader.checkSpelling(
            reader.unusedColumns(),
            absent.values().stream().flatMap(List::stream).toList(),
            file.text().settings());
      } catch (BadInput e) {
        throw new BadInput(headerLine, e.getMessage());
      }
      table.marks().judge();
      if (!any) {
        warnings.add(0, "has a header but no agents");
      }
    } catch (BadInput e) {
      problems.add(e.in(path()), e.getMessage());
    }
  }

  private TableReader open() throws IOException {
    try {
      return open(file, !plan.needsNoSpace());
    } catch (BadInput e) {
      List<String> known =
          Stream.concat(Stream.of("id", "species"), AgentRowReader.componentNames(plan).stream())
              .map(Wording::lower)
              .toList();
      if (!plan.needsNoSpace()) {
        throw e;
      }
      return TableReader.open(file.text(), names -> !Collections.disjoint(names, known), ABSENT);
    }
  }
}
