package org.ghostgrid.bench.probe;

import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;

/** Nanoseconds per agent and step. */
@OperationsPerInvocation(Workload.AGENT_SIDE * Workload.AGENT_SIDE)
public class AgentProbes extends ProbeHarness {
  @Param({"DRIFT", "CONSENSUS", "WEALTH", "TRADE", "ECONOMY", "LEARN"})
  public Workload probe;

  @Override
  Workload workload() {
    return probe;
  }
}
