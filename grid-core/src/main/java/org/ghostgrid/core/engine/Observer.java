package org.ghostgrid.core.engine;

import com.esotericsoftware.kryo.io.Input;
import java.util.List;
import java.util.Objects;
import org.ghostgrid.core.checkpoint.Books;
import org.ghostgrid.core.checkpoint.Checkpoints;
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
 * census, flagged if the model says to stop. A peer's wish to <em>halt</em>, which is to save and
 * stop, rides along both ways.
 */
final class Observer {
  private static final Topic SURVEY = Topic.of(Topic.Kind.SURVEY);
  private static final Topic CENSUS = Topic.of(Topic.Kind.CENSUS);
  private static final Topic MEETING = new Topic(Topic.Kind.CENSUS, 1);
  private static final Topic OUTCOME = Topic.of(Topic.Kind.OUTCOME);
  private static final RecordCodec OUTCOME_CODEC = RecordCodec.of(Outcome.class);

  /**
   * Where the peers stand after a drain.
   *
   * @param goal if they are not level, the first step at which they can be
   */
  record Meeting(boolean isLevel, long slowest, long goal) {}

  private final Node node;
  private final Checkpoints checkpoints;
  private final Post post;
  private final Plan plan;
  private final Recorder recorder;
  private final Setup.AgentOutput agentOutput;
  private final Surveyor surveyor;
  private final Ledger ledger;
  private final AgentExport export;
  private @Nullable Totals census;
  private boolean stop;
  private boolean halt;
  private boolean wishTold;

  /** On peer 0, whether any peer has wished to halt. */
  private boolean wishHeard;

  private long surveyedStep = -1;
  private long steppingNs;
  private long resumedNs;

  Observer(Node node, Setup setup, Recorder recorder, @Nullable Books resumed) {
    checkpoints = setup.checkpoints();
    this.node = node;
    this.recorder = recorder;
    post = node.post();
    plan = setup.plan();
    agentOutput = setup.agentOutput();
    surveyor = new Surveyor(node);
    ledger = new Ledger(plan, post.peers());
    export = new AgentExport(node.crew(), post, recorder);
    // Under any clock, all peers start together, and with a census.
    if (resumed == null) {
      takeCensus(0, post);
      exportIfDue(0);
    } else {
      resume(resumed);
    }
  }

  private void resume(Books books) {
    sendSurvey(books.step(), post);
    if (post.self() == 0) {
      ledger.resume(books, collectSurveys(post));
      sendCensus(books.census(), false, post);
    }
    readCensus(post.take(CENSUS, 0));
    steppingNs = books.steppingNs();
    resumedNs = nowNs();
  }

  /** The row that ends a leg is to show the state as saved, so it waits for what is in flight. */
  void headFor(long legEnd) {
    ledger.openUpTo(legEnd - (node.clock().leavesInFlight() ? 1 : 0));
  }

  Books books(long lineage) {
    return ledger.books(census(), lineage, steppingNs);
  }

  boolean saysHalt() {
    return halt;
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
    if (step > surveyedStep
        || post.meter().sawChange()
        || (!wishTold && checkpoints.isAskedToStop())) {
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
    wishTold = checkpoints.isAskedToStop();
    Draft draft = new Draft(SURVEY, wishTold);
    surveyor.survey(step).write(draft.body());
    channel.send(0, draft);
    surveyedStep = step;
  }

  private List<Survey> collectSurveys(Channel channel) {
    List<Letter> letters = channel.collect(SURVEY, 0, post.peers());
    wishHeard |= letters.stream().anyMatch(Letter::flag);
    return letters.stream().map(letter -> Survey.read(letter.body(), plan)).toList();
  }

  /** Straight to each peer, since an onlooker's orders count on going ahead of it on one wire. */
  private void sendCensus(Totals totals, boolean stops, Channel channel) {
    for (int peer = 0; peer < post.peers(); peer++) {
      Draft draft = new Draft(CENSUS, stops);
      draft.body().writeBoolean(wishHeard);
      totals.write(draft.body());
      channel.send(peer, draft);
    }
  }

  private void publish(Ledger.Entry entry, Channel channel) {
    sendCensus(entry.totals(), entry.stop(), channel);
    // After the census, so that the others step on while this peer writes.
    recorder.step(entry.report());
  }

  private void readCensus(Letter letter) {
    halt |= letter.body().readBoolean();
    census = Totals.read(letter.body(), plan.species().size(), plan.sums().size());
    stop |= letter.flag();
  }

  /** After a drain, brings the books up to date. In lockstep they always are. */
  Meeting meet(long step, long legEnd) {
    if (!node.clock().leavesInFlight()) {
      return new Meeting(true, step, step);
    }
    sendSurvey(step, post);
    if (post.self() == 0) {
      chair(legEnd);
    }
    Letter letter = post.take(MEETING, 0);
    Input in = letter.body();
    post.takeFiled(CENSUS).forEach(this::readCensus);
    return new Meeting(letter.flag(), in.readVarLong(true), in.readVarLong(true));
  }

  private void chair(long legEnd) {
    ledger.absorb(collectSurveys(post));
    long slowest = ledger.steps().getMin();
    boolean level = slowest == legEnd || ledger.isStopped();
    if (level) {
      ledger.close().ifPresent(entry -> publish(entry, post));
    }
    // A row that was drawn up with something in flight cannot end a leg.
    long goal = Math.max(ledger.steps().getMax(), ledger.lastRow() + 1);
    for (int peer = 0; peer < post.peers(); peer++) {
      Draft draft = new Draft(MEETING, level);
      draft.body().writeVarLong(slowest, true);
      draft.body().writeVarLong(goal, true);
      post.send(peer, draft);
    }
  }

  /** A run that stopped early has no final state, and so no digest. */
  Outcome finish(boolean early) {
    if (!early) {
      if (agentOutput.atEnd()) {
        export.run(ledger.lastRow(), true);
      }
      Digest.send(node.crew(), post);
    }
    if (post.self() == 0) {
      Outcome outcome =
          ledger.outcome(early ? new Digest.Whole("", 0) : Digest.gather(post), steppingNs / 1e9);
      for (int peer = 0; peer < post.peers(); peer++) {
        Draft draft = new Draft(OUTCOME);
        OUTCOME_CODEC.write(draft.body(), outcome);
        post.send(peer, draft);
      }
    }
    return (Outcome) OUTCOME_CODEC.read(post.take(OUTCOME, 0).body());
  }
}
