package org.ghostgrid.core.start;

import org.ghostgrid.core.codec.ListFreezer;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.math.KeyedDice;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.jspecify.annotations.Nullable;

/** Makes the states of the initial agents of one species. */
public final class FirstStates {
  /** One agent in this many is sent through its codec, to catch a record that cannot travel. */
  private static final int TRAVEL_SAMPLE = 64;

  private final SpeciesPlan<?> species;
  private final long count;
  private final long moment;
  private final long shuffle;

  /** Takes how many initial agents the species has, on all peers. */
  public FirstStates(SpeciesPlan<?> species, long count, long seed) {
    this.species = species;
    this.count = count;
    moment = InitialAgent.moment(seed);
    shuffle = HashKeys.shuffle(seed, species.index());
  }

  /** What a file gave, which may be a {@link PartialState}, over what the model makes. */
  public Record of(long id, double x, double y, double z, long rank, @Nullable Record given) {
    if (given != null && !(given instanceof PartialState)) {
      return given;
    }
    Record made;
    try {
      made =
          species
              .initial()
              .apply(
                  new InitialAgent(
                      id, x, y, z, rank, count, shuffle, new KeyedDice(HashKeys.dice(moment, id))));
      check(id, made);
    } catch (Throwable e) {
      throw ModelFault.of(e, "in step 0, making " + species.name() + " " + id);
    }
    return given == null ? made : PartialState.over(given, made);
  }

  private void check(long id, Record state) {
    if (!species.codec().type().isInstance(state)) {
      throw new IllegalStateException("the initial state is " + state);
    }
    // This refuses a vector of the wrong length, while the agent can still be named.
    ListFreezer.of(species.codec().type()).freeze(state);
    if (id % TRAVEL_SAMPLE == 0) {
      species.codec().checkTravel(state);
    }
  }
}
