package org.ghostgrid.core.work;

/** How arrays grow. */
public final class ArrayGrowth {
  private static final int MAX_LENGTH = Integer.MAX_VALUE - 16;

  private ArrayGrowth() {}

  /**
   * How many rows to make room for. The margin is small, and smaller at first or after a leap,
   * since these arrays are most of the heap in a large run.
   *
   * @param width the most elements that a row takes in one array
   * @param what the rows, for the message if no array can hold them
   */
  public static int grown(int present, long needed, int width, String what) {
    int most = MAX_LENGTH / Math.max(1, width);
    if (needed > most) {
      throw new OutOfMemoryError("more than " + most + " " + what + " on one peer");
    }
    return (int) Math.min(most, needed + needed / (needed > 2L * present ? 64 : 8) + 64);
  }

  /** A length, if an array can have it. */
  public static int checked(long length, String what) {
    return (int) Math.min(length, grown(0, length, 1, what));
  }
}
