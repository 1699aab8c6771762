package org.ghostgrid.core.engine;

import com.esotericsoftware.kryo.io.Input;
import java.util.Objects;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.plan.Totals;
import org.ghostgrid.core.policy.Clock;
import org.ghostgrid.core.post.Draft;
import org.ghostgrid.core.post.Letter;
import org.ghostgrid.core.post.Post;
import org.ghostgrid.core.post.Topic;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.report.Recorder;
import org.ghostgrid.core.turn.Crew;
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

  private final Crew crew;
  private final Clock clock;
  private final Post post;
  private final Recorder recorder;
  private final Setup.AgentOutput agentOutput;
  private final Survey survey;
  private final Ledger ledger;
  private final AgentExport export;
  private @Nullable Totals census;
  private boolean stop;
  private long steppingNs;
  private long resumedNs;

  Observer(Crew crew, Clock clock, Post post, Recorder recorder, Setup.AgentOutput agentOutput) {
    this.crew = crew;
    this.clock = clock;
    this.post = post;
    this.recorder = recorder;
    this.agentOutput = agentOutput;
    survey = new Survey(crew, post.meter(), post.self());
    ledger = new Ledger(crew.plan());
    export = new AgentExport(crew.stores(), post, recorder);
    observe(0);
  }

  Totals census() {
    return Objects.requireNonNull(census);
  }

  boolean saysStop() {
    return stop;
  }

  void observe(long step) {
    Draft draft = new Draft(SURVEY);
    survey.write(draft.body(), step);
    post.send(0, draft);
    if (post.self() == 0) {
      publish(ledger.join(clock.collect(SURVEY, 0, post.peers())));
    }
    clock.collect(CENSUS, 0, 1).forEach(this::readCensus);
    steppingNs += step == 0 ? 0 : System.nanoTime() - resumedNs;
    if (agentOutput.isDueAt(step)) {
      export.run(step, false);
    }
    resumedNs = System.nanoTime();
  }

  private void publish(Ledger.Entry entry) {
    for (int peer = 0; peer < post.peers(); peer++) {
      Draft draft = new Draft(CENSUS, entry.stop());
      entry.totals().write(draft.body());
      post.send(peer, draft);
    }
    // After the census, so that the others step on while this peer writes.
    recorder.step(entry.report());
  }

  private void readCensus(Letter letter) {
    census = Totals.read(letter.body(), crew.plan().species().size(), crew.plan().sums().size());
    stop |= letter.flag();
  }

  Outcome finish(long steps) {
    if (agentOutput.atEnd()) {
      export.run(steps, true);
    }
    Digest.send(crew, post);
    if (post.self() == 0) {
      Outcome outcome = ledger.outcome(Digest.gather(post), steps, steppingNs / 1e9);
      for (int peer = 0; peer < post.peers(); peer++) {
        Draft draft = new Draft(OUTCOME);
        OUTCOME_CODEC.write(draft.body(), outcome);
        post.send(peer, draft);
      }
    }
    Input in = post.take(OUTCOME, 0).body();
    return (Outcome) OUTCOME_CODEC.read(in);
  }
}
