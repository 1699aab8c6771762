package org.ghostgrid.bench;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.ghostgrid.Simulation;
import org.ghostgrid.model.Blueprint;
import org.ghostgrid.model.Model;
import org.ghostgrid.model.Species;
import org.ghostgrid.models.Flocking;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * A whole run of 200 steps of 10,000 birds on four peers, where in each step one peer, picked at
 * random, stands still for 10 ms. A window of 0 is the strong clock.
 */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2)
@Measurement(iterations = 4)
@State(Scope.Benchmark)
public class Stragglers extends Harness {
  private static final int PEERS = 4;
  private static final double SIDE = 750;
  private static final long PAUSE_NS = 10_000_000;

  @Param({"0", "2", "10"})
  public int window;

  /** Flocking, and one motionless brake in each slice. */
  private static final class BrakedFlocking implements Model {
    private record Brake(int peer) {}

    @Override
    public void define(Blueprint model) {
      new Flocking().define(model);
      Species<Brake> brakes =
          model.species("brake", Brake.class, origin -> new Brake((int) (origin.id() % PEERS)));
      model
          .stage("stall")
          .each(
              brakes,
              me -> {
                if (new SplittableRandom(me.step()).nextInt(PEERS) == me.state().peer) {
                  LockSupport.parkNanos(PAUSE_NS);
                }
              });
    }
  }

  @Benchmark
  public String run() {
    Simulation run =
        Simulation.of(new BrakedFlocking())
            .world(0, 0, SIDE, SIDE)
            .population("bird", 10_000)
            .steps(200)
            .threads(1);
    run.set("peers", Integer.toString(PEERS))
        .set("clock", "window")
        .set("clock.window", Integer.toString(window));
    for (int peer = 0; peer < PEERS; peer++) {
      run.set("peer." + peer + ".population.brake", "1");
    }
    return run.run().digest();
  }
}
