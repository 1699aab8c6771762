package org.ghostgrid.runner.graphs;

import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.input.ProxyReader;
import org.ghostgrid.runner.text.BadLine;
import org.ghostgrid.runner.text.TextFile;
import org.ghostgrid.runner.text.Words;
import org.jspecify.annotations.Nullable;

/** The lines of a file, one at a time. */
final class Lines implements Closeable {
  /** A METIS graph has all of a hub's neighbours on one line. */
  private static final int MAX_CHARS = 50_000_000;

  private static final int SAMPLE_LINES = 1000;
  private static final int SAMPLE_CHARS = 1 << 20;

  /** A line and its number, from 1. */
  record Line(long number, String text) {
    boolean isBlank() {
      return Separator.skipBlanks(text, 0) == text.length();
    }

    boolean isComment() {
      int at = Separator.skipBlanks(text, 0);
      return text.startsWith("#", at)
          ? !Cells.startsWithError(text, at)
          : text.startsWith("%", at) || TextFile.isFence(text);
    }

    boolean hasContent() {
      return !isBlank() && !isComment();
    }
  }

  private final BufferedReader in;
  private long number;
  private long chars;

  Lines(TextFile file) throws IOException {
    in =
        new BufferedReader(
            new ProxyReader(file.open()) {
              @Override
              protected void afterRead(int count) {
                chars += count;
                if (chars > MAX_CHARS) {
                  throw new BadLine(
                      number + 1, "a line may have at most " + Words.count(MAX_CHARS, "character"));
                }
              }
            });
  }

  /** The start of a file, by which its form is told. Of a run of comments it has the two ends. */
  static List<Line> sample(TextFile file) throws IOException {
    List<Line> sample = new ArrayList<>();
    try (Lines lines = new Lines(file)) {
      long size = 0;
      int rows = 0;
      for (Line line = lines.next(); line != null; line = lines.next()) {
        if (line.hasContent()) {
          rows++;
          size += line.text.length();
        } else if (sample.size() - rows > SAMPLE_LINES
            && !sample.get(sample.size() - 1).hasContent()) {
          sample.remove(sample.size() - 1);
        }
        sample.add(line);
        if (rows == SAMPLE_LINES || size > SAMPLE_CHARS) {
          break;
        }
      }
    }
    return sample;
  }

  @Nullable Line next() throws IOException {
    chars = 0;
    String text = in.readLine();
    return text == null ? null : new Line(++number, text);
  }

  /** That of the line last read. */
  long number() {
    return number;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
