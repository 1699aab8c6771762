package org.ghostgrid.formats.graph;

import com.carrotsearch.hppc.LongHashSet;
import java.util.DoubleSummaryStatistics;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.FileSettings;
import org.ghostgrid.formats.text.Setting;

/** Holds the third column of a list with no header against its plain reading, as the weight. */
final class ThirdColumn {
  private static final int SAMPLE = 1000;

  /** So many weights do not rise in turn by chance. */
  private static final int MANY_RISES = 20;

  private final DoubleSummaryStatistics firsts = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics seconds = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics thirds = new DoubleSummaryStatistics();
  private final LongHashSet pairs = new LongHashSet();
  private boolean isWhole = true;
  private double last = Double.NaN;
  private long rises;
  private long falls;

  private ThirdColumn() {}

  /** Throws {@link BadInput} if it may as well hold vertices or times. */
  static void check(EdgeList graph, EdgeListLayout layout, FileSettings settings) {
    ThirdColumn column = new ThirdColumn();
    graph.forEach((from, to, weight, undirected) -> column.add(graph, from, to, weight));
    String otherwise =
        "; if it is the weight, " + settings.advice(Setting.COLUMNS, "from to weight");
    if (graph.isNumbered() && column.isLikeVertices()) {
      throw new BadInput(
          layout.firstLine(),
          "it has no header, and its third column looks like vertices; if so, "
              + settings.advice(Setting.COLUMNS, "- from to")
              + otherwise);
    }
    if (column.isLikeTimes()) {
      throw new BadInput(
          layout.firstLine(),
          "it has no header, and its third column looks like times; if so, "
              + layout.adviceForNoWeight(settings)
              + otherwise);
    }
  }

  private void add(EdgeList graph, int from, int to, double value) {
    firsts.accept(graph.isNumbered() ? (double) graph.number(from) : 0);
    seconds.accept(graph.isNumbered() ? (double) graph.number(to) : 0);
    thirds.accept(value);
    if (thirds.getCount() <= SAMPLE) {
      pairs.add((long) from << Integer.SIZE | to);
    }
    isWhole &= value == Math.rint(value);
    rises += value > last ? 1 : 0;
    falls += value < last ? 1 : 0;
    last = value;
  }

  /** Whether it has more in common with the second than the first has, by more than chance. */
  private boolean isLikeVertices() {
    double overlap = overlap(seconds, thirds);
    return isWhole
        && overlap >= 0.5
        && overlap > overlap(firsts, seconds) + 1 / Math.sqrt((double) thirds.getCount());
  }

  private static double overlap(DoubleSummaryStatistics a, DoubleSummaryStatistics b) {
    return (1 + Math.min(a.getMax(), b.getMax()) - Math.max(a.getMin(), b.getMin()))
        / (1 + Math.max(a.getMax(), b.getMax()) - Math.min(a.getMin(), b.getMin()));
  }

  /**
   * Times are far from 0 for their spread, or come in order, or tell apart the meetings of one
   * pair.
   */
  private boolean isLikeTimes() {
    long sampled = Math.min(SAMPLE, thirds.getCount());
    return rises + falls > 0
        && ((thirds.getMin() > (isWhole ? 1e3 : 1e8) && thirds.getMax() < 2 * thirds.getMin())
            || (falls == 0 && rises >= MANY_RISES)
            || (rises + falls > 3 && 4 * (sampled - pairs.size()) > sampled));
  }
}
