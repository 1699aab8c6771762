package org.ghostgrid.oracle;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ghostgrid.model.Census;
import org.ghostgrid.model.Tally;

/** A sum over agents or a tally, in decimal arithmetic with no rounding. Finite values only. */
final class Total implements Tally {
  private final ToDoubleFunction<Body> share;
  private BigDecimal running = BigDecimal.ZERO;

  Total(ToDoubleFunction<Body> share) {
    this.share = share;
  }

  void add(double amount) {
    running = running.add(new BigDecimal(amount));
  }

  /** Ends a step: adds each agent's share, rounds once and starts again. */
  double close(List<Body> bodies) {
    bodies.forEach(body -> add(share.applyAsDouble(body)));
    double value = Double.parseDouble(running.toString());
    running = BigDecimal.ZERO;
    return value;
  }

  @Override
  public double in(Census census) {
    return ((Headcount) census).totals().get(this);
  }
}
