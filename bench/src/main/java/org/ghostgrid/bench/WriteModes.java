package org.ghostgrid.bench;

import java.util.concurrent.TimeUnit;
import org.ghostgrid.Simulation;
import org.ghostgrid.models.PreyPredator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A whole run of 500 steps of the prey-predator scenario, on two peers of one thread. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3)
@Measurement(iterations = 5)
@State(Scope.Benchmark)
public class WriteModes extends Harness {
  @Param({"agreed", "ghost"})
  public String writes;

  @Benchmark
  public String run() {
    return Simulation.of(new PreyPredator())
        .world(0, 0, 400, 200)
        .population("wolf", 300)
        .population("sheep", 4_000)
        .population("grass", 30_000)
        .steps(500)
        .peers(2)
        .threads(1)
        .set("writes", writes)
        .run()
        .digest();
  }
}
