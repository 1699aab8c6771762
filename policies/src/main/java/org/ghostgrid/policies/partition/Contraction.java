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
    long[] vertexWeight = new long[count];
    int[] first = new int[count + 1];
    for (int v = 0; v < labels.length; v++) {
      vertexWeight[labels[v]] += fine.vertexWeight[v];
      first[labels[v]]++;
    }
    for (int c = 0; c < count; c++) {
      first[c + 1] += first[c];
    }
    int[] members = new int[labels.length];
    for (int v = labels.length - 1; v >= 0; v--) {
      members[--first[labels[v]]] = v;
    }
    int most = 2 * fine.edges();
    int[] start = new int[count + 1];
    int[] target = new int[most / 4];
    long[] edgeWeight = new long[target.length];
    Tally ties = new Tally(count);
    int size = 0;
    for (int c = 0; c < count; c++) {
      for (int i = first[c]; i < first[c + 1]; i++) {
        for (int e = fine.start[members[i]]; e < fine.start[members[i] + 1]; e++) {
          ties.add(labels[fine.target[e]], fine.edgeWeight[e]);
        }
      }
      if (size + ties.size() > target.length) {
        target = Arrays.copyOf(target, (int) Math.min(most, (size + ties.size()) * 3L / 2));
        edgeWeight = Arrays.copyOf(edgeWeight, target.length);
      }
      for (int i = 0; i < ties.size(); i++) {
        if (ties.key(i) != c) {
          target[size] = ties.key(i);
          edgeWeight[size++] = ties.sum(ties.key(i));
        }
      }
      ties.clear();
      start[c + 1] = size;
    }
    coarse = new WeightedGraph(start, target, edgeWeight, vertexWeight);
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
