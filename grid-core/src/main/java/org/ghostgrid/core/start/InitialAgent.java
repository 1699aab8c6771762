package org.ghostgrid.core.start;

import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.math.KeyedDice;
import org.ghostgrid.core.math.KeyedPermutation;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Founder;

/**
 * An agent or cell of the initial state, before it has a state.
 *
 * @param shuffle see {@link HashKeys#shuffle}
 */
public record InitialAgent(
    long id, double x, double y, double z, long rank, long count, long shuffle, Dice dice)
    implements Founder {
  public static long moment(long seed) {
    return HashKeys.moment(HashKeys.stage(seed, 0, 0), 0, HashKeys.Phase.TURN);
  }

  /** One that has no rank. */
  public static InitialAgent of(long moment, long id, double x, double y, double z) {
    return new InitialAgent(id, x, y, z, 0, 0, 0, new KeyedDice(HashKeys.dice(moment, id)));
  }

  @Override
  public long shuffledRank() {
    return new KeyedPermutation(shuffle, count).apply(rank);
  }
}
