package org.ghostgrid.bench;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.concurrent.TimeUnit;
import org.ghostgrid.core.codec.RecordCodec;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.columns.Tags;
import org.ghostgrid.core.work.IntList;
import org.ghostgrid.models.Flocking;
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
 * The cost per bird of encoding and decoding ghosts, and of its record alone against stock Kryo.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(GhostCodec.BIRDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@State(Scope.Benchmark)
public class GhostCodec extends Harness {
  static final int BIRDS = 10_000;

  private final RecordCodec codec = RecordCodec.of(Flocking.Bird.class);
  private final IntList all = new IntList();
  private final Output out = new Output(1 << 20);
  private final Columns ghosts = new Columns(false, codec.packer());
  private final Kryo ours = new Kryo();
  private final Kryo stock = new Kryo();
  private Columns birds;
  private byte[] encoded;

  @Setup
  public void populate() {
    birds = SortedFlock.of(BIRDS).store().view();
    for (int bird = 0; bird < BIRDS; bird++) {
      all.add(bird);
    }
    encoded = encode().toBytes();
    ours.register(Flocking.Bird.class, codec);
    stock.register(Flocking.Bird.class);
  }

  @Benchmark
  public Output encode() {
    out.reset();
    birds.write(out, all, codec);
    return out;
  }

  @Benchmark
  public Columns decode() {
    ghosts.resize(0);
    ghosts.read(new Input(encoded), codec, Tags.ghostOf(1));
    return ghosts;
  }

  @Benchmark
  public double recordRoundTrip() {
    return roundTrip(ours);
  }

  @Benchmark
  public double recordRoundTripInStockKryo() {
    return roundTrip(stock);
  }

  private double roundTrip(Kryo kryo) {
    out.reset();
    for (int bird = 0; bird < BIRDS; bird++) {
      kryo.writeObject(out, birds.stateAt(bird));
    }
    Input in = new Input(out.getBuffer(), 0, out.position());
    double sum = 0;
    for (int bird = 0; bird < BIRDS; bird++) {
      sum += kryo.readObject(in, Flocking.Bird.class).vx();
    }
    return sum;
  }
}
