package org.ghostgrid.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The first 200 steps of grid-predation on 1600 × 1600 cells, in ghostgrid and in MASON. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1)
@Measurement(iterations = 3)
public class GridAgainstMason extends Harness {
  private static final int STEPS = 200;
  private static final int SIDE = 1600;
  private static final int SHEEP = 102_400;
  private static final int WOLVES = 51_200;

  /** A fresh ghostgrid run for each iteration. */
  @State(Scope.Benchmark)
  public static class Ours {
    @Param({"1", "2"})
    public int threads;

    private OnePeer peer;

    @Setup(Level.Iteration)
    public void populate() {
      peer = new OnePeer(Scenario.gridPredation(SIDE, SHEEP, WOLVES).onOnePeer(STEPS, threads));
    }

    @TearDown(Level.Iteration)
    public void close() {
      peer.close();
    }
  }

  /** A fresh MASON run for each iteration. */
  @State(Scope.Benchmark)
  public static class Theirs {
    private MasonGridPredation model;

    @Setup(Level.Iteration)
    public void populate() {
      model = new MasonGridPredation(SIDE, SHEEP, WOLVES, Scenario.SEED);
    }
  }

  @Benchmark
  public void ghostgrid(Ours ours) {
    ours.peer.runSteps();
  }

  /** A run is too long for the JIT to show in it. */
  @Benchmark
  @Fork(1)
  @Warmup(iterations = 0)
  @Measurement(iterations = 2)
  public Object mason(Theirs theirs) {
    return theirs.model.runSteps(STEPS);
  }
}
