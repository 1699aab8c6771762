package org.ghostgrid.core.work;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Groups the numbers from 0 by a peer that each names, in parallel. */
public final class PeerGroups {
  private final Workers workers;
  private final int peers;
  private int[] peerOf = new int[0];
  private int[] order = new int[0];

  public PeerGroups(Workers workers, int peers) {
    this.workers = workers;
    this.peers = peers;
  }

  /**
   * By peer, its numbers below {@code size}, in order. One that names -1 is left out.
   *
   * @param prepare runs for each range just before its peers are asked for, which saves a pass
   */
  public IntList[] of(int size, Workers.Chunk prepare, IntUnaryOperator peer) {
    if (order.length < size) {
      peerOf = new int[ArrayGrowth.grown(size, size, 1, "rows for other peers")];
      order = new int[peerOf.length];
    }
    int[] start = new int[peers + 1];
    CountingSort.deal(
        workers,
        size,
        peers,
        (worker, from, to) -> {
          prepare.run(worker, from, to);
          for (int number = from; number < to; number++) {
            peerOf[number] = peer.applyAsInt(number);
          }
        },
        peerOf,
        order,
        start);
    IntList[] groups = new IntList[peers];
    Arrays.setAll(groups, one -> IntList.copyOf(order, start[one], start[one + 1]));
    return groups;
  }

  /** The peer that a number named in the last grouping. */
  public int peerOf(int number) {
    return peerOf[number];
  }
}
