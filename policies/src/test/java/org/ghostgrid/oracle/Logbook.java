package org.ghostgrid.oracle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ghostgrid.model.Events;

/** A table of events, with those of the present step in the order logged. */
final class Logbook<E extends Record> implements Events<E> {
  private record Line(int stage, long id, Record event) {}

  private final String name;
  private final List<Line> lines = new ArrayList<>();

  Logbook(String name) {
    this.name = name;
  }

  void add(StageRun stage, long id, E event) {
    lines.add(new Line(stage.number, id, event));
  }

  /** Ends a step. The sort is stable. */
  List<String> close() {
    List<String> rows =
        lines.stream()
            .sorted(Comparator.comparingInt(Line::stage).thenComparingLong(Line::id))
            .map(line -> History.event(name, line.id, line.event))
            .toList();
    lines.clear();
    return rows;
  }
}
