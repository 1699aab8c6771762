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

  /** What was added so far and each agent's share, rounded once. */
  double value(List<Body> bodies) {
    return Double.parseDouble(
        bodies.stream()
            .map(body -> new BigDecimal(share.applyAsDouble(body)))
            .reduce(running, BigDecimal::add)
            .toString());
  }

  void endStep() {
    running = BigDecimal.ZERO;
  }

  @Override
  public double in(Census census) {
    return ((Headcount) census).totals().get(this);
  }
}
