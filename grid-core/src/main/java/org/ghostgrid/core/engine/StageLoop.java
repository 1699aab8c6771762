package org.ghostgrid.core.engine;

import java.util.function.Consumer;
import org.ghostgrid.core.agree.Agreement;
import org.ghostgrid.core.checkpoint.CheckpointChannel;
import org.ghostgrid.core.checkpoint.SavedState;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.link.LinkManager;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.message.MessageRouter;
import org.ghostgrid.core.observe.CensusCoordinator;
import org.ghostgrid.core.perceive.Perception;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.policy.Clock;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.policy.StepListener;
import org.ghostgrid.core.policy.WritePolicy;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.report.Recorder;
import org.ghostgrid.core.settle.Settlement;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.work.Workers;

/** One peer's steps. Making it makes the initial state, or restores that of a checkpoint. */
public final class StageLoop {
  private final RunSetup setup;
  private final AgentExecutor executor;
  private final Clock clock;
  private final Distribution distribution;
  private final WritePolicy writes;
  private final Perception perception;

  private final Agreement agreement;
  private final Settlement settlement;
  private final CensusCoordinator census;
  private final StepListener listener;
  private final RunSegments segments;
  private final long lineage;
  private long step;

  public StageLoop(RunSetup setup, Messenger messenger, Workers workers, Recorder recorder) {
    this.setup = setup;
    SavedState saved = setup.checkpoints().open(new CheckpointChannel(messenger)).orElse(null);
    step = saved == null ? 0 : saved.totals().step();
    executor = new AgentExecutor(setup.plan(), workers);
    clock = setup.policies().clock().apply(messenger, executor);
    PeerContext context = new PeerContext(messenger, executor, clock, setup.ghostDepth());
    distribution = setup.policies().distribution().apply(context);
    perception = new Perception(context, distribution);
    writes = setup.policies().writes().apply(context);

    LinkManager linkManager = new LinkManager(context);
    settlement = new Settlement(context, distribution, linkManager);
    lineage = InitialPopulation.populate(context, setup, distribution.share(), linkManager, saved);
    agreement =
        new Agreement(
            executor,
            writes.carrier(),
            messenger.meter(),
            new MessageRouter(context, step)::collect);
    census =
        new CensusCoordinator(
            context,
            setup.checkpoints(),
            setup.agentOutput(),
            recorder,
            saved == null ? null : saved.totals());
    segments = new RunSegments(context, setup, census, lineage, step);
    listener = setup.policies().listener().apply(context, distribution);
    listener.afterStep(step);
  }

  /** Whether there is one in this segment, which ends at a checkpoint or at the end of the run. */
  public boolean hasNextStep() {
    return segments.hasStepAfter(step);
  }

  long lastStep() {
    return step;
  }

  public void step() {
    step++;
    pass(writes::decide);
    listener.afterStep(step);
    if (!clock.tick(step, this::idle)) {
      segments.cutSegment();
    }
  }

  /** Waits until nothing is in flight, saves if it is time to, and says whether to step on. */
  public boolean endSegment() {
    settlement.keepAll();
    clock.drain(this::pass, this::idle);
    settlement.letGo();
    return segments.endSegment(step);
  }

  public Outcome finish() {
    listener.atEnd(step);
    return census.finish(segments.stoppedEarly());
  }

  private void pass(Consumer<Moment> decide) {
    for (StagePlan stage : setup.plan().stages()) {
      Moment moment = startOf(stage);
      perception.perceive(stage);
      decide.accept(moment);

      agreement.agree(moment);
      settlement.settle(stage, step);
    }
    distribution.balance(step).ifPresent(owners -> settlement.reassign(owners, step));
    census.observe(step);
  }

  private void idle() {
    listener.whileIdle(step);
  }

  private Moment startOf(StagePlan stage) {
    long key = clock.stageKey(HashKeys.stage(setup.seed(), step, stage.index()));
    return new Moment(
        step, stage, key, 0, HashKeys.Phase.TURN, census.values(), lineage, distribution.home());
  }
}
