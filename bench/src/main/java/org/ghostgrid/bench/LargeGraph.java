package org.ghostgrid.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.SplittableRandom;
import org.ghostgrid.core.math.KeyedPermutation;

/**
 * Writes an edge list with heavy-tailed degrees, and communities of 1,000 vertices that their
 * numbers do not give away.
 */
public final class LargeGraph {
  private static final int COMMUNITY = 1000;

  private LargeGraph() {}

  /** The arguments are a new file, the vertices, the edges, and the share that strays. */
  public static void main(String[] args) throws IOException {
    if (args.length != 4) {
      System.err.println("usage: bench/run graph FILE VERTICES EDGES STRAY_SHARE");
      System.exit(2);
    }
    write(
        Path.of(args[0]),
        Integer.parseInt(args[1]),
        Long.parseLong(args[2]),
        Double.parseDouble(args[3]));
  }

  /** With all edges straying, it is a random graph. */
  public static void write(Path file, int vertices, long edges, double strayShare)
      throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    KeyedPermutation numbers = new KeyedPermutation(1, vertices);
    try (Writer out = Files.newBufferedWriter(file, StandardOpenOption.CREATE_NEW)) {
      out.write("source,target\n");
      for (long e = 0; e < edges; e++) {
        long from = e % vertices;
        long home = from - from % COMMUNITY;
        long to =
            random.nextDouble() < strayShare
                ? random.nextInt(vertices)
                : Math.min(
                    vertices - 1, home + (long) (COMMUNITY * Math.pow(random.nextDouble(), 3)));
        out.write(numbers.apply(from) + "," + numbers.apply(to) + "\n");
      }
    }
  }
}
