package org.ghostgrid.policies;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ghostgrid.core.exchange.CostMeter;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.observe.OwnRows;
import org.ghostgrid.core.plan.EventsPlan;
import org.ghostgrid.core.plan.NetworkPlan;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.report.Recorder;
import org.ghostgrid.draw.Draw;
import org.ghostgrid.draw.Seeds;
import org.ghostgrid.oracle.History;
import org.ghostgrid.oracle.Interpreter;
import org.ghostgrid.oracle.Scenario;
import org.ghostgrid.policies.clock.WindowClock;
import org.ghostgrid.policies.partition.DistributedGraph;
import org.ghostgrid.policies.partition.DistributedPartitioner;
import org.ghostgrid.policies.partition.VertexRanges;
import org.ghostgrid.sim.Cluster;
import org.ghostgrid.sim.Drawer;
import org.ghostgrid.sim.Mode;
import org.ghostgrid.sim.Network;
import org.ghostgrid.sim.Run;
import org.ghostgrid.sim.Schedule;
import org.junit.jupiter.api.Test;

/**
 * A seed is one schedule of the simulated network, for a drawn model, layout, mode and fate. Each
 * model meets twenty of them. {@code .ci/soak} runs many.
 */
class SoakTest {
  private static final int SEEDS_PER_MODEL = 20;

  /** One model in so many is nearly all in turns. Others in lockstep have a few such stages. */
  private static final int MODELS_PER_TURNS = 6;

  private static final int PROGRESS_EVERY = 5000;
  private static final long[] WINDOWS = {0, 1, 3, WindowClock.UNBOUNDED};

  private enum Fate {
    UNBROKEN,
    CUT_AND_RESUMED,
    STOPPED_AND_RESUMED,
    OWN_ROWS,
    LOOSE,
    PARTITIONED
  }

  private final Map<Fate, LongAdder> counts = new ConcurrentSkipListMap<>();

  @Test
  void noScheduleLosesAnAgentChangesABitOrHangs() {
    Seeds seeds = Seeds.upTo(600);
    long end = seeds.from() + seeds.count();
    Queue<Throwable> failures = new ConcurrentLinkedQueue<>();
    AtomicLong tried = new AtomicLong();
    LongStream.rangeClosed(seeds.from() / SEEDS_PER_MODEL, (end - 1) / SEEDS_PER_MODEL)
        .parallel()
        .forEach(
            model -> {
              long from = Math.max(seeds.from(), model * SEEDS_PER_MODEL);
              long count = Math.min(end, (model + 1) * SEEDS_PER_MODEL) - from;
              try {
                new Seeds(from, (int) count, false).forEach(new Trials(model)::run);
              } catch (AssertionError | RuntimeException e) {
                // At once and in short, since Maven cuts off a long report.
                String start = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
                System.out.println("soak: failed from seed " + from + ": " + start);
                failures.add(e);
              }
              long done = tried.addAndGet(count);
              if (done / PROGRESS_EVERY > (done - count) / PROGRESS_EVERY) {
                System.out.println("soak: " + done + " schedules tried");
              }
            });
    if (!failures.isEmpty()) {
      throw new AssertionError(failures.size() + " models failed", failures.remove());
    }
    System.out.println("soak: " + seeds.count() + " schedules passed: " + counts);
    if (seeds.areAll()) {
      assertThat(counts).containsOnlyKeys(Fate.values());
    }
  }

  /** One model, and what it must give. */
  private final class Trials {
    private final boolean inLockstep;
    private final Draw draw;
    private final Scenario scenario;
    private final History expected;
    private final String digest;
    private final boolean linked;
    private SplittableRandom random = new SplittableRandom(0);

    Trials(long model) {
      inLockstep = model % 2 == 0;
      draw =
          model % MODELS_PER_TURNS == 2
              ? Draw.ofTurns(1_000_000 + model)
              : Draw.of(1_000_000 + model, inLockstep);
      scenario = draw.scenario();
      expected = Interpreter.run(scenario, event -> {});
      digest = Cluster.of(scenario.space(), 1).run(scenario).outcome().digest();
      linked = !Plan.of(scenario.model(), scenario.space(), Map.of()).networks().isEmpty();
    }

    void run(long seed) {
      random = new SplittableRandom(seed);
      Fate drawn = oneOf(List.of(Fate.values()));
      boolean fits =
          drawn == Fate.LOOSE ? !inLockstep : drawn != Fate.PARTITIONED || random.nextInt(4) == 0;
      Fate fate = fits ? drawn : Fate.UNBROKEN;
      switch (fate) {
        case UNBROKEN -> assertSame(exact().run(scenario), -1);
        case CUT_AND_RESUMED -> cutAndResume();
        case STOPPED_AND_RESUMED -> stopAndResume();
        case OWN_ROWS -> writeOwnRows();
        case LOOSE -> runLoosely();
        case PARTITIONED -> partition();
      }
      counts.computeIfAbsent(fate, unused -> new LongAdder()).increment();
    }

    private <T> T oneOf(List<T> choices) {
      return choices.get(random.nextInt(choices.size()));
    }

    /** Now and then with enough peers for a tree of two levels. */
    private Cluster layout() {
      Cluster cluster =
          random.nextInt(40) == 0
              ? Cluster.of(scenario.space(), random.nextInt(13, 24))
              : oneOf(draw.clusters());
      Schedule schedule = Schedule.rough(random.nextLong());
      return cluster.withSchedule(
          random.nextInt(4) == 0
              ? schedule.withSlowPeer(random.nextInt(cluster.peers()), 100)
              : schedule);
    }

    private Cluster exact() {
      return linked && random.nextBoolean()
          ? Mode.byLinks(layout(), scenario, random.nextBoolean(), random.nextInt(3))
          : oneOf(Mode.ALL).on(layout(), scenario, 0);
    }

