package org.ghostgrid.bench;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.ghostgrid.core.engine.Setup;
import org.ghostgrid.core.engine.StageLoop;
import org.ghostgrid.core.post.Meter;
import org.ghostgrid.core.post.Post;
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

  public OnePeer(Setup setup) {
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
    loop = new StageLoop(setup, new Post(mesh.peers.get(0), new Meter(() -> 0)), workers, recorder);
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

  void runSteps() {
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
