package org.ghostgrid.core.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.ghostgrid.model.Census;

/** In which steps a stage runs, and whether a census is taken first. */
public final class StageTiming {
  private final List<Integer> periods = new ArrayList<>();
  private final List<Predicate<Census>> conditions = new ArrayList<>();
  private final List<String> calls = new ArrayList<>();
  private boolean takesCensus;

  void addPeriod(int steps) {
    periods.add(steps);
    calls.add("every(" + steps + ")");
  }

  boolean hasPeriod() {
    return !periods.isEmpty();
  }

  void addCondition(Predicate<Census> condition) {
    conditions.add(condition);
    calls.add("when()");
  }

  void takeCensus() {
    takesCensus = true;
    calls.add("takeCensus()");
  }

  /** What the model called to set it. */
  List<String> calls() {
    return calls;
  }

  public boolean isDueIn(long step) {
    for (int period : periods) {
      if ((step - 1) % period != 0) {
        return false;
      }
    }
    return true;
  }

  public boolean takesCensus() {
    return takesCensus;
  }

  /** It runs the model's conditions. */
  public boolean isAllowedBy(Census census) {
    for (Predicate<Census> condition : conditions) {
      if (!condition.test(census)) {
        return false;
      }
    }
    return true;
  }
}
