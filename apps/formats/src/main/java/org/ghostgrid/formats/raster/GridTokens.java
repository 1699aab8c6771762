package org.ghostgrid.formats.raster;

import java.io.IOException;
import java.io.Reader;
import org.ghostgrid.formats.text.BadInput;

/** The words of a grid file, one at a time, so that no line need fit in memory. */
final class GridTokens {
  private static final int MAX_CHARS = 400;
  private static final char END_OF_DOS_FILE = 0x1a;

  private final Reader in;
  private final char[] buffer = new char[1 << 14];
  private final StringBuilder word = new StringBuilder();
  private int at;
  private int size;
  private int previous;
  private long linesPassed;
  private long line;
  private boolean inComment;
  private String current = "";

  GridTokens(Reader in) throws IOException {
    this.in = in;
    advance();
  }

  /** Empty at the end. */
  String current() {
    return current;
  }

  /** Of the current word. */
  long line() {
    return line;
  }

  void advance() throws IOException {
    word.setLength(0);
    for (int c = read(); c >= 0; c = read()) {
      if (c == '\r' || c == '\n') {
        linesPassed += c == '\n' && previous == '\r' ? 0 : 1;
        inComment = false;
      }
      previous = c;
      inComment |= c == '#' && word.isEmpty();
      if (!inComment && !isGap(c)) {
        line = linesPassed + 1;
        if (word.append((char) c).length() > MAX_CHARS) {
          throw new BadInput(
              line,
              "a value has over " + MAX_CHARS + " characters; values need spaces between them");
        }
      } else if (!word.isEmpty()) {
        break;
      }
    }
    current = word.toString();
  }

  private static boolean isGap(int c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == END_OF_DOS_FILE;
  }

  private int read() throws IOException {
    if (at == size) {
      at = 0;
      size = Math.max(0, in.read(buffer));
    }
    return at < size ? buffer[at++] : -1;
  }
}
