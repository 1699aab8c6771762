package org.ghostgrid.policies.distribution;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.ghostgrid.core.decide.LoadSampler;
import org.ghostgrid.core.decide.LoadSampler.Sample;
import org.ghostgrid.core.exchange.OutgoingPacket;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.policy.Clock;
import org.ghostgrid.core.policy.Distribution.Reassignment;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.space.Space;
import org.jspecify.annotations.Nullable;

/**
 * Times a sample of the work of each due step and sends it to peer 0, which answers with a plan
 * once it has one from every peer. Under a loose clock nobody waits for either.
 *
 * <p>The sample says where a peer's work is. How much there is, its latest whole steps say better:
 * they count what no agent's code does, and a turn that is timed alone is slower than one in a
 * loop.
 */
final class Balancer {
  private static final Topic LOAD = Topic.of(Topic.Kind.LOAD);
  private static final Topic BALANCE = Topic.of(Topic.Kind.BALANCE);
  private static final int SAMPLES_IN_ALL = 16_384;
  private static final int MIN_SAMPLES = 512;

  /** Crowds seldom shift within fewer steps, however often the load is looked at. */
  private static final long MIN_HORIZON = 10;

  private static final int RECENT_STEPS = 5;

  private final PeerContext context;
  private final Clock clock;
  private final BalanceSchedule schedule;
  private final BalancePlanner planner;
  private final Map<Integer, List<Sample>> reports = new TreeMap<>();

  /** What the latest steps cost, of those that were not sampled and moved no agents. */
  private final Deque<Long> recentNs = new ArrayDeque<>();

  private boolean lastWasPlain;
  private @Nullable LoadSampler sampler;
  private long lastStep;

  // A report made before the latest plan was adopted describes a layout that is gone.
  private long plansMade;
  private long plansAdopted;

  Balancer(PeerContext context, BalanceSchedule schedule, BalancePlanner planner) {
    this.context = context;
    this.schedule = schedule;
    this.planner = planner;
    clock = context.clock();
  }

  Optional<Reassignment> balance(long step) {
    if (schedule.isOff() || context.peers() == 1) {
      return Optional.empty();
    }
    boolean due = sampler != null && step > lastStep;
    if (lastWasPlain && step > lastStep) {
      recentNs.add(schedule.stepCpuNs().applyAsLong(context.meter()));
      if (recentNs.size() > RECENT_STEPS) {
        recentNs.remove();
      }
    }
    if (due) {
      report();
    }
    if (context.self() == 0) {
      (due ? clock.collect(LOAD, 0, context.peers()) : clock.poll(LOAD)).forEach(this::hear);
    }
    Optional<Reassignment> owners = Optional.empty();
    for (Packet packet : due ? clock.collect(BALANCE, 0, 1) : clock.poll(BALANCE)) {
      if (packet.flag()) {
        owners = Optional.of(planner.adopt(packet.body()));
        plansAdopted++;
        recentNs.clear();
      }
    }
    lastWasPlain = lastStep > 0 && sampler == null && owners.isEmpty();
    lastStep = step;
    sampler = schedule.isDueAt(step + 1) ? newProbe() : null;
    context.executor().attach(sampler);
    return owners;
  }

  private LoadSampler newProbe() {
    long agents =
        context.stores().stream()
            .mapToLong(store -> store.live().size - store.ghosts().count())
            .sum();
    long wanted =
        Math.max(MIN_SAMPLES, Math.min(SAMPLES_IN_ALL / 4, SAMPLES_IN_ALL / context.peers()));
    return new LoadSampler((int) Math.max(1, agents / wanted), schedule.timerNs());
  }

  private void report() {
    if (sampler == null || !clock.isReady(LOAD, 0)) {
      return;
    }
    OutgoingPacket packet = new OutgoingPacket(LOAD);
    Output out = packet.body();
    out.writeVarLong(plansAdopted, true);
    List<Sample> samples = sampler.samples();
    double scale = scaleOf(samples);
    Space space = context.plan().space();
    for (Sample sample : samples) {
      // In the middle of a stage, an agent that has moved may be outside the world.
      out.writeDouble(space.horizontal().confine(sample.x()));
      out.writeDouble(space.vertical().confine(sample.y()));
      out.writeFloat((float) sample.agents());
      out.writeFloat((float) (scale * sample.costNs()));
    }
    clock.send(0, packet);
  }

  private double scaleOf(List<Sample> samples) {
    long usualNs = recentNs.stream().sorted().skip(recentNs.size() / 2).findFirst().orElse(0L);
    double sampledNs = samples.stream().mapToDouble(Sample::costNs).sum();
    return usualNs > 0 && sampledNs > 0 ? (double) usualNs / sampledNs : 1;
  }

  private void hear(Packet report) {
    Input in = report.body();
    if (in.readVarLong(true) < plansMade) {
      return;
    }
    List<Sample> samples = new ArrayList<>();
    while (!in.end()) {
      samples.add(new Sample(in.readDouble(), in.readDouble(), in.readFloat(), in.readFloat()));
    }
    reports.put(report.from(), samples);
    if (reports.size() == context.peers()) {
      answer(
          planner.plan(
              new LoadSamples(
                  List.copyOf(reports.values()), Math.max(MIN_HORIZON, schedule.every()))));
      reports.clear();
    }
  }

  private void answer(Optional<Consumer<Output>> plan) {
    plansMade += plan.isPresent() ? 1 : 0;
    clock.sendToAll(BALANCE, plan.isPresent(), plan.orElse(out -> {}));
  }
}
