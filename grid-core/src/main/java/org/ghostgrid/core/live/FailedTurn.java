package org.ghostgrid.core.live;

import org.ghostgrid.core.transport.RunFailure;

/** A turn's failure, which stands only if no earlier turn fails too. */
public final class FailedTurn extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final long order;
  private final RunFailure failure;

  FailedTurn(long order, RunFailure failure) {
    super(failure);
    this.order = order;
    this.failure = failure;
  }

  /** The turn's place in the order, as an unsigned number. */
  public long order() {
    return order;
  }

  public RunFailure failure() {
    return failure;
  }
}
