package org.ghostgrid.core.engine;

import java.util.List;
import java.util.Objects;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.plan.Plan;
import org.ghostgrid.core.plan.Totals;
import org.ghostgrid.core.policy.Node;
import org.ghostgrid.core.post.Channel;
import org.ghostgrid.core.post.Draft;
import org.ghostgrid.core.post.Letter;
import org.ghostgrid.core.post.Post;
import org.ghostgrid.core.post.Topic;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.report.Recorder;
import org.jspecify.annotations.Nullable;

/**
 * Ends a step: every peer sends peer 0 its survey, and peer 0 records the whole and sends back the
 * census, flagged if the model says to stop.
 */
final class Observer {
  private static final Topic SURVEY = Topic.of(Topic.Kind.SURVEY);
  private static final Topic CENSUS = Topic.of(Topic.Kind.CENSUS);
  private static final Topic OUTCOME = Topic.of(Topic.Kind.OUTCOME);
  private static final RecordCodec OUTCOME_CODEC = RecordCodec.of(Outcome.class);

  private final Node node;
  private final Post post;
  private final Plan plan;
  private final Recorder recorder;
  private final Setup.AgentOutput agentOutput;
  private final Surveyor surveyor;
  private final Ledger ledger;
  private final AgentExport export;
  private @Nullable Totals census;
  private boolean stop;
  private long surveyedStep = -1;
  private long steppingNs;
  private long resumedNs;

  Observer(Node node, Setup setup, Recorder recorder) {
    this.node = node;
    this.recorder = recorder;
    post = node.post();
    plan = setup.plan();
    agentOutput = setup.agentOutput();
    surveyor = new Surveyor(node);
    // The last row is to show the final state, so it must wait for whatever is in flight.
    ledger =
        new Ledger(
            plan,
            post.peers(),
            Math.max(0, setup.steps() - (node.clock().leavesInFlight() ? 1 : 0)));
    export = new AgentExport(node.crew(), post, recorder);
    // Under any clock, all peers start together, and with a census.
    takeCensus(0, post);
    exportIfDue(0);
  }

  Totals census() {
    return Objects.requireNonNull(census);
  }

  boolean saysStop() {
    return stop;
  }

  void observe(long step) {
    takeCensus(step, node.clock());
    steppingNs += nowNs() - resumedNs;
    exportIfDue(step);
  }

  private void exportIfDue(long step) {
    if (agentOutput.isDueAt(step)) {
      export.run(step, false);
    }
    resumedNs = nowNs();
  }

  /** By a clock that stands still during pauses, pictures and checkpoints. */
  private long nowNs() {
    return System.nanoTime() - post.meter().asideNs();
  }

  private void takeCensus(long step, Channel channel) {
    // A peer that has finished, and only serves, speaks up when something has changed.
    if (step > surveyedStep || post.meter().sawChange()) {
      sendSurvey(step, channel);
    }
    if (post.self() == 0) {
      for (Survey survey : collectSurveys(channel)) {
        ledger.enter(survey).ifPresent(entry -> publish(entry, channel));
      }
    }
    channel.collect(CENSUS, 0, 1).forEach(this::readCensus);
  }

  private void sendSurvey(long step, Channel channel) {
    Draft draft = new Draft(SURVEY);
    surveyor.survey(step).write(draft.body());
    channel.send(0, draft);
    surveyedStep = step;
  }

  private List<Survey> collectSurveys(Channel channel) {
    return channel.collect(SURVEY, 0, post.peers()).stream()
        .map(letter -> Survey.read(letter.body(), plan))
        .toList();
  }

  private void publish(Ledger.Entry entry, Channel channel) {
    for (int peer = 0; peer < post.peers(); peer++) {
      Draft draft = new Draft(CENSUS, entry.stop());
      entry.totals().write(draft.body());
      channel.send(peer, draft);
    }
    // After the census, so that the others step on while this peer writes.
    recorder.step(entry.report());
  }

  private void readCensus(Letter letter) {
    census = Totals.read(letter.body(), plan.species().size(), plan.sums().size());
    stop |= letter.flag();
  }

  Outcome finish(long step) {
    if (node.clock().leavesInFlight()) {
      sendSurvey(step, post);
      if (post.self() == 0) {
        ledger.close(collectSurveys(post)).ifPresent(entry -> recorder.step(entry.report()));
      }
    }
    if (agentOutput.atEnd()) {
      export.run(ledger.lastRow(), true);
    }
    Digest.send(node.crew(), post);
    if (post.self() == 0) {
      Outcome outcome = ledger.outcome(Digest.gather(post), steppingNs / 1e9);
      for (int peer = 0; peer < post.peers(); peer++) {
        Draft draft = new Draft(OUTCOME);
        OUTCOME_CODEC.write(draft.body(), outcome);
        post.send(peer, draft);
      }
    }
    return (Outcome) OUTCOME_CODEC.read(post.take(OUTCOME, 0).body());
  }
}
