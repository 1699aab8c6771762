package org.ghostgrid.formats.graph;

import com.carrotsearch.hppc.IntObjectHashMap;
import com.carrotsearch.hppc.procedures.IntObjectProcedure;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** Collects a graph from a format that lists its vertices, which may have attributes. */
final class GraphBuilder {
  static final int MAX_NESTING = 64;
  private static final int MAX_ATTRIBUTES = 1000;
  private static final int BYTES_PER_VERTEX = 400;
  private static final Pattern USABLE_LABEL = Pattern.compile("[^#\\p{Cc}][^\\p{Cc}]{0,999}");

  final EdgeArrays edges = new EdgeArrays();
  private final Map<String, Integer> indexes = new LinkedHashMap<>();
  private final BitSet declared = new BitSet();

  /** By name, and then by a vertex's index. */
  private final Map<String, IntObjectHashMap<String>> attributes = new LinkedHashMap<>();

  /** Those of each edge, by name in any letter case; null unless they are wanted. */
  private @Nullable List<Map<String, String>> edgeData;

  private Map<String, String> graphData = Map.of();

  GraphBuilder withEdgeData(boolean isWanted) {
    edgeData = isWanted ? new ArrayList<>() : null;
    return this;
  }

  /** Of the edge that was added last. */
  void noteEdge(Map<String, String> data) {
    if (edgeData != null) {
      edgeData.add(data);
    }
  }

  void noteGraph(Map<String, String> data) {
    graphData = data;
  }

  /** The index of a vertex, which is made if it is new. */
  int vertex(String id) {
    if (id.isBlank()) {
      throw new BadInput("a vertex, or an end of an edge, has no id");
    }
    return indexes.computeIfAbsent(id, unused -> indexes.size());
  }

  int declare(String id) {
    int vertex = vertex(id);
    if (declared.get(vertex)) {
      throw new BadInput("two vertices have the id " + Wording.quote(id));
    }
    declared.set(vertex);
    return vertex;
  }

  /** Makes the vertices from 1 to a count. */
  void number(long count) {
    EdgeArrays.checkDeclared(count, BYTES_PER_VERTEX);
    LongStream.rangeClosed(1, count).forEach(number -> declare(Long.toString(number)));
  }

  int vertices() {
    return indexes.size();
  }

  void set(int vertex, String name, String value) {
    attributes.computeIfAbsent(name, unused -> new IntObjectHashMap<>()).put(vertex, value);
    if (attributes.size() > MAX_ATTRIBUTES) {
      throw new BadInput("vertices may have at most " + MAX_ATTRIBUTES + " attributes");
    }
  }

  static double weight(String text) {
    try {
      return Numbers.finite(text.strip());
    } catch (BadInput e) {
      throw new BadInput("the weight " + e.getMessage());
    }
  }

  /** By labels, the vertices are called by those, if each has its own. */
  EdgeList build(String hash, boolean byLabels) {
    if (indexes.isEmpty()) {
      throw new BadInput("it has no vertices");
    }
    IntObjectHashMap<String> given = attributes.getOrDefault("label", new IntObjectHashMap<>());
    List<String> labels =
        IntStream.range(0, vertices()).mapToObj(v -> given.getOrDefault(v, "")).toList();
    boolean labelled =
        byLabels
            && labels.stream().filter(USABLE_LABEL.asMatchPredicate()).distinct().count()
                == vertices();
    List<String> names = labelled ? labels : List.copyOf(indexes.keySet());
    VertexLabels sorted = VertexIndex.of(names).sort(edges);
    int[] vertexOf = names.stream().mapToInt(sorted::find).toArray();
    Map<String, IntFunction<@Nullable String>> byVertex = new LinkedHashMap<>();
    attributes.forEach(
        (name, values) -> {
          IntObjectHashMap<String> moved = new IntObjectHashMap<>(values.size());
          values.forEach((IntObjectProcedure<String>) (v, value) -> moved.put(vertexOf[v], value));
          byVertex.put(name, moved::get);
        });
    return new EdgeList(edges, sorted, null, hash)
        .with(byVertex, graphData, edgeData == null ? List.of() : edgeData);
  }
}
