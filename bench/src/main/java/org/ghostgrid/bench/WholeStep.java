package org.ghostgrid.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The time of one step. Steps get dearer as agents gather, so each iteration takes the same 100.
 */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2)
@Measurement(iterations = 4)
@State(Scope.Benchmark)
public class WholeStep extends Harness {
  private static final int STEPS = 100;

  @Param({"flocking", "prey-predator"})
  public String model;

  @Param("100000")
  public int agents;

  @Param({"1", "2"})
  public int threads;

  private OnePeer peer;

  @Setup(Level.Iteration)
  public void populate() {
    Scenario scenario =
        model.equals("flocking") ? Scenario.flocking(agents) : Scenario.preyPredator(agents);
    peer = new OnePeer(scenario.onOnePeer(STEPS, threads));
  }

  @TearDown(Level.Iteration)
  public void close() {
    peer.close();
  }

  @Benchmark
  @OperationsPerInvocation(STEPS)
  public void step() {
    peer.runSteps();
  }
}
