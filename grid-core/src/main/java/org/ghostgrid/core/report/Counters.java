package org.ghostgrid.core.report;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** A value for each {@link Counter}. */
public record Counters(List<Long> values) {
  public static final Counters ZERO = of(counter -> 0);

  public static Counters of(ToLongFunction<Counter> value) {
    return new Counters(Stream.of(Counter.values()).map(value::applyAsLong).toList());
  }

  @SuppressWarnings("EnumOrdinal") // They are stored by label.
  public long get(Counter counter) {
    return values.get(counter.ordinal());
  }

  public Counters with(Counter changed, long value) {
    return of(counter -> counter == changed ? value : get(counter));
  }

  public Counters plus(Counters more) {
    return of(
        counter ->
            counter == Counter.MAX_STEP_SPREAD
                ? Math.max(get(counter), more.get(counter))
                : get(counter) + more.get(counter));
  }

  /** Those of {@link Counter#OF_RUN}, in order. */
  public Map<String, Long> byLabel() {
    Map<String, Long> all = new LinkedHashMap<>();
    Counter.OF_RUN.forEach(counter -> all.put(counter.label(), get(counter)));
    return Collections.unmodifiableMap(all);
  }
}
