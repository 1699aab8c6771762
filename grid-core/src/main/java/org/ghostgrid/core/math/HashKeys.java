package org.ghostgrid.core.math;

/**
 * The hashes behind random numbers, ids and priorities. Every result depends on them, so they must
 * never change.
 */
public final class HashKeys {
  /** Initial agents are numbered below this, and agents born in a run from here up. */
  public static final long FIRST_BORN_ID = 1L << 48;

  static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  /** The ways in which model code comes to run for an agent, in their order within a round. */
  public enum Phase {
    TURN(0),
    JUDGE(1),
    PAIR(2),
    REPLY(3);

    private final int code;

    Phase(int code) {
      this.code = code;
    }

    public int code() {
      return code;
    }
  }

  private HashKeys() {}

  /** Stafford's variant 13 of the MurmurHash3 finaliser: a bijection with full avalanche. */
  public static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
    z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
    return z ^ (z >>> 31);
  }

  /** Folds one more value into a key. Order matters. */
  public static long with(long key, long value) {
    return mix(key + mix(value + GOLDEN_GAMMA));
  }

  /** The key of one stage of one step. Steps count from 1, stages from 0. */
  public static long stage(long seed, long step, int stage) {
    return with(with(with(0, seed), step), stage);
  }

  /** The key of one phase of one round of a stage. Turns belong to round 0. */
  public static long moment(long stageKey, int round, Phase phase) {
    return with(stageKey, 4L * round + phase.code());
  }

  /** The key of an agent's dice for the whole of one moment. */
  public static long dice(long moment, long id) {
    return with(moment, id);
  }

  /**
   * The id of the child that a parent bears {@code order}-th, from 0, in one moment.
   *
   * @param lineage tells a run from the one that produced its agents file, whose parents would
   *     otherwise bear the same ids again
   */
  public static long childId(long moment, long lineage, long parentId, int order) {
    long id = with(with(with(~moment, lineage), parentId), order) >>> 1;
    return id < FIRST_BORN_ID ? id + FIRST_BORN_ID : id;
  }

  /** The tie-breaker of a request or proposal that is judged in the given round; higher wins. */
  public static long priority(long stageKey, int round, long askerId, long targetId) {
    return priority(priorities(stageKey, round), askerId, targetId);
  }

  /** The same in two steps, of which this is the one that a round's asks share. */
  public static long priorities(long stageKey, int round) {
    return with(~stageKey, round);
  }

  public static long priority(long priorities, long askerId, long targetId) {
    return with(with(priorities, askerId), targetId);
  }

  /** The peer that keeps track of an agent. No result depends on this one. */
  public static int registrarOf(long id, int peers) {
    return (int) (((mix(id) >>> 32) * peers) >>> 32);
  }

  /** The key of the hashes that break ties in a stage's choices; higher wins. */
  public static long choices(long stageKey) {
    return priorities(stageKey, -1);
  }

  /** The key of the order of a stage's turns; lower goes first. */
  public static long turns(long stageKey) {
    return priorities(stageKey, -2);
  }

  /** The key of the order of the agents that a turn finds. */
  public static long groups(long stageKey) {
    return priorities(stageKey, -3);
  }

  /** The key of a setup stage, by its place among those. */
  public static long setup(long seed, int place) {
    return stage(seed, -1, place);
  }

  /** The key of the random order of a species' initial agents. */
  public static long shuffle(long seed, int species) {
    return with(stage(seed, 0, -3), species);
  }

  /** The key of the dice of a model's {@code define}. */
  public static long definition(long seed) {
    return stage(seed, 0, -4);
  }

  /** The key of a global's dice at the end of a step. */
  public static long global(long seed, long step, int global) {
    return with(stage(seed, step, -5), global);
  }
}
