package org.ghostgrid.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.ghostgrid.core.transport.Batch;
import org.ghostgrid.core.transport.Transport;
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

/** Two peers on loopback each send the other a batch, and take the other's. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@State(Scope.Benchmark)
public class MeshExchange extends Harness {
  private static final long PATIENCE_NS = TimeUnit.SECONDS.toNanos(10);

  @Param({"16", "100000", "10000000"})
  public int bytes;

  private Loopback mesh;
  private Batch batch;

  @Setup
  public void join() {
    mesh = new Loopback(2);
    List<byte[]> frames = new ArrayList<>();
    for (int left = bytes; left > 0; left -= Batch.MAX_FRAME_BYTES) {
      frames.add(new byte[Math.min(left, Batch.MAX_FRAME_BYTES)]);
    }
    batch = new Batch(frames);
  }

  @TearDown
  public void close() {
    mesh.close();
  }

  @Benchmark
  public long exchange() {
    for (Transport peer : mesh.peers) {
      peer.send(1 - peer.self(), batch);
    }
    long received = 0;
    for (Transport peer : mesh.peers) {
      received += Objects.requireNonNull(peer.receive(PATIENCE_NS)).batch().sizeBytes();
    }
    return received;
  }
}
