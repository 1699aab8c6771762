package org.ghostgrid.core.observe;

import com.esotericsoftware.kryo.io.Input;
import java.util.List;
import java.util.Objects;
import org.ghostgrid.core.checkpoint.Checkpoints;
import org.ghostgrid.core.checkpoint.RunTotals;
import org.ghostgrid.core.checkpoint.SavedState;
import org.ghostgrid.core.checkpoint.StateRestorer;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.PacketChannel;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.measure.ValueMeasurer;
import org.ghostgrid.core.plan.CensusValues;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.report.AgentOutput;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.report.Recorder;
import org.jspecify.annotations.Nullable;

/**
 * Ends a step: every peer's part goes to peer 0, and peer 0 records the whole and sends back the
 * census, flagged if the model says to stop. A peer's request to <em>halt</em>, which is to save
 * and stop, rides along both ways.
 */
public final class CensusCoordinator {
  private static final Topic CENSUS = Topic.of(Topic.Kind.CENSUS);
  private static final Topic BARRIER = new Topic(Topic.Kind.CENSUS, 1);
  private static final Topic INTERIM = new Topic(Topic.Kind.CENSUS, 2);
  private static final Topic OUTCOME = Topic.of(Topic.Kind.OUTCOME);

  /**
   * Where the peers stand after a drain.
   *
   * @param goal if they are not level, the first step at which they can be
   */
  public record Barrier(boolean isLevel, long slowest, long goal) {}

  private final PeerContext context;
  private final Checkpoints checkpoints;
  private final Messenger messenger;
  private final Plan plan;
  private final Recorder recorder;
  private final @Nullable OwnRows ownRows;
  private final AgentOutput agentOutput;

  private final CensusAggregator aggregator;
  private final CensusCarrier carrier;
  private final StateExport export;
  private final EventExport events;
  private final ValueMeasurer measurer;
  private @Nullable CensusValues values;
  private boolean isResumed;
  private boolean stop;
  private boolean halt;
  private boolean haltSent;

  private long sentStep = -1;
  private long steppingNs;
  private long resumedNs;

  public CensusCoordinator(
      PeerContext context,
      Checkpoints checkpoints,
      AgentOutput agentOutput,
      Recorder recorder,
      @Nullable OwnRows ownRows) {
    this.checkpoints = checkpoints;
    this.context = context;
    this.recorder = recorder;
    messenger = context.messenger();
    plan = context.plan();
    this.agentOutput = agentOutput;

    aggregator = new CensusAggregator(plan, messenger.peers());
    carrier = new CensusCarrier(context);
    this.ownRows = ownRows;
    export = new StateExport(context.executor(), messenger, recorder, ownRows);
    events = new EventExport(context.executor(), messenger, recorder, ownRows);
    measurer = new ValueMeasurer(context.executor(), messenger);
  }

  /** Takes the census of step 0. Under any clock, all peers start together. */
  public void begin() {
    takeCensus(0, messenger);
    exportIfDue(0);
  }

  /** In place of that, takes up the census of a checkpoint. */
  public void resume(SavedState saved) {
    isResumed = true;
    RunTotals totals = saved.totals();
    sendOwn(totals.step(), messenger);
    if (messenger.self() == 0) {
      List<Record> globals = StateRestorer.globals(saved, plan);
      aggregator.resume(totals, globals, carrier.collect(messenger));
      sendCensus(totals.census(plan, globals), false, messenger);
    }
    readCensus(messenger.take(CENSUS, 0));
    steppingNs = totals.steppingNs();
    resumedNs = nowNs();
  }

  /**
   * The row that ends a segment is to show the state as saved, so it waits for what is in flight.
   */
  public void headFor(long legEnd) {
    aggregator.openUpTo(legEnd - (context.clock().leavesInFlight() ? 1 : 0));
  }

  public RunTotals totals(long lineage) {
    return aggregator.totals(values(), lineage, steppingNs);
  }

  public boolean saysHalt() {
    return halt;
  }

  public CensusValues values() {
    return Objects.requireNonNull(values);
  }

  public boolean saysStop() {
    return stop;
  }

  /** Takes the census within a step, in lockstep, and records nothing. */
  public void refresh(long step) {
    aggregator.setStatistics(measurer.take(step).statistics());
    carrier.send(PeerCensus.take(context, step, false), false, messenger);
    if (messenger.self() == 0) {
      carrier.answer(
          INTERIM, false, aggregator.interim(carrier.collect(messenger))::write, messenger);
    }
    values = CensusValues.read(messenger.take(INTERIM, 0).body(), plan);
  }

  public void observe(long step) {
    takeCensus(step, context.clock());
    steppingNs += nowNs() - resumedNs;
    exportIfDue(step);
  }

