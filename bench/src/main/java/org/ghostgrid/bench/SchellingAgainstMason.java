package org.ghostgrid.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * The first 20 steps of schelling at four fifths full, with radius 2 and 8 wanted, in ghostgrid and
 * in MASON.
 */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class SchellingAgainstMason extends Harness {
  static final int STEPS = 20;
  static final int RADIUS = 2;
  static final int WANTED = 8;

  /** The size of the problem, shared by both sides. */
  @State(Scope.Benchmark)
  public static class Town {
    @Param({"8000", "1000000"})
    public int residents;

    int side() {
      return (int) Math.rint(Math.sqrt(residents / 0.8));
    }
  }

  /** A fresh ghostgrid run for each iteration. */
  @State(Scope.Benchmark)
  public static class Ours {
    @Param({"1", "2"})
    public int threads;

    private Scenario scenario;
    private OnePeer peer;

    @Setup(Level.Trial)
    public void define(Town town) {
      scenario = Scenario.schelling(town.side(), town.residents);
    }

    @Setup(Level.Iteration)
    public void populate() {
      peer = new OnePeer(scenario.onOnePeer(STEPS, threads));
    }

    @TearDown(Level.Iteration)
    public void close() {
      peer.close();
    }
  }

  /** A fresh MASON run for each iteration. */
  @State(Scope.Benchmark)
  public static class Theirs {
    /** See {@link MasonSchelling.Style}. */
    @Param({"NEIGHBOURS", "ARRAYS", "LOOP"})
    public String style;

    private MasonSchelling model;

    @Setup(Level.Iteration)
    public void populate(Town town) {
      model =
          new MasonSchelling(
              town.side(),
              town.residents,
              RADIUS,
              WANTED,
              MasonSchelling.Style.valueOf(style),
              Scenario.SEED);
    }
  }

  @Benchmark
  public void ghostgrid(Ours ours) {
    ours.peer.runSteps();
  }

  @Benchmark
  public int mason(Theirs theirs) {
    return theirs.model.runSteps(STEPS);
  }
}
