package org.ghostgrid.policies.partition;

import java.util.Arrays;

/** A smaller graph with one vertex for each cluster of a larger one. */
final class Contraction {
  final WeightedGraph coarse;
  private final int[] coarseOf;

  /** Takes over the labels. */
  Contraction(WeightedGraph fine, int[] labels) {
    coarseOf = labels;
    int count = renumber(labels);
    // The fine graph is only ever read in order: jumping from member to member is twice as slow.
    int[] farEnd = new int[2 * fine.edges()];
    for (int e = 0; e < farEnd.length; e++) {
      farEnd[e] = labels[fine.target[e]];
    }
    long[] vertexWeight = new long[count];
    int[] start = new int[count + 1];
    for (int v = 0; v < labels.length; v++) {
      int outward = 0;
      for (int e = fine.start[v]; e < fine.start[v + 1]; e++) {
        outward += farEnd[e] == labels[v] ? 0 : 1;
      }
      vertexWeight[labels[v]] += fine.vertexWeight[v];
      start[labels[v]] += outward;
    }
    for (int c = 0; c < count; c++) {
      start[c + 1] += start[c];
    }
    int[] target = new int[start[count]];
    long[] edgeWeight = new long[target.length];
    for (int v = labels.length - 1; v >= 0; v--) {
      for (int e = fine.start[v + 1] - 1; e >= fine.start[v]; e--) {
        if (farEnd[e] != labels[v]) {
          int at = --start[labels[v]];
          target[at] = farEnd[e];
          edgeWeight[at] = fine.edgeWeight[e];
        }
      }
    }
    coarse = merged(start, target, edgeWeight, vertexWeight);
  }

  /** Adds up, in place, the edges that join the same two vertices. */
  private static WeightedGraph merged(
      int[] start, int[] target, long[] edgeWeight, long[] vertexWeight) {
    WeightSums ties = new WeightSums(vertexWeight.length);
    int size = 0;
    for (int c = 0; c < vertexWeight.length; c++) {
      for (int e = start[c]; e < start[c + 1]; e++) {
        ties.add(target[e], edgeWeight[e]);
      }
      start[c] = size;
      for (int i = 0; i < ties.size(); i++) {
        target[size] = ties.key(i);
        edgeWeight[size++] = ties.sum(ties.key(i));
      }
      ties.clear();
    }
    start[vertexWeight.length] = size;
    return new WeightedGraph(start, target, edgeWeight, vertexWeight);
  }

  /** Puts each fine vertex in the part of its cluster. */
  int[] project(int[] coarseParts) {
    int[] parts = new int[coarseOf.length];
    Arrays.setAll(parts, v -> coarseParts[coarseOf[v]]);
    return parts;
  }

  private static int renumber(int[] labels) {
    int[] numberFromOne = new int[labels.length];
    int count = 0;
    for (int v = 0; v < labels.length; v++) {
      if (numberFromOne[labels[v]] == 0) {
        numberFromOne[labels[v]] = ++count;
      }
      labels[v] = numberFromOne[labels[v]] - 1;
    }
    return count;
  }
}
