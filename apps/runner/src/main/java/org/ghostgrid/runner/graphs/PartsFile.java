package org.ghostgrid.runner.graphs;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import org.ghostgrid.runner.graphs.Lines.Line;
import org.ghostgrid.runner.text.BadLine;
import org.ghostgrid.runner.text.BadValue;
import org.ghostgrid.runner.text.TextFile;
import org.ghostgrid.runner.text.Words;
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
  private @Nullable BadLine title;

  private PartsFile(int vertices, int parts, ToIntFunction<String> vertexOf) {
    partOf = new int[vertices];
    Arrays.fill(partOf, -1);
    this.parts = parts;
    this.vertexOf = vertexOf;
  }

  /** The part of each vertex, by index. Throws {@link BadLine} at the first fault. */
  public static int[] read(Path file, EdgeList graph, int parts) throws IOException {
    PartsFile reader = new PartsFile(graph.vertices(), parts, graph::vertex);
    reader.named = !graph.isNumbered();
    return reader.read(file);
  }

  /** The same for vertices that are numbered from 0. */
  public static int[] read(Path file, int vertices, int parts) throws IOException {
    ToIntFunction<String> index =
        cell -> Cells.digits(cell) < vertices ? (int) Cells.digits(cell) : -1;
    return new PartsFile(vertices, parts, index).read(file);
  }

  private int[] read(Path file) throws IOException {
    TextFile text = TextFile.of(file);
    Separator separator = Separator.of(Lines.sample(text));
    try (Lines lines = new Lines(text)) {
      for (Line line = lines.next(); line != null; line = lines.next()) {
        try {
          add(line.isComment() ? List.of() : separator.split(line.text()), line.number());
        } catch (BadValue e) {
          throw new BadLine(line.number(), e.getMessage());
        }
      }
      if (title != null && (count == 0 || count + 1 == partOf.length)) {
        throw title;
      }
      if (count < partOf.length) {
        throw new BadLine(
            lines.number(),
            String.format(
                Locale.ROOT,
                "the file ends after %,d of the graph's %,d vertices",
                count,
                partOf.length));
      }
    }
    return partOf;
  }

  private void add(List<String> cells, long line) {
    if (cells.isEmpty()) {
      return;
    }
    String last = cells.get(cells.size() - 1);
    if (count == 0 && Headings.key(last).matches("part|partition|peer")) {
      return;
    }
    if (count == 0 && !Cells.isNumber(last)) {
      title = new BadLine(line, noPart(last));
      return;
    }
    if (named && cells.size() == 1) {
      throw new BadValue("the graph's vertices have names, so a line needs a name and a part");
    }
    width = count == 0 ? cells.size() : width;
    if (cells.size() != width || width > 2) {
      throw new BadValue("every line must have a part alone, or every line a vertex and its part");
    }
    long part = Cells.vertexNumber(last);
    if (part < 0 || part >= parts) {
      throw new BadValue(noPart(last));
    }
    int v = width == 1 ? count : vertexOf.applyAsInt(cells.get(0));
    if (v < 0) {
      throw new BadValue("the graph has no vertex " + Words.quote(cells.get(0)));
    }
    if (v == partOf.length) {
      throw new BadValue(
          String.format(Locale.ROOT, "the graph has %,d vertices, and this line is one more", v));
    }
    if (partOf[v] >= 0) {
      throw new BadValue("vertex " + Words.quote(cells.get(0)) + " has a part already");
    }
    partOf[v] = (int) part;
    count++;
  }

  private String noPart(String cell) {
    return Words.quote(cell) + " is not a part from 0 to " + (parts - 1);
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
