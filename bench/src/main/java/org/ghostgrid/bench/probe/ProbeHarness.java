package org.ghostgrid.bench.probe;

import java.util.concurrent.TimeUnit;
import org.ghostgrid.bench.Harness;
import org.ghostgrid.bench.OnePeer;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** One step of a probe in each iteration, so that all who run it are timed on the same steps. */
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 15)
@Measurement(iterations = 15)
@State(Scope.Benchmark)
public abstract class ProbeHarness extends Harness {
  @Param({"plain", "one-thread", "two-threads"})
  public String runner;

  private Runnable step;
  private @Nullable OnePeer peer;

  abstract Workload workload();

  @Setup
  public void populate() {
    Workload probe = workload();
    switch (runner) {
      case "plain" -> step = probe.loop(probe.side())::step;
      case "one-thread" -> step = start(probe, 1)::step;
      case "two-threads" -> step = start(probe, 2)::step;
      default -> throw new IllegalArgumentException("no such runner: " + runner);
    }
  }

  private OnePeer start(Workload probe, int threads) {
    peer = new OnePeer(probe.scenario(probe.side()).onOnePeer(Integer.MAX_VALUE, threads));
    return peer;
  }

  @TearDown
  public void close() {
    if (peer != null) {
      peer.close();
    }
  }

  @Benchmark
  public void step() {
    step.run();
  }
}
