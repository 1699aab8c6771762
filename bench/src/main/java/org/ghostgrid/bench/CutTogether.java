package org.ghostgrid.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.ghostgrid.core.exchange.CostMeter;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.transport.Transport;
import org.ghostgrid.formats.graph.EdgeList;
import org.ghostgrid.formats.graph.GraphFile;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.policies.partition.DistributedGraph;
import org.ghostgrid.policies.partition.DistributedPartitioner;
import org.ghostgrid.policies.partition.Partitioner;
import org.ghostgrid.policies.partition.VertexRanges;
import org.ghostgrid.policies.partition.WeightedGraph;

/**
 * Cuts graph files whole, and across a mesh on which no peer may hold more than a quarter of its
 * share. Every edge counts alike, as in a placement.
 */
public final class CutTogether {
  private CutTogether() {}

  /** The arguments are the number of peers, then the files. */
  public static void main(String[] args) throws IOException {
    if (args.length < 2 || !args[0].matches("[1-9]\\d?")) {
      System.err.println("usage: bench/run together PEERS GRAPH...");
      System.exit(2);
    }
    System.out.println(
        "| graph | peers | cut whole | cut together | ratio | balance | s whole | s together |");
    System.out.println("| --- ".repeat(8) + "|");
    for (int i = 1; i < args.length; i++) {
      compare(Path.of(args[i]), Integer.parseInt(args[0]));
    }
  }

  private static void compare(Path file, int peers) throws IOException {
    EdgeList edges = GraphFile.read(UnpackedFile.of(file));
    WeightedGraph.Builder builder = new WeightedGraph.Builder(edges.vertices());
    edges.forEach((from, to, weight, undirected) -> builder.edge(from, to, 1));
    WeightedGraph graph = builder.build();
    long startNs = System.nanoTime();
    long whole = graph.cut(Partitioner.split(graph, peers, 1));
    long middleNs = System.nanoTime();
    long small = ((long) graph.vertices() + graph.edges()) / 4 / peers;
    int[] parts;
    try (Loopback mesh = new Loopback(peers)) {
      List<CompletableFuture<int[]>> shares =
          mesh.peers.stream()
              .map(
                  peer ->
                      CompletableFuture.supplyAsync(
                          () -> cut(edges, peer, small), Loopback::onNewThread))
              .toList();
      parts = shares.stream().map(CompletableFuture::join).flatMapToInt(IntStream::of).toArray();
    }
    System.out.printf(
        Locale.ROOT,
        "| %s | %d | %,d | %,d | %.2f | %.3f | %.1f | %.1f |%n",
        file.getFileName(),
        peers,
        whole,
        graph.cut(parts),
        (double) graph.cut(parts) / (double) whole,
        graph.imbalance(parts, peers),
        (double) (middleNs - startNs) / 1e9,
        (double) (System.nanoTime() - middleNs) / 1e9);
  }

  private static int[] cut(EdgeList edges, Transport peer, long small) {
    int own = (edges.vertices() + peer.self()) / peer.peers();
    DistributedGraph.Builder graph =
        new DistributedGraph.Builder(
            new VertexRanges(new Messenger(peer, new CostMeter(() -> 0)), own));
    edges.forEach((from, to, weight, undirected) -> graph.commonEdge(from, to, 1));
    return DistributedPartitioner.split(graph.build(), small, 1);
  }
}
