package org.ghostgrid.bench.study;

import java.util.List;
import org.jfree.chart.JFreeChart;

/** A question, answered by a table of runs and some charts of it. */
interface Study {
  String name();

  Table run(Lab lab);

  /** They are laid out two to a row. */
  List<JFreeChart> charts(Table table);
}
