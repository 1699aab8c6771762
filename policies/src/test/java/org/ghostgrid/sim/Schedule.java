package org.ghostgrid.sim;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * How a {@link Network} behaves. Times are virtual, and each is drawn from 0 up to its bound.
 *
 * @param workNs what a peer spends before each send or receive
 * @param stallChance how often a peer or a link stands still, for up to {@code stallNs}
 * @param slowness by peer, a factor on its work; 1 if absent
 * @param cutAtBatch the batch, counted from 1 over all links, that cuts its link; 0 for none
 */
public record Schedule(
    long seed,
    long workNs,
    long latencyNs,
    double stallChance,
    long stallNs,
    Map<Integer, Integer> slowness,
    long cutAtBatch) {

  /** No delays: a peer runs until it has to wait. */
  public static final Schedule CALM = new Schedule(0, 0, 0, 0, 0, Map.of(), 0);

  /** Delays and stalls, in proportions that are themselves drawn from the seed. */
  public static Schedule rough(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long latencyNs = 10_000L << random.nextInt(10);
    double stallChance = 0.02 * random.nextInt(4);
    return new Schedule(
        seed, 10_000, latencyNs, stallChance, latencyNs << random.nextInt(1, 8), Map.of(), 0);
  }

  /** Makes one peer's work, though not its stalls, longer by a factor. */
  public Schedule withSlowPeer(int peer, int factor) {
    Map<Integer, Integer> factors = new TreeMap<>(slowness);
    factors.put(peer, factor);
    return new Schedule(seed, workNs, latencyNs, stallChance, stallNs, factors, cutAtBatch);
  }

  /** Cuts whichever link the given batch takes, both ways, and loses what is still on the wire. */
  public Schedule withCutAt(long batch) {
    return new Schedule(seed, workNs, latencyNs, stallChance, stallNs, slowness, batch);
  }

  long drawWorkNs(int peer, SplittableRandom random) {
    return random.nextLong(workNs + 1) * slowness.getOrDefault(peer, 1) + drawStallNs(random);
  }

  long drawLatencyNs(SplittableRandom random) {
    return random.nextLong(latencyNs + 1) + drawStallNs(random);
  }

  private long drawStallNs(SplittableRandom random) {
    return random.nextDouble() < stallChance ? random.nextLong(stallNs + 1) : 0;
  }
}
