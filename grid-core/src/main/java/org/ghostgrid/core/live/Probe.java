package org.ghostgrid.core.live;

import org.ghostgrid.core.work.Specialiser;

/**
 * Applies one function of the model to the present state of an agent or cell; see {@link
 * ProbeTemplate}.
 */
public final class Probe {
  /** The code of one function. */
  public interface Code {
    double apply(Object function, LiveTable table, long member);

    void runAll(Object function, LiveTable table, long[] members, int count, double[] values);
  }

  private final Object function;
  private final LiveTable table;
  private final Code code;

  /**
   * Takes a {@link Predicate}, for which it gives 1 or 0, or a {@link ToDoubleFunction} or {@link
   * ToIntFunction}.
   */
  Probe(LiveTable table, Object function, Class<?> kind) {
    this.function = function;
    this.table = table;
    code =
        Specialiser.copy(
            Code.class, ProbeTemplate.class, function.getClass(), table.getClass(), kind);
  }

  double of(long member) {
    return code.apply(function, table, member);
  }

  /** The same for the first so many members. */
  void fill(long[] members, int count, double[] values) {
    code.runAll(function, table, members, count, values);
  }
}
