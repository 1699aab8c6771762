package org.ghostgrid.core.link;

import com.carrotsearch.hppc.LongArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.SlotTable;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.link.store.Adjacency;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.math.KeyedPermutation;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.start.GivenLinks;
import org.ghostgrid.core.start.InitialAgent;
import org.ghostgrid.core.start.InitialState;
import org.ghostgrid.core.start.RankedIds;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.Workers;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Origin;
import org.ghostgrid.model.Wiring;
import org.jspecify.annotations.Nullable;

/** The links that a run starts with: those given, or else those that the model wires. */
public final class InitialLinks {

  private static final int GRAIN = 512;

  private final Plan plan;
  private final InitialState initial;
  private final long seed;
  private final Map<Integer, RankedIds> rankings = new HashMap<>();
  private final Map<RankedIds, NearestFinder> finders = new HashMap<>();

  public InitialLinks(Plan plan, InitialState initial, long seed) {
    this.plan = plan;
    this.initial = initial;
    this.seed = seed;
  }

  public synchronized RankedIds rankedIds(SpeciesPlan<?> species) {
    return rankings.computeIfAbsent(species.index(), index -> new RankedIds(initial, index));
  }

  /** Whether the model wires all the links, so that a sample of them costs little. */
  public boolean areAllWired() {
    return initial.links().isEmpty();
  }

  /** Yields all the given links of a network, or those wired for about one agent in a stride. */
  public void forEach(NetworkPlan<?, ?> network, int stride, GivenLinks.Sink sink) {
    GivenLinks given = initial.links().get(network.name());
    if (given != null) {
      given.forEach(sink);
    } else if (network.wiring() != null) {
      Wirer wirer = new Wirer(network, sink);
      rankedIds(network.from())
          .forEach(
              plan.space(),
              seed,
              (id, x, y, z) -> {
                if (Math.floorMod(HashKeys.mix(id), stride) == 0) {
                  wirer.wire(id, x, y, z);
                }
              });
      // The placement keeps this object, and has no more use for all the positions.
      finders.clear();
    }
  }

  /** Yields those that go from a peer's own agents, which is all that it has yet. */
  public void forEachFrom(
      NetworkPlan<?, ?> network, SpeciesStore own, Workers workers, GivenLinks.Sink sink) {
    GivenLinks given = initial.links().get(network.name());
    if (given != null) {
      given.forEach(
          (from, to, weight) -> {
            if (own.slots().findOwn(from) != SlotTable.NONE) {
              sink.accept(from, to, weight);
            }
          });
    } else if (network.wiring() != null) {
      wireAll(network, own.live(), workers, sink);
    }
  }

  /** The workers wire a few chunks of agents at a time, whose links this thread then passes on. */
  private void wireAll(
      NetworkPlan<?, ?> network, Columns live, Workers workers, GivenLinks.Sink sink) {
    LongArrayList[] wired =
        Stream.generate(LongArrayList::new)
            .limit(4L * workers.count())
            .toArray(LongArrayList[]::new);
    int wave = wired.length * GRAIN;
    for (long start = 0; start < live.size; start += wave) {
      int first = (int) start;
      workers.forChunks(
          Math.min(wave, live.size - first),
          GRAIN,
          (worker, from, to) -> {
            LongArrayList words = wired[from / GRAIN];
            Wirer wirer =
                new Wirer(
                    network,
                    (source, target, weight) -> {
                      words.add(source, target);
                      words.add(Double.doubleToRawLongBits(weight));
                    });
            for (int agent = first + from; agent < first + to; agent++) {
              wirer.wire(live.id[agent], live.x[agent], live.y[agent], live.zAt(agent));
            }
          });
      for (LongArrayList words : wired) {
        drain(words, sink);
      }
    }
  }

  private static void drain(LongArrayList words, GivenLinks.Sink sink) {
    for (int at = 0; at < words.size(); at += 3) {
      sink.accept(
          words.buffer[at], words.buffer[at + 1], Double.longBitsToDouble(words.buffer[at + 2]));
    }
    words.elementsCount = 0;
  }

  private synchronized NearestFinder finderOf(RankedIds targets) {
    return finders.computeIfAbsent(
        targets,
        unused -> {
          Columns points = new Columns(plan.space().isDeep(), Packer.none());
          targets.forEach(plan.space(), seed, (id, x, y, z) -> points.add(id, x, y, z, Tags.OWNED));
          return new NearestFinder(plan.space(), points);
        });
  }

  /** Runs a network's rule for one agent after another. */
  private final class Wirer implements Wiring {
    private final NetworkPlan<?, ?> network;
    private final GivenLinks.Sink sink;
    private final RankedIds sources;
    private final RankedIds targets;
    private final long moment;
    private Origin agent;
    private @Nullable NearestFinder finder;

    Wirer(NetworkPlan<?, ?> network, GivenLinks.Sink sink) {
      this.network = network;
      this.sink = sink;
      sources = rankedIds(network.from());
      targets = rankedIds(network.to());
      moment =
          HashKeys.moment(HashKeys.stage(seed, 0, 1 + network.index()), 0, HashKeys.Phase.TURN);
      agent = InitialAgent.of(moment, 0, 0, 0, 0);
    }

    void wire(long id, double x, double y, double z) {
      agent = InitialAgent.of(moment, id, x, y, z);
      try {
        Objects.requireNonNull(network.wiring()).accept(this);
      } catch (Throwable e) {
        throw ModelFault.of(
            e, "in step 0, wiring " + network.name() + " for " + network.from().name() + " " + id);
      }
    }

    @Override
    public void linkTo(long rank, double weight) {
      sink.accept(id(), targets.idOf(rank), Adjacency.checked(weight));
    }

    @Override
    public void linkToNearest(int count, double weight) {
      if (finder == null) {
        finder = finderOf(targets);
      }
      for (long target : finder.nearest(agent, count)) {
        sink.accept(id(), target, Adjacency.checked(weight));
      }
    }

    @Override
    public long targets() {
      return targets.count();
    }

    @Override
    public long rank() {
      return sources.rankOf(id());
    }

    @Override
    public long shuffledRank() {
      return new KeyedPermutation(HashKeys.shuffle(seed, network.from().index()), count())
          .apply(rank());
    }

    @Override
    public long count() {
      return sources.count();
    }

    @Override
    public long id() {
      return agent.id();
    }

    @Override
    public double x() {
      return agent.x();
    }

    @Override
    public double y() {
      return agent.y();
    }

    @Override
    public double z() {
      return agent.z();
    }

    @Override
    public Dice dice() {
      return agent.dice();
    }
  }
}
