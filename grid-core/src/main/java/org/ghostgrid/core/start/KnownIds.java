package org.ghostgrid.core.start;

import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.transport.RunFailure;
import org.jspecify.annotations.Nullable;

/**
 * Refuses an id that no agent of a species ever had, where that can be known. The ids of the born
 * are hashes and are not kept, so once a species has had a birth, any such id may be a dead one's.
 * Workers may call {@link #check}.
 */
public final class KnownIds {
  private final Plan plan;
  private final InitialState initial;

  /** Made on first use, since that reads the agents' files again. */
  private volatile @Nullable InitialIds ids;

  /** A {@linkplain #flagOf flag} for each species that may have had a birth, on any peer. */
  private long bred;

  private long bornInTurns;

  /** By species, the failure that is due unless it has its first birth in this stage. */
  private final Map<SpeciesPlan<?>, RunFailure> doubts = new ConcurrentHashMap<>();

  /** Takes whether all births will be {@linkplain #noteBirths noted}, from the first on. */
  public KnownIds(Plan plan, InitialState initial, boolean seesAllBirths) {
    this.plan = plan;
    this.initial = initial;
    bred = seesAllBirths ? 0 : -1;
  }

  /** Past 62 species they share, which only makes the check milder. */
  public static long flagOf(SpeciesPlan<?> species) {
    return 1L << species.index() % (Long.SIZE - 2);
  }

  /** Whether an id is plainly one of a species'. If not, it needs a {@link #check}. */
  public boolean isPlain(SpeciesPlan<?> species, long id) {
    if (species instanceof LayerPlan<?> layer) {
      return layer.tileAndPlace(id) >= 0;
    }
    boolean mayBeBorn = id >= HashKeys.FIRST_BORN_ID && (bred & flagOf(species)) != 0;
    return mayBeBorn || ids().has(species.index(), id);
  }

  /**
   * Throws for an id that is not plain, now or once the stage's births are known.
   *
   * @param what such as "a message"
   * @param describer says whose code is running
   */
  public void check(
      SpeciesPlan<?> species, long id, String what, Function<Throwable, RunFailure> describer) {
    Optional<SpeciesPlan<?>> owner =
        plan.stored().stream()
            .filter(
                other ->
                    other instanceof LayerPlan ? isPlain(other, id) : ids().has(other.index(), id))
            .findFirst();
    boolean isPossible = owner.isEmpty() && id >= 0 && !(species instanceof LayerPlan);
    if (isPossible
        && (ids().isFromEarlierRun()
            || (id >= HashKeys.FIRST_BORN_ID && doubts.containsKey(species)))) {
      return;
    }
    RuntimeException refusal =
        new IllegalArgumentException(
            "%s names the id %s, which no %s ever had%s"
                .formatted(
                    what,
                    id,
                    nameOf(species),
                    owner.map(other -> "; it is that of a " + nameOf(other)).orElse("")));
    if (!isPossible || id < HashKeys.FIRST_BORN_ID) {
      throw refusal;
    }
    doubts.put(species, describer.apply(refusal));
  }

  private static String nameOf(SpeciesPlan<?> species) {
    return (species instanceof LayerPlan ? "cell of " : "") + species.name();
  }

  /** Notes a birth in turns, whose child may be dead before the stage settles. */
  public synchronized void noteBirth(SpeciesPlan<?> species) {
    bornInTurns |= flagOf(species);
  }

  /** The flags of those, for the other peers to hear of. */
  public synchronized long bornInTurns() {
    return bornInTurns;
  }

  /** Ends a stage, with the flags of the species that had births in it on any peer. */
  public void noteBirths(long flags) {
    bred |= flags;
    doubts.keySet().removeIf(species -> (bred & flagOf(species)) != 0);
    if (!doubts.isEmpty()) {
      throw Collections.min(
              doubts.entrySet(), Comparator.comparingInt(doubt -> doubt.getKey().index()))
          .getValue();
    }
  }

  private InitialIds ids() {
    InitialIds known = ids;
    return known == null ? makeIds() : known;
  }

  private synchronized InitialIds makeIds() {
    InitialIds known = ids;
    if (known == null) {
      known = new InitialIds(initial, plan.species().size());
      ids = known;
    }
    return known;
  }
}
