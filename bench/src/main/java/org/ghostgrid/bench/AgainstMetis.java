package org.ghostgrid.bench;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ghostgrid.formats.graph.EdgeList;
import org.ghostgrid.formats.graph.GraphFile;
import org.ghostgrid.formats.graph.PartsFile;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.policies.partition.Partitioner;
import org.ghostgrid.policies.partition.WeightedGraph;
import org.ghostgrid.runner.input.GraphLinks;

/**
 * Cuts graph files with gpmetis and with our partitioner, side by side. Both are timed without
 * reading or writing, and both cuts are counted by the same code.
 */
public final class AgainstMetis {
  private static final int SEEDS = 9;
  private static final long WARM_UP_NS = 2_000_000_000L;
  private static final int TIMEOUT_MINUTES = 10;
  private static final Pattern TIME = Pattern.compile("Partitioning:\\s+([\\d.]+)");

  private record Trial(long cut, double balance, double seconds) {}

  private AgainstMetis() {}

  /** The arguments are the number of parts, then the files. */
  public static void main(String[] args) throws IOException, InterruptedException {
    if (args.length < 2 || !args[0].matches("[1-9]\\d{0,3}")) {
      System.err.println("usage: bench/run metis PARTS GRAPH...");
      System.exit(2);
    }
    System.out.println(
        "| graph | vertices | edges | gpmetis cut | our cut | ratio | worst ratio | our balance"
            + " | gpmetis ms | our ms | ratio |");
    System.out.println("| --- ".repeat(11) + "|");
    for (int i = 1; i < args.length; i++) {
      compare(Path.of(args[i]), Integer.parseInt(args[0]));
    }
  }

  private static void compare(Path file, int parts) throws IOException, InterruptedException {
    EdgeList edges = GraphFile.read(UnpackedFile.of(file));
    WeightedGraph graph = GraphLinks.toCut(edges);
    Path folder = Files.createTempDirectory("against-metis");
    Path copy = folder.resolve("g");
    Path answer = folder.resolve("g.part." + parts);
    Path log = folder.resolve("log");
    List<Trial> theirs = new ArrayList<>();
    List<Trial> ours = new ArrayList<>();
    try {
      if (edges.isMetis()) {
        Files.copy(file, copy);
      } else {
        write(edges, copy);
      }
      for (long end = System.nanoTime() + WARM_UP_NS; System.nanoTime() < end; ) {
        Partitioner.split(graph, parts, 0);
      }
      for (int seed = 1; seed <= SEEDS; seed++) {
        double seconds = gpmetis(copy, parts, seed, log);
        int[] split = PartsFile.read(UnpackedFile.of(answer), edges, parts);
        theirs.add(new Trial(graph.cut(split), graph.imbalance(split, parts), seconds));
        long start = System.nanoTime();
        split = Partitioner.split(graph, parts, seed);
        seconds = (double) (System.nanoTime() - start) / 1e9;
        ours.add(new Trial(graph.cut(split), graph.imbalance(split, parts), seconds));
      }
    } finally {
      for (Path path : List.of(copy, answer, log, folder)) {
        Files.deleteIfExists(path);
      }
    }
    print(file, graph, theirs, ours);
  }

  private static void print(Path file, WeightedGraph graph, List<Trial> theirs, List<Trial> ours) {
    double theirCut = ranked(theirs, trial -> (double) trial.cut, SEEDS / 2);
    double ourCut = ranked(ours, trial -> (double) trial.cut, SEEDS / 2);
    double theirTime = ranked(theirs, Trial::seconds, SEEDS / 2);
    double ourTime = ranked(ours, Trial::seconds, SEEDS / 2);
    System.out.printf(
        Locale.ROOT,
        "| %s | %,d | %,d | %,.0f | %,.0f | %.2f | %.2f | %.3f | %.0f | %.0f | %.1f |%n",
        file.getFileName(),
        graph.vertices(),
        graph.edges(),
        theirCut,
        ourCut,
        ourCut / theirCut,
        ranked(ours, trial -> (double) trial.cut, SEEDS - 1) / theirCut,
        ranked(ours, Trial::balance, SEEDS - 1),
        theirTime * 1000,
        ourTime * 1000,
        ourTime / theirTime);
  }

  private static double ranked(List<Trial> trials, ToDoubleFunction<Trial> figure, int rank) {
    return trials.stream().mapToDouble(figure).sorted().toArray()[rank];
  }

  /** The seconds that gpmetis says it took. */
  private static double gpmetis(Path graph, int parts, int seed, Path log)
      throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder("gpmetis", "-seed=" + seed, graph.toString(), Integer.toString(parts))
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    if (!process.waitFor(TIMEOUT_MINUTES, TimeUnit.MINUTES)) {
      process.destroyForcibly();
    }
    Matcher time = TIME.matcher(Files.readString(log));
    if (!time.find()) {
      throw new IOException("gpmetis gave no result:\n" + Files.readString(log));
    }
    return Double.parseDouble(time.group(1));
  }

  /** Writes an edge list as a METIS graph, which has only whole weights. */
  private static void write(EdgeList edges, Path file) throws IOException {
    List<Map<Integer, Long>> rows =
        Stream.<Map<Integer, Long>>generate(TreeMap::new).limit(edges.vertices()).toList();
    for (int e = 0; e < edges.edges(); e++) {
      long weight = (long) Math.ceil(Math.abs(edges.weight(e)));
      if (edges.from(e) != edges.to(e) && weight > 0) {
        rows.get(edges.from(e)).merge(edges.to(e) + 1, weight, Long::sum);
        rows.get(edges.to(e)).merge(edges.from(e) + 1, weight, Long::sum);
      }
    }
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      out.write(rows.size() + " " + rows.stream().mapToLong(Map::size).sum() / 2 + " 1\n");
      for (Map<Integer, Long> row : rows) {
        for (Map.Entry<Integer, Long> edge : row.entrySet()) {
          out.write(" " + edge.getKey() + " " + edge.getValue());
        }
        out.write('\n');
      }
    }
  }
}
