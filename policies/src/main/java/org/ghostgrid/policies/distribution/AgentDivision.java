package org.ghostgrid.policies.distribution;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ghostgrid.core.decide.LoadSampler.Sample;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.space.Tiling;
import org.ghostgrid.core.start.GivenAgents;
import org.ghostgrid.core.start.InitialState;
import org.ghostgrid.core.start.PeerShare;
import org.ghostgrid.core.start.Population;
import org.ghostgrid.core.start.PopulationScatter;
import org.jspecify.annotations.Nullable;

/** The division of the initial agents among the peers. Every peer works it out alike, alone. */
public final class AgentDivision {
  private static final int SAMPLES = 8192;

  /** Late enough for the JIT to have compiled the model, whose cost is then worth measuring. */
  private static final long COST_STEP = 10;

  private static final Rect NOWHERE = new Rect(0, 0, 0, 0);

  private final Division division;
  private final Space space;
  private final long seed;
  private final int peers;
  private final Map<Integer, Integer> declaredOwners;
  private final List<List<Integer>> peersBySpecies;
  private final @Nullable Tiling territories;

  /**
   * Divides the agents.
   *
   * @param declaredOwners by a population's ordinal, the peer that the config gives it to, if any
   */
  public AgentDivision(
      Division division,
      Plan plan,
      long seed,
      InitialState initial,
      Map<Integer, Integer> declaredOwners,
      int peers) {
    GivenAgents given = initial.given();
    List<Population> populations = initial.populations();
    this.division = division;
    this.seed = seed;
    this.peers = peers;
    this.declaredOwners = Map.copyOf(declaredOwners);
    space = plan.space();
    long[] counts = new long[plan.species().size()];
    given.forEach(row -> counts[row.species()]++);
    populations.forEach(population -> counts[population.species()] += population.count());
    peersBySpecies = allot(counts, peers);
    territories =
        division == Division.PROXIMITY
            ? Bisection.of(plan.space(), sample(given, populations, counts), peers)
            : null;
  }

  /**
   * With fewer peers than species, whole species go to the lightest peer; with more, the reverse.
   */
  private static List<List<Integer>> allot(long[] counts, int peers) {
    List<List<Integer>> allotted =
        IntStream.range(0, counts.length)
            .<List<Integer>>mapToObj(species -> new ArrayList<>())
            .toList();
    List<Integer> largestFirst =
        IntStream.range(0, counts.length)
            .boxed()
            .sorted(Comparator.comparingLong(species -> -counts[species]))
            .toList();
    long[] loads = new long[peers];
    for (int species : largestFirst) {
      int lightest =
          IntStream.range(0, peers)
              .boxed()
              .min(Comparator.comparingLong(peer -> loads[peer]))
              .orElseThrow();
      allotted.get(species).add(lightest);
      loads[lightest] += counts[species];
    }
    for (int peer = 0; peer < peers; peer++) {
      if (loads[peer] == 0 && counts.length > 0) {
        allotted
            .get(
                largestFirst.stream()
                    .max(
                        Comparator.comparingLong(
                            species -> counts[species] / allotted.get(species).size()))
                    .orElseThrow())
            .add(peer);
      }
    }
    return allotted;
  }

  private List<Sample> sample(GivenAgents given, List<Population> populations, long[] counts) {
    long stride =
        1 + IntStream.range(0, counts.length).mapToLong(species -> counts[species]).sum() / SAMPLES;
    List<Sample> samples = new ArrayList<>();
    given.forEach(
        row -> {
          if (Math.floorMod(HashKeys.mix(row.id()), stride) == 0) {
            samples.add(new Sample(row.x(), row.y(), 1, 1));
          }
        });
    for (int ordinal = 0; ordinal < populations.size(); ordinal++) {
      Population all = populations.get(ordinal);
      Population few = all.withCount((all.count() + stride - 1) / stride);
      PopulationScatter.within(
          space.bounds(),
          space,
          seed,
          ordinal,
          few,
          (index, x, y) -> samples.add(new Sample(x, y, 1, 1)));
    }
    return samples;
  }

  PeerShare of(int peer) {
    return new PeerShare() {
      @Override
      public Rect area(int population) {
        Integer owner = declaredOwners.get(population);
        if (owner != null) {
          return owner == peer ? space.bounds() : NOWHERE;
        }
        if (territories != null) {
          return territories.slices().get(peer);
        }
        return anywhere(population, space, peer, peers);
      }

      @Override
      public boolean claims(int population, int species, long id) {
        return declaredOwners.containsKey(population) || isDealtTo(peer, species, id);
      }
    };
  }

  /** The area of a share whose agents may be anywhere. Layers are still shared by area. */
  static Rect anywhere(int population, Space space, int peer, int peers) {
    return population == PeerShare.LAYERS
        ? Tiling.automatic(space, peers).slices().get(peer)
        : space.bounds();
  }

  static int atRandom(long seed, long id, int peers) {
    return Math.floorMod(HashKeys.with(seed, id), peers);
  }

  private boolean isDealtTo(int peer, int species, long id) {
    List<Integer> ofSpecies = peersBySpecies.get(species);
    return switch (division) {
      case RANDOM -> atRandom(seed, id, peers) == peer;
      case TYPE -> ofSpecies.get(Math.floorMod(id, ofSpecies.size())) == peer;
      case COST -> Math.floorMod(id, peers) == peer;
      case PROXIMITY -> true;
    };
  }

  Balancer balancer(PeerContext context, BalanceSchedule schedule) {
    BalancePlanner planner =
        territories == null
            ? new TransferPlanner(context.self())
            : new SlicePlanner(territories, true);
    return new Balancer(
        context, division == Division.COST ? schedule.andAt(COST_STEP) : schedule, planner);
  }
}
