package org.ghostgrid.bench.probe;

import static org.ghostgrid.bench.probe.PlainLoop.mix;
import static org.ghostgrid.bench.probe.PlainLoop.unit;

import java.util.Arrays;

/** {@link WealthModel} on arrays. */
final class WealthLoop implements PlainLoop {
  final int[] coins;
  int sent;
  private final int[] mail;
  private long steps;

  WealthLoop(int side) {
    coins = new int[side * side];
    mail = new int[coins.length];
    Arrays.fill(coins, 5);
  }

  @Override
  public void step() {
    sent = give(coins, mail, sent, steps++);
  }

  private static int give(int[] coins, int[] mail, int due, long step) {
    for (int k = 0; k < due; k++) {
      coins[mail[k]]++;
    }
    int sent = 0;
    for (int i = 0; i < coins.length; i++) {
      if (coins[i] > 0) {
        coins[i]--;
        mail[sent++] = (int) (unit(mix(step << 32 | i)) * coins.length);
      }
    }
    return sent;
  }

  @Override
  public double total() {
    return Arrays.stream(coins).sum();
  }
}