  private void exportIfDue(long step) {
    if (agentOutput.isDueAt(step)) {
      export.run(step, false);
    }
    agentOutput.followedAt(step).forEach(species -> export.follow(step, species));
    resumedNs = nowNs();
  }

  /** By a clock that stands still during pauses, pictures and checkpoints. */
  private long nowNs() {
    return System.nanoTime() - messenger.meter().excludedNs();
  }

  private void takeCensus(long step, PacketChannel channel) {
    events.run(step);
    ValueMeasurer.Measured measured = measurer.take(step);
    aggregator.setStatistics(measured.statistics());
    measured
        .histograms()
        .forEach((histogram, counts) -> recorder.histogram(step, histogram, counts));
    // A peer that has finished, and only serves, speaks up when something has changed.
    if (step > sentStep
        || messenger.meter().sawChange()
        || (!haltSent && checkpoints.isAskedToStop())) {
      sendOwn(step, channel);
    }
    if (messenger.self() == 0) {
      for (PeerCensus part : carrier.collect(channel)) {
        aggregator.add(part).ifPresent(entry -> publish(entry, channel));
      }
    }
    channel.collect(CENSUS, 0, 1).forEach(this::readCensus);
  }

  private void sendOwn(long step, PacketChannel channel) {
    haltSent = checkpoints.isAskedToStop();
    carrier.send(PeerCensus.take(context, step, true), haltSent, channel);
    sentStep = step;
  }

  private void sendCensus(CensusValues totals, boolean stops, PacketChannel channel) {
    carrier.answer(
        CENSUS,
        stops,
        out -> {
          out.writeBoolean(carrier.hasHeardHalt());
          totals.write(out);
        },
        channel);
  }

  private void publish(CensusAggregator.Row entry, PacketChannel channel) {
    try {
      sendCensus(entry.totals(), entry.stop(), channel);
    } finally {
      // After the census, so that the others step on while this peer writes. One may fail
      // meanwhile.
      plan.zones()
          .forEach(
              zones ->
                  recorder.zones(entry.totals().step(), zones, zones.rows(plan, entry.totals())));
      recorder.step(entry.report());
    }
  }

  private void readCensus(Packet packet) {
    halt |= packet.body().readBoolean();
    values = CensusValues.read(packet.body(), plan);
    stop |= packet.flag();
  }

  /** After a drain, brings the totals up to date. In lockstep they always are. */
  public Barrier barrier(long step, long legEnd) {
    if (!context.clock().leavesInFlight()) {
      return new Barrier(true, step, step);
    }
    sendOwn(step, messenger);
    if (messenger.self() == 0) {
      leadBarrier(legEnd);
    }
    Packet packet = messenger.take(BARRIER, 0);
    Input in = packet.body();
    messenger.takeQueued(CENSUS).forEach(this::readCensus);
    return new Barrier(packet.flag(), in.readLong(), in.readLong());
  }

  private void leadBarrier(long legEnd) {
    aggregator.absorb(carrier.collect(messenger));
    long slowest = aggregator.steps().getMin();
    boolean level = slowest == legEnd || aggregator.isStopped();
    if (level) {
      aggregator.close().ifPresent(entry -> publish(entry, messenger));
    }
    // A row that was drawn up with something in flight cannot end a segment.
    long goal = Math.max(aggregator.steps().getMax(), aggregator.lastRow() + 1);
    messenger.sendToAll(BARRIER, level, out -> out.writeLongs(new long[] {slowest, goal}, 0, 2));
  }

  /** Puts this peer's own rows on the disk, before it tells peer 0 that it has saved or ended. */
  public void syncOwnRows() {
    if (ownRows != null) {
      ownRows.sync();
    }
  }

  /** A run that stopped early has no final state, and so no digest. */
  public Outcome finish(boolean early) {
    // Of a part of a run, it cannot be said what never had a member.
    List<String> remarks =
        early || isResumed ? List.of() : context.executor().membership().describeEmpty(messenger);
    if (!early) {
      if (agentOutput.atEnd()) {
        export.run(aggregator.lastRow(), true);
      }
      syncOwnRows();
      Digest.send(context.executor(), values().globals(), messenger);
    }
    if (messenger.self() == 0) {
      Outcome outcome =
          aggregator.outcome(
              early ? new Digest.Whole("", 0) : Digest.gather(messenger),
              steppingNs / 1e9,
              remarks);
      messenger.sendToAll(OUTCOME, false, out -> RecordCodec.encode(out, outcome));
    }
    return RecordCodec.decode(messenger.take(OUTCOME, 0).body(), Outcome.class);
  }
}