    private void assertSame(Run run, long afterStep) {
      List<History.Line> lines =
          expected.lines().stream().filter(line -> line.step() > afterStep).toList();
      assertThat(run.history())
          .isEqualTo(
              new History(
                  lines,
                  expected.agents(),
                  expected.layers(),
                  expected.links(),
                  expected.dropped(),
                  expected.undelivered()));
      assertThat(run.outcome().digest()).isEqualTo(digest);
      assertThat(run.traffic().untaken()).isZero();
    }

    private void cutAndResume() {
      Cluster first = exact();
      Drawer drawer = new Drawer(1, Optional.empty());
      long batch = 1 + random.nextInt(60 * first.peers());
      Network.Ending<Outcome> ending =
          first
              .withSchedule(first.schedule().withCutAt(batch))
              .attempt(scenario, report -> {}, drawer, OwnRows.Opener.NONE);
      assertThat(ending.results().values()).allMatch(outcome -> outcome.digest().equals(digest));
      assertThat(ending.failures().values())
          .allMatch(failure -> failure.getMessage().contains("lost peer"));
      resume(drawer, first.peers());
    }

    private void stopAndResume() {
      Cluster first = exact();
      Drawer drawer =
          new Drawer(0, Optional.empty())
              .stoppedBy(random.nextInt(first.peers()), random.nextInt(3));
      assertThat(first.run(scenario, drawer).outcome().digest()).isIn("", digest);
      resume(drawer, first.peers());
    }

    private void resume(Drawer drawer, int peers) {
      List<Long> steps = drawer.wholeSteps(peers);
      if (!steps.isEmpty()) {
        long step = steps.get(steps.size() - 1);
        assertSame(
            exact().run(scenario, new Drawer(0, Optional.of(drawer.saved(step, false)))), step);
      }
    }

    private void writeOwnRows() {
      KeptRows kept = new KeptRows();
      Network.Ending<Outcome> ending =
          exact()
              .attempt(
                  scenario,
                  report -> {},
                  new Drawer(0, Optional.empty()),
                  messenger -> Optional.of(kept));
      assertThat(ending.failures()).isEmpty();
      assertThat(ending.results().values()).extracting(Outcome::digest).containsOnly(digest);
      assertThat(kept.agents).containsExactlyInAnyOrderElementsOf(expected.agents());
      assertThat(kept.links)
          .containsExactlyInAnyOrderElementsOf(
              expected.links().values().stream().flatMap(List::stream).toList());
      // A histogram's row has no id.
      assertThat(kept.events)
          .containsExactlyInAnyOrderElementsOf(
              expected.lines().stream()
                  .flatMap(line -> line.tables().stream())
                  .filter(row -> !row.matches("\\S+ \\[.*"))
                  .toList());
    }

    private void runLoosely() {
      WriteMode writes = oneOf(List.of(WriteMode.values()));
      long window = writes == WriteMode.BLOCKING ? 0 : WINDOWS[random.nextInt(WINDOWS.length)];
      Run run =
          writes
              .on(oneOf(Mode.ALL).fittedTo(scenario, window).on(layout(), scenario, window))
              .run(scenario);
      assertThat(run.agents())
          .extracting(AgentRow::id)
          .doesNotHaveDuplicates()
          .hasSize((int) run.reports().get(run.reports().size() - 1).agents());
    }

    /** The drawn models' own graphs are small enough for one peer to cut. */
    private void partition() {
      int peers = random.nextInt(2, 5);
      int each = random.nextInt(300, 900);
      int degree = random.nextInt(4);
      long key = random.nextLong();
      Network.Ending<int[]> ending =
          Network.run(
              peers,
              Schedule.rough(key),
              peer -> {
                VertexRanges ranges =
                    new VertexRanges(new Messenger(peer, new CostMeter(() -> 0)), each);
                DistributedGraph.Builder graph = new DistributedGraph.Builder(ranges);
                SplittableRandom own = new SplittableRandom(key + peer.self());
                for (int edge = 0; edge < degree * each; edge++) {
                  graph.edge(
                      own.nextInt(peers * each),
                      own.nextInt(1 + own.nextInt(peers * each)),
                      1 + own.nextInt(9));
                }
                return DistributedPartitioner.split(graph.build(), each, key);
              });
      int[] loads = new int[peers];
      ending.results().values().stream().flatMapToInt(IntStream::of).forEach(part -> loads[part]++);
      assertThat(IntStream.of(loads).sum()).isEqualTo(peers * each);
      assertThat(IntStream.of(loads).max().orElseThrow()).isLessThanOrEqualTo(each * 103 / 100 + 1);
    }
  }

  /** What all peers write. */
  private static final class KeptRows implements OwnRows {
    final Collection<AgentRow> agents = new ConcurrentLinkedQueue<>();
    final Collection<Recorder.LinkRow> links = new ConcurrentLinkedQueue<>();
    final Collection<String> events = new ConcurrentLinkedQueue<>();

    @Override
    public void events(long step, EventsPlan<?> table, Iterator<Recorder.EventRow> rows) {
      rows.forEachRemaining(row -> events.add(History.event(table.name(), row.id(), row.event())));
    }

    @Override
    public void agents(long step, boolean last, Iterator<AgentRow> rows) {
      rows.forEachRemaining(agents::add);
    }

    @Override
    public void followed(long step, SpeciesPlan<?> species, Iterator<AgentRow> rows) {}

    @Override
    public void links(
        long step, boolean last, NetworkPlan<?, ?> network, Iterator<Recorder.LinkRow> rows) {
      rows.forEachRemaining(links::add);
    }

    @Override
    public void sync() {}
  }
}
