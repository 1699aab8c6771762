package org.ghostgrid.core.order;

/** One of some equal, consecutive stretches of the order of turns. */
record OrderPart(int number, int of) {
  static final OrderPart WHOLE = new OrderPart(0, 1);

  /** Where a turn is in this part, from 0 to below 2³²; outside that range if it is in another. */
  long placeOf(long order) {
    return (order >>> Integer.SIZE) * of - ((long) number << Integer.SIZE);
  }

  boolean has(long order) {
    return placeOf(order) >>> Integer.SIZE == 0;
  }
}
