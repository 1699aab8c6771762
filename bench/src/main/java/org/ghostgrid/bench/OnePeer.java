package org.ghostgrid.bench;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.ghostgrid.core.decide.AgentExecutor;
import org.ghostgrid.core.engine.RunSetup;
import org.ghostgrid.core.engine.StageLoop;
import org.ghostgrid.core.exchange.CostMeter;
import org.ghostgrid.core.exchange.Messenger;
import org.ghostgrid.core.report.AgentRow;
import org.ghostgrid.core.report.Recorder;
import org.ghostgrid.core.report.StepReport;
import org.ghostgrid.core.work.Workers;

/** The real stage loop, populated and ready, for a harness to step. */
public final class OnePeer implements AutoCloseable {
  private final Loopback mesh = new Loopback(1);
  private final List<AgentRow> rows = new ArrayList<>();
  private final Workers workers;
  private final StageLoop loop;

  public OnePeer(RunSetup setup) {
    workers = new Workers("bench", setup.threads());
    Recorder recorder =
        new Recorder() {
          @Override
          public void step(StepReport report) {}

          @Override
          public void agents(long step, boolean last, Iterator<AgentRow> all) {
            all.forEachRemaining(rows::add);
          }
        };
    loop =
        new StageLoop(
            setup,
            new Messenger(mesh.peers.get(0), new CostMeter(() -> 0)),
            new AgentExecutor(setup.plan(), workers),
            recorder);
  }

  /** The agents of a scenario after some steps, by id. */
  static List<AgentRow> agentsAfter(Scenario scenario, long steps) {
    try (OnePeer peer = new OnePeer(scenario.onOnePeer(steps, 1))) {
      peer.runSteps();
      peer.loop.finish();
      return peer.rows;
    }
  }

  public void step() {
    loop.step();
  }

  /** All, or up to that at which the model stops the run. */
  public void runSteps() {
    while (loop.hasNextStep()) {
      loop.step();
    }
  }

  @Override
  public void close() {
    workers.close();
    mesh.close();
  }
}
