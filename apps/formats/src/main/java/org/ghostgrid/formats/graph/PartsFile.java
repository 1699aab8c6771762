package org.ghostgrid.formats.graph;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.ghostgrid.formats.table.Separator;
import org.ghostgrid.formats.table.TableReader;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** The part of each vertex, a line each: the part alone as gpmetis has it, or after the vertex. */
public final class PartsFile {
  private static final Pattern PLAIN_NAME = Pattern.compile("[\\pL\\pN_./:@+-]+");

  private final int[] partOf;
  private final int parts;
  private final ToIntFunction<String> vertexOf;
  private int count;
  private int width;
  private boolean named;

  /** Why the last line above the parts is none. It is told only if a part is then missing. */
  private @Nullable BadInput title;

  private PartsFile(int vertices, int parts, ToIntFunction<String> vertexOf) {
    partOf = new int[vertices];
    Arrays.fill(partOf, -1);
    this.parts = parts;
    this.vertexOf = vertexOf;
  }

  /** The part of each vertex, by index. Throws {@link BadInput} at the first fault. */
  public static int[] read(UnpackedFile file, EdgeList graph, int parts) throws IOException {
    PartsFile reader = new PartsFile(graph.vertices(), parts, graph::vertex);
    reader.named = !graph.isNumbered();
    return reader.read(file);
  }

  /** The same for vertices that are numbered from 0. */
  public static int[] read(UnpackedFile file, int vertices, int parts) throws IOException {
    ToIntFunction<String> index =
        cell -> Numbers.digits(cell) < vertices ? (int) Numbers.digits(cell) : -1;
    return new PartsFile(vertices, parts, index).read(file);
  }

  private int[] read(UnpackedFile file) throws IOException {
    TextFile text = TextFile.of(file);
    Separator separator = Separator.of(TableReader.sample(text));
    long last =
        TableReader.forEachLine(
            text,
            line -> {
              add(line.isComment() ? List.of() : separator.split(line.text()), line.number());
              return true;
            });
    if (title != null && (count == 0 || count + 1 == partOf.length)) {
      throw title;
    }
    if (count < partOf.length) {
      throw new BadInput(
          last,
          Wording.format(
              "the file ends after %,d of the graph's %,d vertices", count, partOf.length));
    }
    return partOf;
  }

  private void add(List<String> cells, long line) {
    if (cells.isEmpty()) {
      return;
    }
    String last = cells.get(cells.size() - 1);
    if (count == 0 && ColumnNames.key(last).matches("part|partition|peer")) {
      return;
    }
    if (count == 0 && !Numbers.looksNumeric(last)) {
      title = new BadInput(line, noPart(last));
      return;
    }
    if (named && cells.size() == 1) {
      throw new BadInput("the graph's vertices have names, so a line needs a name and a part");
    }
    width = count == 0 ? cells.size() : width;
    if (cells.size() != width || width > 2) {
      throw new BadInput("every line must have a part alone, or every line a vertex and its part");
    }
    long part = GraphCells.vertexNumber(last);
    if (part < 0 || part >= parts) {
      throw new BadInput(noPart(last));
    }
    int v = width == 1 ? count : vertexOf.applyAsInt(cells.get(0));
    if (v < 0) {
      throw new BadInput("the graph has no vertex " + Wording.quote(cells.get(0)));
    }
    if (v == partOf.length) {
      throw new BadInput(
          Wording.format("the graph has %,d vertices, and this line is one more", v));
    }
    if (partOf[v] >= 0) {
      throw new BadInput("vertex " + Wording.quote(cells.get(0)) + " has a part already");
    }
    partOf[v] = (int) part;
    count++;
  }

  private String noPart(String cell) {
    return Wording.quote(cell) + " is not a part from 0 to " + (parts - 1);
  }

  /** Writes a new file, and leaves none if that fails. */
  public static void write(Path file, EdgeList graph, int[] parts) throws IOException {
    Writer out = Files.newBufferedWriter(file, StandardOpenOption.CREATE_NEW);
    try (out) {
      for (int v = 0; v < parts.length; v++) {
        out.write(
            graph.isNumbered() ? parts[v] + "\n" : cell(graph.label(v)) + "\t" + parts[v] + "\n");
      }
    } catch (IOException e) {
      Files.deleteIfExists(file);
      throw e;
    }
  }

  private static String cell(String name) {
    return PLAIN_NAME.matcher(name).matches() ? name : '"' + name.replace("\"", "\"\"") + '"';
  }
}
