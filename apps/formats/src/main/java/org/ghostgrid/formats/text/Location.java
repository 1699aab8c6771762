package org.ghostgrid.formats.text;

/**
 * Where the user wrote something.
 *
 * @param source a file or an option
 * @param line from 1; 0 for the source as a whole
 */
public record Location(String source, long line) {
  public static Location of(String source) {
    return new Location(source, 0);
  }

  @Override
  public String toString() {
    return line == 0 ? source : source + ":" + line;
  }
}
