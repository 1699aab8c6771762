package org.ghostgrid.core.engine;

import org.ghostgrid.core.agree.Agreement;
import org.ghostgrid.core.agree.Courier;
import org.ghostgrid.core.math.Keys;
import org.ghostgrid.core.plan.StagePlan;
import org.ghostgrid.core.policy.Clock;
import org.ghostgrid.core.policy.Distribution;
import org.ghostgrid.core.post.Post;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.core.report.Recorder;
import org.ghostgrid.core.start.Founding;
import org.ghostgrid.core.turn.Crew;
import org.ghostgrid.core.turn.Moment;
import org.ghostgrid.core.work.Workers;

/** One peer's steps. Making it makes the initial population, and observes it as step 0. */
public final class StageLoop {
  private final Setup setup;
  private final Crew crew;
  private final Perception perception;
  private final Agreement agreement;
  private final Settlement settlement;
  private final Observer observer;
  private final long lineage;
  private long step;

  public StageLoop(Setup setup, Post post, Workers workers, Recorder recorder) {
    this.setup = setup;
    Clock clock = setup.policies().clock().apply(post);
    Distribution distribution = setup.policies().distribution().apply(post);
    crew = new Crew(setup.plan(), workers, distribution::home);
    perception = new Perception(crew, clock, distribution, post.meter(), setup.ghostDepth());
    agreement = new Agreement(crew, new Courier(crew, clock, post.meter()));
    settlement = new Settlement(crew, clock, distribution, post);
    lineage =
        new Founding(crew.stores(), workers, distribution.home(), setup.seed())
            .populate(setup.given(), setup.populations());
    observer = new Observer(crew, clock, post, recorder, setup.agentOutput());
  }

  public boolean hasNextStep() {
    return step < setup.steps() && !observer.saysStop();
  }

  public void step() {
    step++;
    for (StagePlan stage : setup.plan().stages()) {
      Moment moment = startOf(stage);
      perception.perceive(stage);
      crew.decide(moment);
      agreement.agree(moment);
      settlement.settle(stage);
    }
    observer.observe(step);
  }

  public Outcome finish() {
    return observer.finish(step);
  }

  private Moment startOf(StagePlan stage) {
    long key = Keys.stage(setup.seed(), step, stage.index());
    return new Moment(step, stage, key, 0, Keys.Phase.TURN, observer.census(), lineage);
  }
}
