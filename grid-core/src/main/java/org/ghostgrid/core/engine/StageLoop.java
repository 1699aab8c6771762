package org.ghostgrid.core.engine;

import java.util.function.Consumer;
import org.ghostgrid.core.agree.Agreement;
import org.ghostgrid.core.checkpoint.Parley;
import org.ghostgrid.core.checkpoint.Saved;
import org.ghostgrid.core.link.Linkage;
import org.ghostgrid.core.math.Keys;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.policy.Clock;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.policy.Node;
import org.ghostgrid.core.policy.Onlooker;
import org.ghostgrid.core.policy.Writes;
import org.ghostgrid.core.post.Post;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.report.Recorder;
import org.ghostgrid.core.turn.Crew;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.work.Workers;

/** One peer's steps. Making it makes the initial state, or restores that of a checkpoint. */
public final class StageLoop {
  private final Setup setup;
  private final Crew crew;
  private final Clock clock;
  private final Distribution distribution;
  private final Writes writes;
  private final Perception perception;

  private final Agreement agreement;
  private final Settlement settlement;
  private final Observer observer;
  private final Onlooker onlooker;
  private final Itinerary itinerary;
  private final long lineage;
  private long step;

  public StageLoop(Setup setup, Post post, Workers workers, Recorder recorder) {
    this.setup = setup;
    Saved saved = setup.checkpoints().open(new Parley(post)).orElse(null);
    step = saved == null ? 0 : saved.books().step();
    crew = new Crew(setup.plan(), workers);
    clock = setup.policies().clock().apply(post, crew);
    Node node = new Node(post, crew, clock, setup.ghostDepth());
    distribution = setup.policies().distribution().apply(node);
    perception = new Perception(node, distribution);
    writes = setup.policies().writes().apply(node);

    Linkage linkage = new Linkage(node);
    settlement = new Settlement(node, distribution, linkage);
    lineage = Beginning.populate(node, setup, distribution.share(), linkage, saved);
    agreement =
        new Agreement(crew, writes.courier(), post.meter(), new PostOffice(node, step)::collect);
    observer = new Observer(node, setup, recorder, saved == null ? null : saved.books());
    itinerary = new Itinerary(node, setup, observer, lineage, step);
    onlooker = setup.policies().onlooker().apply(node, distribution);
    onlooker.afterStep(step);
  }

  /** Whether there is one in this leg, which ends at a checkpoint or at the end of the run. */
  public boolean hasNextStep() {
    return itinerary.hasStepAfter(step);
  }

  long lastStep() {
    return step;
  }

  public void step() {
    step++;
    pass(writes::decide);
    onlooker.afterStep(step);
    if (!clock.tick(step, this::idle)) {
      itinerary.cutLeg();
    }
  }

  /** Waits until nothing is in flight, saves if it is time to, and says whether to step on. */
  public boolean endLeg() {
    settlement.keepAll();
    clock.drain(this::pass, this::idle);
    settlement.letGo();
    return itinerary.endLeg(step);
  }

  public Outcome finish() {
    onlooker.atEnd(step);
    return observer.finish(itinerary.stoppedEarly());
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
    observer.observe(step);
  }

  private void idle() {
    onlooker.whileIdle(step);
  }

  private Moment startOf(StagePlan stage) {
    long key = clock.stageKey(Keys.stage(setup.seed(), step, stage.index()));
    return new Moment(
        step, stage, key, 0, Keys.Phase.TURN, observer.census(), lineage, distribution.home());
  }
}
