package org.ghostgrid.core.live;

import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import org.ghostgrid.core.work.Specialiser;

/** The {@link Probe.Code} of one function; see {@link Specialiser}. */
public final class ProbeTemplate implements Probe.Code {
  private static final Class<? extends LiveTable> TABLE =
      ((Class<?>) Specialiser.constant(ProbeTemplate.class, 0, Object.class))
          .asSubclass(LiveTable.class);
  private static final Object KIND = Specialiser.constant(ProbeTemplate.class, 1, Object.class);
  private static final boolean TESTS = KIND.equals(Predicate.class);
  private static final boolean WHOLE = KIND.equals(ToIntFunction.class);

  @Override
  @SuppressWarnings("unchecked")
  public double apply(Object function, LiveTable table, long member) {
    Record state = TABLE.cast(table).stateOf(member);
    if (TESTS) {
      // As an int first, for which the JIT needs no branch.
      int passed = ((Predicate<Record>) function).test(state) ? 1 : 0;
      return passed;
    }
    return WHOLE
        ? ((ToIntFunction<Record>) function).applyAsInt(state)
        : ((ToDoubleFunction<Record>) function).applyAsDouble(state);
  }

  @Override
  public void runAll(Object function, LiveTable table, long[] members, int count, double[] values) {
    for (int k = 0; k < count; k++) {
      values[k] = apply(function, table, members[k]);
    }
  }
}
