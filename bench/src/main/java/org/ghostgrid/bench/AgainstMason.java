package org.ghostgrid.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.ghostgrid.core.report.AgentRow;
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

/**
 * The first 100 steps of flocking, from the same birds, in ghostgrid, in MASON and in a bare
 * kernel.
 */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1)
@Measurement(iterations = 3)
public class AgainstMason extends Harness {
  private static final int STEPS = 100;

  /** The size of the problem, shared by both sides. */
  @State(Scope.Benchmark)
  public static class Flock {
    @Param("100000")
    public int birds;
  }

  /** A fresh ghostgrid run for each iteration. */
  @State(Scope.Benchmark)
  public static class Ours {
    @Param({"1", "2"})
    public int threads;

    private OnePeer peer;

    @Setup(Level.Iteration)
    public void populate(Flock flock) {
      peer = new OnePeer(Scenario.flocking(flock.birds).onOnePeer(STEPS, threads));
    }

    @TearDown(Level.Iteration)
    public void close() {
      peer.close();
    }
  }

  /** A fresh MASON run for each iteration. */
  @State(Scope.Benchmark)
  public static class Theirs {
    /**
     * The order in which the birds are made and take turns. A MASON model puts each new bird at a
     * random place, so that order is "random". Making them area by area, as ghostgrid does, is
     * "spatial": it lends MASON much of the cache locality that our sorting is there to provide.
     */
    @Param({"random", "spatial"})
    public String order;

    private MasonFlocking model;

    @Setup(Level.Iteration)
    public void populate(Flock flock) {
      Scenario scenario = Scenario.flocking(flock.birds);
      List<AgentRow> birds = new ArrayList<>(OnePeer.agentsAfter(scenario, 0));
      if (order.equals("random")) {
        Collections.shuffle(birds, new Random(Scenario.SEED));
      }
      model = new MasonFlocking(scenario.plan().space().x1(), birds);
    }
  }

  /** A fresh run of the bare kernel for each iteration. */
  @State(Scope.Benchmark)
  public static class Bare {
    private BareFlocking kernel;

    @Setup(Level.Iteration)
    public void populate(Flock flock) {
      Scenario scenario = Scenario.flocking(flock.birds);
      kernel = new BareFlocking(scenario.plan().space().x1(), OnePeer.agentsAfter(scenario, 0));
    }
  }

  @Benchmark
  public void bare(Bare bare) {
    bare.kernel.runSteps(STEPS);
  }

  @Benchmark
  public void ghostgrid(Ours ours) {
    ours.peer.runSteps();
  }

  @Benchmark
  @Fork(1)
  public void mason(Theirs theirs) {
    theirs.model.runSteps(STEPS);
  }
}
