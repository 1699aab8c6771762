package org.ghostgrid.core.engine;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.ghostgrid.core.agree.Agreement;
import org.ghostgrid.core.checkpoint.CheckpointChannel;
import org.ghostgrid.core.checkpoint.SavedState;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.link.LinkManager;
import org.ghostgrid.core.math.HashKeys;
import org.ghostgrid.core.message.MessageRouter;
import org.ghostgrid.core.observe.CensusCoordinator;
import org.ghostgrid.core.order.TurnStages;
import org.ghostgrid.core.perceive.Perception;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.policy.Clock;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.policy.PeerContext;
import org.ghostgrid.core.policy.StepListener;
import org.ghostgrid.core.policy.WritePolicy;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.report.Recorder;
import org.ghostgrid.core.select.Chooser;
import org.ghostgrid.core.settle.Settlement;
import org.ghostgrid.core.turn.Moment;

/** One peer's steps. Making it makes the initial state, or restores that of a checkpoint. */
public final class StageLoop {
  private final RunSetup setup;
  private final AgentExecutor executor;
  private final Clock clock;
  private final Distribution distribution;
  private final WritePolicy writes;
  private final Perception perception;
  private final Chooser chooser;
  private final TurnStages turns;
  private final Agreement agreement;
  private final Settlement settlement;
  private final CensusCoordinator census;
  private final StepListener listener;
  private final RunSegments segments;
  private final List<StagePlan> stages;
  private final long lineage;
  private long step;

  public StageLoop(RunSetup setup, Messenger messenger, AgentExecutor executor, Recorder recorder) {
    this.setup = setup;
    this.executor = executor;
    stages = setup.plan().stages().stream().filter(stage -> !stage.isSetup()).toList();
    SavedState saved = setup.checkpoints().open(new CheckpointChannel(messenger)).orElse(null);
    step = saved == null ? 0 : saved.totals().step();
    clock = setup.policies().clock().apply(messenger, executor);
    PeerContext context = new PeerContext(messenger, executor, clock, setup.ghostDepth());
    distribution = setup.policies().distribution().apply(context);
    perception = new Perception(context, distribution);
    writes = setup.policies().writes().apply(context);

    LinkManager linkManager = new LinkManager(context);
    settlement = new Settlement(context, distribution, linkManager);
    lineage = InitialPopulation.populate(context, setup, distribution, linkManager, saved);
    agreement =
        new Agreement(
            executor,
            writes.carrier(),
            messenger.meter(),
            new MessageRouter(context, step)::collect);
    chooser = new Chooser(executor, messenger);
    turns = new TurnStages(context, distribution, setup.policies().turnSizes());
    census =
        new CensusCoordinator(
            context,
            setup.checkpoints(),
            setup.agentOutput(),
            recorder,
            setup.ownRows().open(messenger).orElse(null));
    listener = setup.policies().listener().apply(context, distribution);
    if (saved == null) {
      setUp();
    } else {
      census.resume(saved);
    }
    segments = new RunSegments(context, setup, census, lineage, step);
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
    InitialPopulation.renew(executor, setup.initial(), step);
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

  private void setUp() {
    listener.beforeSetup();
    for (StagePlan stage : setup.plan().stages()) {
      if (stage.isSetup() && isDue(stage)) {
        run(stage, writes::decide);
      }
    }
    settlement.recount(layer -> true, step);
    census.begin();
  }

  private void pass(Consumer<Moment> decide) {
    for (StagePlan stage : stages) {
      if (isDue(stage)) {
        run(stage, decide);
      }
    }
    distribution.balance(step).ifPresent(owners -> settlement.reassign(owners, step));
    settlement.recount(layer -> true, step);
    census.observe(step);
  }

  private void run(StagePlan stage, Consumer<Moment> decide) {
    Moment moment = startOf(stage);
    settlement.recount(stage::involves, step);
    perception.perceive(stage, step);
    chooser.choose(moment);
    writes.carrier().begin(moment);
    decide.accept(moment);
    Predicate<LayerPlan<?>> keptCounts = turns.take(moment);
    agreement.agree(moment);
    settlement.settle(stage, step, keptCounts);
    listener.afterStage(step, stage);
  }

  /** All peers read the same census, and so skip a stage alike. */
  private boolean isDue(StagePlan stage) {
    if (!stage.timing().isDueIn(step)) {
      return false;
    }
    if (stage.isSetup() || stage.timing().takesCensus()) {
      settlement.recount(layer -> true, step);
      census.refresh(step);
    }
    try {
      return stage.timing().isAllowedBy(census.values());
    } catch (Throwable e) {
      throw ModelFault.of(e, "in step " + step + ", deciding whether to run stage " + stage.name());
    }
  }

  private void idle() {
    listener.whileIdle(step);
  }

  private Moment startOf(StagePlan stage) {
    long key =
        stage.isSetup()
            ? HashKeys.setup(setup.seed(), stage.index() - stages.size())
            : clock.stageKey(HashKeys.stage(setup.seed(), step, stage.index()));
    return new Moment(
        step, stage, key, 0, HashKeys.Phase.TURN, census.values(), lineage, distribution.home());
  }
}
