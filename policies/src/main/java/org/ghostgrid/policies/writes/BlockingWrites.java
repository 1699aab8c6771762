package org.ghostgrid.policies.writes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.ghostgrid.core.agree.Courier;
import org.ghostgrid.core.agree.Judge;
import org.ghostgrid.core.math.Keys.Phase;
import org.ghostgrid.core.plan.RequestPlan;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.policy.Node;
import org.ghostgrid.core.policy.Writes;
import org.ghostgrid.core.post.Draft;
import org.ghostgrid.core.post.Letter;
import org.ghostgrid.core.post.Post;
import org.ghostgrid.core.post.Topic;
import org.ghostgrid.core.store.Tags;
import org.ghostgrid.core.turn.Ask;
import org.ghostgrid.core.turn.AskCodec;
import org.ghostgrid.core.turn.Crew;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.turn.Turn;

/**
 * Each request is settled against its target's live state before the next agent takes its turn, as
 * in a one-at-a-time simulator. So in a stage with requests, a peer's turns go on one thread.
 *
 * <p>A peer serves the others whenever it waits, and until all have taken their turns. Serving
 * never waits, so there is no deadlock. Proposals, and what handlers ask after a peer's last turn,
 * are left to the usual rounds. It needs the strong clock.
 */
public final class BlockingWrites implements Writes {
  private static final Topic CALL = Topic.of(Topic.Kind.CALL);
  private static final Topic ANSWER = Topic.of(Topic.Kind.ANSWER);
  private static final Topic DONE = Topic.of(Topic.Kind.TURNS_DONE);

  /** How many turns may pass between two looks at the network. */
  private static final int POLL_TURNS = 8;

  private final Node node;
  private final Crew crew;
  private final Post post;
  private final List<Ask> proposals = new ArrayList<>();
  private int turns;

  /** Gives each piece of code its own dice. Negative, so as not to meet the usual rounds. */
  private int call;

  public BlockingWrites(Node node) {
    if (node.clock().leavesInFlight()) {
      throw new IllegalArgumentException("blocking writes need the strong clock");
    }
    this.node = node;
    crew = node.crew();
    post = node.post();
  }

  @Override
  public Courier courier() {
    return node.clock().courier();
  }

  @Override
  public void decide(Moment moment) {
    if (moment.stage().deliversMail()
        || moment.stage().interactions().stream().noneMatch(RequestPlan.class::isInstance)) {
      crew.decide(moment);
      return;
    }
    call = 0;
    List<Ask> messages = crew.leavings().get(0).messages();
    int firstMessage = messages.size();
    crew.decideOneByOne(moment, () -> afterTurn(moment));
    for (int peer = 0; peer < post.peers(); peer++) {
      post.send(peer, new Draft(DONE));
    }
    for (int peer = 0; peer < post.peers(); peer++) {
      serveUntil(DONE, peer, moment);
    }
    crew.leavings().get(0).asks().addAll(proposals);
    proposals.clear();
    // Turns and handlers ran interleaved, so only this list knows the order of sending.
    for (int k = firstMessage; k < messages.size(); k++) {
      messages.set(k, messages.get(k).sentInTurns(k));
    }
  }

  private void afterTurn(Moment moment) {
    if (++turns % POLL_TURNS == 0 && post.peers() > 1) {
      post.fetch();
      serve(moment);
    }
    while (!crew.leavings().get(0).asks().isEmpty()) {
      crew.takeAsks().forEach(ask -> settle(ask, moment));
    }
  }

  private void settle(Ask ask, Moment moment) {
    if (ask.isProposal()) {
      proposals.add(ask);
      return;
    }
    post.meter().asked(1);
    if (Tags.isOwned(ask.targetTag)) {
      run(moment, Phase.JUDGE, ask.kind.target(), ask.targetIndex, ask, Judge::judge);
    } else {
      int owner = Tags.ownerOf(ask.targetTag);
      Draft draft = new Draft(CALL);
      AskCodec.writePlaced(draft.body(), ask, crew);
      post.send(owner, draft);
      post.meter().askedAcross();
      ask.answer =
          AskCodec.readVerdict(serveUntil(ANSWER, owner, moment).body(), ask.kind.answer());
    }
    if (ask.hasContinuation()) {
      run(moment, Phase.REPLY, ask.kind.asker(), ask.askerIndex, ask, Judge::reply);
    }
  }

  private Letter serveUntil(Topic topic, int peer, Moment moment) {
    serve(moment);
    while (!post.hasFiled(topic, peer)) {
      post.await(peer, Post.PATIENCE_NS);
      serve(moment);
    }
    return post.take(topic, peer);
  }

  private void serve(Moment moment) {
    for (Letter letter : post.takeFiled(CALL)) {
      Ask ask = AskCodec.readPlaced(letter.body(), crew);
      run(moment, Phase.JUDGE, ask.kind.target(), ask.targetIndex, ask, Judge::judge);
      Draft draft = new Draft(ANSWER);
      AskCodec.writeVerdict(draft.body(), ask.answer, ask.kind.answer());
      post.send(letter.from(), draft);
    }
  }

  private void run(
      Moment moment,
      Phase phase,
      SpeciesPlan<?> species,
      int agent,
      Ask ask,
      BiConsumer<Turn, Ask> code) {
    crew.work(
        0, moment.in(--call, phase), crew.store(species), turn -> code.accept(turn.at(agent), ask));
  }
}
