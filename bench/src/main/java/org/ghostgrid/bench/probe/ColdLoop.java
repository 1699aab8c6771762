package org.ghostgrid.bench.probe;

import java.io.IOException;
import org.ghostgrid.bench.TimedSteps;

/** Times a plain loop in a JVM of its own. Takes the probe, the world's side and the steps. */
public final class ColdLoop {
  private ColdLoop() {}

  public static void main(String[] args) throws IOException {
    PlainLoop loop = Workload.valueOf(args[0]).loop(Integer.parseInt(args[1]));
    TimedSteps.report(Integer.parseInt(args[2]), loop::step);
  }
}
