package org.ghostgrid.formats.text;

/** Takes what is doubtful in one file. */
@FunctionalInterface
public interface Warnings {
  /** The line is 0 for the file as a whole. */
  void add(long line, String message);
}
