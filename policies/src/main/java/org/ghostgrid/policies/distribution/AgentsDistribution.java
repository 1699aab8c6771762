package org.ghostgrid.policies.distribution;

import com.esotericsoftware.kryo.io.Input;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.ghostgrid.core.exchange.Outbox;
import org.ghostgrid.core.exchange.Packet;
import org.ghostgrid.core.exchange.Topic;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.start.PeerShare;

/**
 * Every peer has the whole world and a share of the agents, which stay with it wherever they go.
 * Before ghosts are sent, peers tell each other where their agents can see.
 */
public final class AgentsDistribution implements Distribution {
  private static final Topic COVERAGE = Topic.of(Topic.Kind.COVERAGE);

  private final PeerContext context;
  private final Supplier<PeerShare> share;
  private final LongFunction<Optional<Reassignment>> balancer;
  private final List<SightCoverage> coverage;

  public AgentsDistribution(PeerContext context, AgentDivision shares, BalanceSchedule schedule) {
    this(context, () -> shares.of(context.self()), shares.balancer(context, schedule)::balance);
  }

  /** With the agents placed by their links, and regrouped every so many steps; 0 for never. */
  public AgentsDistribution(PeerContext context, GraphPlacement placement, long every) {
    this(context, () -> placement.shareOf(context), new GraphBalancer(context, every)::balance);
  }

  private AgentsDistribution(
      PeerContext context,
      Supplier<PeerShare> share,
      LongFunction<Optional<Reassignment>> balancer) {
    this.context = context;
    this.share = share;
    this.balancer = balancer;
    coverage =
        context.plan().stored().stream()
            .map(species -> new SightCoverage(context, species))
            .toList();
  }

  @Override
  public PeerShare share() {
    return share.get();
  }

  @Override
  public Rect home() {
    return context.plan().space().bounds();
  }

  @Override
  public Rect homeOf(int peer) {
    return home();
  }

  @Override
  public List<Integer> peersWithin(double distance) {
    return IntStream.range(0, context.peers())
        .filter(peer -> peer != context.self())
        .boxed()
        .toList();
  }

  @Override
  public int ownerOf(double x, double y) {
    return context.self();
  }

  @Override
  public void prepare(StagePlan stage) {
    if (context.peers() == 1) {
      return;
    }
    Outbox outbox = new Outbox(COVERAGE);
    for (SpeciesPlan<?> species : context.plan().stored()) {
      if (stage.hasSightOn(species)) {
        coverage.get(species.index()).announce(outbox);
      }
    }
    for (Packet packet : context.clock().exchange(outbox).packets()) {
      Input in = packet.body();
      while (!in.end()) {
        coverage.get(in.readVarInt(true)).hear(packet.from(), in);
      }
    }
  }

  @Override
  public Audience audience(SpeciesPlan<?> species) {
    return coverage.get(species.index()).audience();
  }

  @Override
  public Optional<Reassignment> balance(long step) {
    return balancer.apply(step);
  }
}
