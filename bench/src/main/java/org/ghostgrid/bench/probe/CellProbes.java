package org.ghostgrid.bench.probe;

import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;

/** Nanoseconds per cell and step. */
@OperationsPerInvocation(Workload.CELL_SIDE * Workload.CELL_SIDE)
public class CellProbes extends ProbeHarness {
  @Param({"HEAT", "LIFE"})
  public Workload probe;

  @Override
  Workload workload() {
    return probe;
  }
}
