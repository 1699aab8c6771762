package org.ghostgrid.core.link;

import com.carrotsearch.hppc.LongArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.SlotTable;
import org.ghostgrid.core.link.store.Adjacency;
import org.ghostgrid.core.math.GraphGenerator;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.math.KeyedPermutation;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.start.FirstStates;
import org.ghostgrid.core.start.GivenLinks;
import org.ghostgrid.core.start.InitialAgent;
import org.ghostgrid.core.start.InitialState;
import org.ghostgrid.core.start.RankedIds;
import org.ghostgrid.core.store.SpeciesStore;
import org.ghostgrid.core.work.Workers;
import org.ghostgrid.model.Dice;
import org.ghostgrid.model.Origin;
import org.ghostgrid.model.Wiring;

/** The links that a run starts with: those given, or else those that the model wires. */
public final class InitialLinks {

  private static final int GRAIN = 512;

  /** The positions of so many agents take 10 MB. */
  private static final int SMALL_TILE = 1 << 18;

  /** Tiles this much smaller than a share leave a peer little to search that is not its own. */
  private static final int TILES_PER_PEER = 4;

  private final Plan plan;
  private final InitialState initial;
  private final long seed;
  private final int peers;
  private final Map<Integer, RankedIds> rankings = new HashMap<>();

  public InitialLinks(Plan plan, InitialState initial, long seed, int peers) {
    this.peers = peers;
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

  public boolean isGiven(NetworkPlan<?, ?> network) {
    return initial.links().containsKey(network.name());
  }

  /** Yields all the given links of a network, or those wired for the agents of some ids. */
  public void forEach(
      NetworkPlan<?, ?> network, LongPredicate wired, Workers workers, GivenLinks.Sink sink) {
    GivenLinks given = initial.links().get(network.name());
    if (given != null) {
      given.forEach(sink);
    } else if (network.isWired()) {
      List<NearestFinder.Query> queries = new ArrayList<>();
      Wirer wirer = new Wirer(network, sink, queries);
      RankedIds sources = rankedIds(network.from());
      FirstStates states = new FirstStates(network.from(), sources.count(), seed);
      sources.forEachWithState(
          plan.space().bounds(),
          plan.space(),
          seed,
          (id, x, y, z, stated) -> {
            if (wired.test(id)) {
              wirer.wire(
                  id, x, y, z, () -> states.of(id, x, y, z, sources.rankOf(id), stated.get()));
            }
          });
      linkToNearest(network, queries, workers, sink);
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
    } else if (network.isWired()) {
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
    List<List<NearestFinder.Query>> byWorker =
        Stream.<List<NearestFinder.Query>>generate(ArrayList::new).limit(workers.count()).toList();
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
                    },
                    byWorker.get(worker));
            for (int agent = first + from; agent < first + to; agent++) {
              int index = agent;
              wirer.wire(
                  live.id[agent],
                  live.x[agent],
                  live.y[agent],
                  live.zAt(agent),
                  () -> live.stateAt(index));
            }
          });
      for (LongArrayList words : wired) {
        drain(words, sink);
      }
    }
    linkToNearest(network, byWorker.stream().flatMap(List::stream).toList(), workers, sink);
  }

  private static void drain(LongArrayList words, GivenLinks.Sink sink) {
    for (int at = 0; at < words.size(); at += 3) {
      sink.accept(
          words.buffer[at], words.buffer[at + 1], Double.longBitsToDouble(words.buffer[at + 2]));
    }
    words.elementsCount = 0;
  }

  private void linkToNearest(
      NetworkPlan<?, ?> network,
      List<NearestFinder.Query> queries,
      Workers workers,
      GivenLinks.Sink sink) {
    if (!queries.isEmpty()) {
      RankedIds targets = rankedIds(network.to());
      long perTile = Math.max(SMALL_TILE, targets.count() / peers / TILES_PER_PEER);
      new NearestLinker(plan.space(), seed, targets, perTile, workers, sink).link(queries);
    }
  }

  /** Runs a network's rule or generator for one agent after another. */
  private final class Wirer implements Wiring<Record> {
    private final NetworkPlan<?, ?> network;
    private final GivenLinks.Sink sink;
    private final RankedIds sources;
    private final RankedIds targets;
    private final long moment;
    private Origin agent;
    private Supplier<Record> state =
        () -> {
          throw ModelFault.keptPastTurn("a Wiring");
        };
    private final List<NearestFinder.Query> queries;

    Wirer(NetworkPlan<?, ?> network, GivenLinks.Sink sink, List<NearestFinder.Query> queries) {
      this.queries = queries;
      this.network = network;
      this.sink = sink;
      sources = rankedIds(network.from());
      targets = rankedIds(network.to());
      moment =
          HashKeys.moment(HashKeys.stage(seed, 0, 1 + network.index()), 0, HashKeys.Phase.TURN);
      agent = InitialAgent.of(moment, 0, 0, 0, 0);
    }

    void wire(long id, double x, double y, double z, Supplier<Record> itsState) {
      GraphGenerator generator = network.generator();
      if (generator != null) {
        generator.edgesOf(
            sources.rankOf(id), count(), moment, rank -> sink.accept(id, targets.idOf(rank), 1));
        return;
      }
      state = itsState;
      agent = InitialAgent.of(moment, id, x, y, z);
      try {
        Objects.requireNonNull(network.wiring()).accept(this);
      } catch (Throwable e) {
        throw ModelFault.of(
            e, "in step 0, wiring " + network.name() + " for " + network.from().name() + " " + id);
      }
    }

    @Override
    public Record state() {
      return state.get();
    }

    @Override
    public void linkTo(long rank, double weight) {
      sink.accept(id(), targets.idOf(rank), Adjacency.checked(weight));
    }

    @Override
    public void linkToNearest(int count, double weight) {
      // The weight is checked only where a link is made.
      if (count > 0 && targets.count() > (network.from().equals(network.to()) ? 1 : 0)) {
        queries.add(new NearestFinder.Query(id(), x(), y(), z(), count, Adjacency.checked(weight)));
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
