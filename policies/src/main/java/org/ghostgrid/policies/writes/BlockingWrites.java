package org.ghostgrid.policies.writes;

import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.core.agree.Courier;
import org.ghostgrid.core.math.Keys.Phase;
import org.ghostgrid.core.plan.RequestPlan;
import org.ghostgrid.core.policy.Node;
import org.ghostgrid.core.policy.Writes;
import org.ghostgrid.core.post.Draft;
import org.ghostgrid.core.post.Letter;
import org.ghostgrid.core.post.Post;
import org.ghostgrid.core.post.Topic;
import org.ghostgrid.core.store.Tags;
import org.ghostgrid.core.turn.Ask;
import org.ghostgrid.core.turn.AskCodec;
import org.ghostgrid.core.turn.AskTable;
import org.ghostgrid.core.turn.AskTableCodec;
import org.ghostgrid.core.turn.Crew;
import org.ghostgrid.core.turn.Handlers;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.work.IntList;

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

  private record Proposal(Ask ask, int proposer, int target) {}

  private final Node node;
  private final Crew crew;
  private final Post post;
  private final List<Proposal> proposals = new ArrayList<>();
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
    List<AskTable> mail = crew.unsentMail();
    int firstMessage = mail.isEmpty() ? 0 : mail.get(0).size();
    crew.decideOneByOne(moment, () -> afterTurn(moment));
    for (int peer = 0; peer < post.peers(); peer++) {
      post.send(peer, new Draft(DONE));
    }
    for (int peer = 0; peer < post.peers(); peer++) {
      serveUntil(DONE, peer, moment);
    }
    AskTable asks = crew.outputs().get(0).asks(moment.stage());
    proposals.forEach(held -> asks.add(held.ask, held.proposer, held.target));
    proposals.clear();
    // Turns and handlers ran interleaved, so only this table knows the order of sending.
    for (int row = firstMessage; !mail.isEmpty() && row < mail.get(0).size(); row++) {
      mail.get(0).setSentInTurns(row, row);
    }
  }

  private void afterTurn(Moment moment) {
    if (++turns % POLL_TURNS == 0 && post.peers() > 1) {
      post.fetch();
      serve(moment);
    }
    while (crew.outputs().get(0).asks(moment.stage()).size() > 0) {
      AskTable asks = crew.takeAsks(moment.stage());
      for (int row = 0; row < asks.size(); row++) {
        settle(asks, row, moment);
      }
    }
  }

  private void settle(AskTable asks, int row, Moment moment) {
    if (asks.isProposal(row)) {
      proposals.add(new Proposal(asks.get(row), asks.asker[row], asks.target[row]));
      return;
    }
    post.meter().asked(1);
    int tag = crew.targetTag(asks, row);
    if (Tags.isOwned(tag)) {
      run(moment, Phase.JUDGE, asks, row);
    } else {
      Draft draft = new Draft(CALL);
      AskTableCodec.writePlaced(draft.body(), asks, IntList.range(row, row + 1), crew);
      post.send(Tags.ownerOf(tag), draft);
      post.meter().askedAcross(1);
      Record answer =
          AskCodec.readVerdict(
              serveUntil(ANSWER, Tags.ownerOf(tag), moment).body(), asks.kind(row).answer());
      if (answer != null) {
        asks.setAnswer(row, answer);
      }
    }
    if (asks.hasContinuation(row)) {
      run(moment, Phase.REPLY, asks, row);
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
      AskTable calls = new AskTable(moment.stage());
      int row = AskTableCodec.readPlaced(letter.body(), calls, crew);
      run(moment, Phase.JUDGE, calls, row);
      Draft draft = new Draft(ANSWER);
      AskCodec.writeVerdict(draft.body(), calls.answer(row), calls.kind(row).answer());
      post.send(letter.from(), draft);
    }
  }

  /** Runs the code of one end, if that is alive. */
  private void run(Moment moment, Phase phase, AskTable asks, int row) {
    Handlers handlers = crew.code().handlers(moment.stage())[asks.kindIndex(row)];
    boolean judges = phase == Phase.JUDGE;
    crew.work(
        0,
        moment.in(--call, phase),
        crew.store(judges ? asks.kind(row).target() : asks.kind(row).asker()),
        turn -> {
          if (!turn.at(judges ? asks.target[row] : asks.asker[row]).isAlive()) {
            return;
          }
          if (judges) {
            handlers.judge(turn, asks, row);
          } else {
            handlers.reply(turn, asks, row);
          }
        });
  }
}
