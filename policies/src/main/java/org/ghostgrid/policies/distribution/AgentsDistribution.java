package org.ghostgrid.policies.distribution;

import com.esotericsoftware.kryo.io.Input;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.policy.Node;
import org.ghostgrid.core.post.Letter;
import org.ghostgrid.core.post.Outbox;
import org.ghostgrid.core.post.Topic;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.start.Share;

/**
 * Every peer has the whole world and a share of the agents, which stay with it wherever they go.
 * Before ghosts are sent, peers tell each other where their agents can see.
 */
public final class AgentsDistribution implements Distribution {
  private static final Topic COVERAGE = Topic.of(Topic.Kind.COVERAGE);

  private final Node node;
  private final Share share;
  private final LongFunction<Optional<Reassignment>> balancer;
  private final List<Watchers> watchers;

  public AgentsDistribution(Node node, Shares shares, Balancing balancing) {
    this(node, shares.of(node.post().self()), shares.balancer(node, balancing)::balance);
  }

  /** With the agents placed by their links, and regrouped every so many steps; 0 for never. */
  public AgentsDistribution(Node node, Placement placement, long every) {
    this(
        node,
        placement.shareOf(node.post().self(), node.crew().plan().space()),
        new Regrouping(node, every)::balance);
  }

  private AgentsDistribution(
      Node node, Share share, LongFunction<Optional<Reassignment>> balancer) {
    this.node = node;
    this.share = share;
    this.balancer = balancer;
    watchers =
        node.crew().plan().stored().stream().map(species -> new Watchers(node, species)).toList();
  }

  @Override
  public Share share() {
    return share;
  }

  @Override
  public Rect home() {
    return node.crew().plan().space().bounds();
  }

  @Override
  public int ownerOf(double x, double y) {
    return node.post().self();
  }

  @Override
  public void prepare(StagePlan stage) {
    if (node.post().peers() == 1) {
      return;
    }
    Outbox outbox = new Outbox(COVERAGE);
    for (SpeciesPlan<?> species : node.crew().plan().stored()) {
      if (stage.hasSightOn(species)) {
        watchers.get(species.index()).announce(outbox);
      }
    }
    for (Letter letter : node.clock().exchange(outbox).letters()) {
      Input in = letter.body();
      while (!in.end()) {
        watchers.get(in.readVarInt(true)).hear(letter.from(), in);
      }
    }
  }

  @Override
  public Audience audience(SpeciesPlan<?> species) {
    return watchers.get(species.index()).audience();
  }

  @Override
  public Optional<Reassignment> balance(long step) {
    return balancer.apply(step);
  }
}
