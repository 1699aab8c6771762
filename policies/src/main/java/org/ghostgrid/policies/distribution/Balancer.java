package org.ghostgrid.policies.distribution;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.ghostgrid.core.policy.Clock;
import org.ghostgrid.core.policy.Distribution.Reassignment;
import org.ghostgrid.core.policy.Node;
import org.ghostgrid.core.post.Draft;
import org.ghostgrid.core.post.Letter;
import org.ghostgrid.core.post.Topic;
import org.ghostgrid.core.turn.Probe;
import org.ghostgrid.core.turn.Probe.Sample;
import org.jspecify.annotations.Nullable;

/**
 * Times a sample of the turns of each due step and sends it to peer 0, which answers with a plan
 * once it has one from every peer. Under a loose clock nobody waits for either.
 */
final class Balancer {
  private static final Topic LOAD = Topic.of(Topic.Kind.LOAD);
  private static final Topic BALANCE = Topic.of(Topic.Kind.BALANCE);
  private static final int SAMPLES_IN_ALL = 16_384;
  private static final int MIN_SAMPLES = 512;

  /** Crowds seldom shift within fewer steps, however often the load is looked at. */
  private static final long MIN_HORIZON = 10;

  private final Node node;
  private final Clock clock;
  private final Balancing balancing;
  private final Planner planner;
  private final Map<Integer, List<Sample>> reports = new TreeMap<>();
  private @Nullable Probe probe;
  private long lastStep;

  // A report made before the latest plan was adopted describes a layout that is gone.
  private long plansMade;
  private long plansAdopted;

  Balancer(Node node, Balancing balancing, Planner planner) {
    this.node = node;
    this.balancing = balancing;
    this.planner = planner;
    clock = node.clock();
  }

  Optional<Reassignment> balance(long step) {
    if (balancing.isOff() || node.post().peers() == 1) {
      return Optional.empty();
    }
    boolean due = probe != null && step > lastStep;
    if (due) {
      report();
    }
    if (node.post().self() == 0) {
      (due ? clock.collect(LOAD, 0, node.post().peers()) : clock.poll(LOAD)).forEach(this::hear);
    }
    Optional<Reassignment> owners = Optional.empty();
    for (Letter letter : due ? clock.collect(BALANCE, 0, 1) : clock.poll(BALANCE)) {
      if (letter.flag()) {
        owners = Optional.of(planner.adopt(letter.body()));
        plansAdopted++;
      }
    }
    lastStep = step;
    probe = balancing.isDueAt(step + 1) ? newProbe() : null;
    node.crew().attach(probe);
    return owners;
  }

  private Probe newProbe() {
    long agents =
        node.crew().stores().stream()
            .mapToLong(store -> store.live().size - store.ghosts().count())
            .sum();
    long wanted =
        Math.max(MIN_SAMPLES, Math.min(SAMPLES_IN_ALL / 4, SAMPLES_IN_ALL / node.post().peers()));
    return new Probe((int) Math.max(1, agents / wanted), balancing.timerNs());
  }

  private void report() {
    if (probe == null || !clock.isReady(LOAD, 0)) {
      return;
    }
    Draft draft = new Draft(LOAD);
    Output out = draft.body();
    out.writeVarLong(plansAdopted, true);
    for (Sample sample : probe.samples()) {
      out.writeDouble(sample.x());
      out.writeDouble(sample.y());
      out.writeFloat((float) sample.agents());
      out.writeFloat((float) sample.costNs());
    }
    clock.send(0, draft);
  }

  private void hear(Letter report) {
    Input in = report.body();
    if (in.readVarLong(true) < plansMade) {
      return;
    }
    List<Sample> samples = new ArrayList<>();
    while (!in.end()) {
      samples.add(new Sample(in.readDouble(), in.readDouble(), in.readFloat(), in.readFloat()));
    }
    reports.put(report.from(), samples);
    if (reports.size() == node.post().peers()) {
      answer(
          planner.plan(
              new Loads(List.copyOf(reports.values()), Math.max(MIN_HORIZON, balancing.every()))));
      reports.clear();
    }
  }

  private void answer(Optional<Consumer<Output>> plan) {
    plansMade += plan.isPresent() ? 1 : 0;
    for (int peer = 0; peer < node.post().peers(); peer++) {
      Draft draft = new Draft(BALANCE, plan.isPresent());
      plan.ifPresent(writer -> writer.accept(draft.body()));
      clock.send(peer, draft);
    }
  }
}
