package org.ghostgrid.runner.input;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.start.RankedIds;
import org.ghostgrid.formats.graph.EdgeList;
import org.ghostgrid.formats.graph.GraphCells;
import org.ghostgrid.formats.graph.RankedBits;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Which agent each vertex of a graph file stands for, at one end of a network.
 *
 * @param ranks by vertex; negative for one that is never at this end
 * @param count of the agents that the vertices of all files make or name
 */
public record VertexAgents(SpeciesPlan<?> species, IntUnaryOperator ranks, int count) {
  public int rankOf(int vertex) {
    return ranks.applyAsInt(vertex);
  }

  /** One end of a network that has a file. Within one species, the sources stand for both. */
  public record Use(UnpackedFile file, EdgeList graph, NetworkPlan<?, ?> network, boolean sources) {
    public SpeciesPlan<?> species() {
      return sources ? network.from() : network.to();
    }

    /** Between two species, a name may be one of each. */
    BitSet vertices() {
      BitSet used = graph.declared(sources);
      used.set(0, network.from().equals(network.to()) ? graph.vertices() : 0);
      for (int e = 0; !network.from().equals(network.to()) && e < graph.edges(); e++) {
        used.set(sources ? graph.from(e) : graph.to(e));
      }
      return used;
    }
  }

  /** Each vertex becomes an agent of one species, and one with the same name in two files, one. */
  public static List<VertexAgents> made(List<Use> uses) {
    if (uses.size() == 1) {
      // The vertices are in order already.
      RankedBits used = new RankedBits(uses.get(0).vertices());
      return List.of(new VertexAgents(uses.get(0).species(), used::rankOf, used.count()));
    }
    boolean numbered = uses.stream().allMatch(use -> use.graph.isNumbered());
    long[] numbers =
        uses.stream()
            .filter(use -> numbered)
            .flatMapToLong(use -> use.vertices().stream().mapToLong(use.graph::number))
            .sorted()
            .toArray();
    int count = 0;
    for (long number : numbers) {
      if (count == 0 || number != numbers[count - 1]) {
        numbers[count++] = number;
      }
    }
    String[] names =
        uses.stream()
            .filter(use -> !numbered)
            .flatMap(use -> use.vertices().stream().mapToObj(use.graph::label))
            .sorted()
            .distinct()
            .toArray(String[]::new);
    int all = count + names.length;
    return uses.stream()
        .map(
            use ->
                ranked(
                    use,
                    vertex ->
                        numbered
                            ? Arrays.binarySearch(numbers, 0, all, use.graph.number(vertex))
                            : Arrays.binarySearch(names, use.graph.label(vertex)),
                    all))
        .toList();
  }

  /**
   * Each vertex at that end is the id of an agent. Throws {@link BadInput} if one is not.
   *
   * @param byName the agents' ids in the run, unless they are those in their files
   */
  public static VertexAgents found(Use use, RankedIds agents, @Nullable Map<String, Long> byName) {
    return ranked(
        use,
        vertex -> {
          long id =
              byName == null && use.graph.isNumbered()
                  ? use.graph.number(vertex)
                  : idOf(GraphCells.canonical(use.graph.label(vertex)), byName);
          long rank = id < 0 ? -1 : agents.rankOf(id);
          if (rank < 0) {
            throw new BadInput(
                "with an agents.file, vertices are the ids in it, and no %s has the id %s"
                    .formatted(use.species().name(), Wording.printable(use.graph.label(vertex))));
          }
          return (int) rank;
        },
        use.vertices().cardinality());
  }

  private static long idOf(String name, @Nullable Map<String, Long> byName) {
    return byName == null ? Numbers.digits(name) : byName.getOrDefault(name, -1L);
  }

  private static VertexAgents ranked(Use use, IntUnaryOperator rank, int count) {
    int[] ranks = new int[use.graph.vertices()];
    Arrays.fill(ranks, -1);
    use.vertices().stream().forEach(vertex -> ranks[vertex] = rank.applyAsInt(vertex));
    return new VertexAgents(use.species(), vertex -> ranks[vertex], count);
  }
}
