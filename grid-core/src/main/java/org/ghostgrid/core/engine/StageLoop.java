package org.ghostgrid.core.engine;

import java.util.function.Consumer;
import org.ghostgrid.core.agree.Agreement;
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
import org.ghostgrid.core.start.Founding;
import org.ghostgrid.core.start.InitialLinks;
import org.ghostgrid.core.turn.Crew;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.work.Workers;

/** One peer's steps. Making it makes the initial population, and observes it as step 0. */
public final class StageLoop {
  private final Setup setup;
  private final Crew crew;
  private final Clock clock;
  private final Distribution distribution;
  private final Writes writes;
  private final Perception perception;
  private final PostOffice postOffice;
  private final Agreement agreement;
  private final Settlement settlement;
  private final Observer observer;
  private final Onlooker onlooker;
  private final long lineage;
  private long step;

  public StageLoop(Setup setup, Post post, Workers workers, Recorder recorder) {
    this.setup = setup;
    crew = new Crew(setup.plan(), workers);
    clock = setup.policies().clock().apply(post, crew);
    Node node = new Node(post, crew, clock, setup.ghostDepth());
    distribution = setup.policies().distribution().apply(node);
    perception = new Perception(node, distribution);
    writes = setup.policies().writes().apply(node);
    postOffice = new PostOffice(node);
    agreement = new Agreement(crew, writes.courier(), post.meter());
    Linkage linkage = new Linkage(node);
    settlement = new Settlement(node, distribution, linkage);
    lineage =
        new Founding(
                crew.plan().space(), crew.stores(), workers, distribution.share(), setup.seed())
            .populate(setup.initial());
    linkage.found(new InitialLinks(setup.plan(), setup.initial(), setup.seed()));
    observer = new Observer(node, setup, recorder);
    onlooker = setup.policies().onlooker().apply(node, distribution);
    onlooker.afterStep(step);
  }

  public boolean hasNextStep() {
    return step < setup.steps() && !observer.saysStop();
  }

  public void step() {
    step++;
    pass(writes::decide);
    onlooker.afterStep(step);
    clock.tick(step);
  }

  public Outcome finish() {
    settlement.keepAll();
    clock.drain(() -> pass(crew::rest));
    onlooker.atEnd(step);
    return observer.finish(step);
  }

  private void pass(Consumer<Moment> decide) {
    for (StagePlan stage : setup.plan().stages()) {
      Moment moment = startOf(stage);
      perception.perceive(stage);
      decide.accept(moment);
      postOffice.dispatch(stage, step);
      agreement.agree(moment);
      settlement.settle(stage, step);
    }
    distribution.balance(step).ifPresent(owners -> settlement.reassign(owners, step));
    observer.observe(step);
  }

  private Moment startOf(StagePlan stage) {
    long key = clock.stageKey(Keys.stage(setup.seed(), step, stage.index()));
    return new Moment(
        step, stage, key, 0, Keys.Phase.TURN, observer.census(), lineage, distribution.home());
  }
}
