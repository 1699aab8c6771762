package org.ghostgrid.bench;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.query.NeighbourQuery;
import org.ghostgrid.core.turn.TurnContext;
import org.ghostgrid.model.Neighbour;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * One bird's query, and a walk over what it sees. Add {@code -prof gc} to see that nothing is
 * allocated.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@State(Scope.Benchmark)
public class NeighbourSearch extends Harness {
  private static final int BIRDS = 100_000;

  private Columns view;
  private NeighbourQuery<?> sighting;

  @Setup
  public void populate() {
    SortedFlock flock = SortedFlock.of(BIRDS);
    view = flock.store().view();
    sighting =
        new TurnContext(flock.plan(), List.of(flock.store()))
            .query(flock.plan().sights().get(0), flock.store());
  }

  @Benchmark
  @OperationsPerInvocation(BIRDS)
  public double lookAndWalk() {
    double sum = 0;
    for (int bird = 0; bird < BIRDS; bird++) {
      for (Neighbour<?> other : sighting.look(view.x[bird], view.y[bird], 0, bird)) {
        sum += other.dx() + other.dy();
      }
    }
    return sum;
  }
}
