package org.ghostgrid.cluster.launch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.cluster.process.LauncherConnection;
import org.ghostgrid.core.transport.Batch;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.Transport;
import org.ghostgrid.formats.text.WholeFile;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.net.Listener;
import org.ghostgrid.net.MeshSettings;
import org.ghostgrid.net.PeerAddress;
import org.ghostgrid.net.TlsMode;

/**
 * A program that is launched as peers are, and tries what they need: the shared folder, the mesh's
 * ports, and the way to the next peer. It leaves a {@link Report} in the folder.
 */
public final class PeerProbe {
  private static final Duration PATIENCE = Duration.ofSeconds(10);

  /** Long enough for the JIT to compile TLS. */
  private static final long TRIAL_NS = TimeUnit.SECONDS.toNanos(3);

  private static final int MAX_PINGS = 20_000;

  /** Half a window, so that no sender waits for one that is itself waiting to send. */
  private static final int BULK_BATCHES = Transport.WINDOW / 2;

  private static final byte PING = 0;
  private static final byte PONG = 1;
  private static final byte BULK = 2;
  private static final byte ARRIVED = 3;
  private static final byte GO_ON = 4;

  /**
   * What one peer found.
   *
   * @param roundTripNs to the next peer and back; the lower quartile, since the JIT slows the
   *     others
   */
  public record Report(
      String address,
      String java,
      int cores,
      long heapBytes,
      long roundTripNs,
      long bytesPerSecond) {
    public static Report read(Path folder, int peer) throws IOException {
      List<String> lines = Files.readAllLines(fileOf(folder, peer));
      return new Report(
          lines.get(0),
          lines.get(1),
          Integer.parseInt(lines.get(2)),
          Long.parseLong(lines.get(3)),
          Long.parseLong(lines.get(4)),
          Long.parseLong(lines.get(5)));
    }

    void write(Path folder, int peer) {
      String text =
          Stream.of(address, java, cores, heapBytes, roundTripNs, bytesPerSecond)
              .map(String::valueOf)
              .collect(Collectors.joining("\n"));
      try {
        WholeFile.write(fileOf(folder, peer), out -> out.write(text));
      } catch (IOException e) {
        throw RunFailure.input(
            "peer "
                + peer
                + " cannot write in "
                + folder
                + ": "
                + Wording.reason(e)
                + "; give --out a place that every host may write to");
      }
    }

    private static Path fileOf(Path folder, int peer) {
      return folder.resolve("peer-" + peer);
    }
  }

  private final Transport mesh;
  private final int next;

  /** By kind, how many have come and are yet to be awaited. */
  private final int[] come = new int[GO_ON + 1];

  private PeerProbe(Transport mesh) {
    this.mesh = mesh;
    next = (mesh.self() + 1) % mesh.peers();
  }

  /** Takes the options of a launched peer, and {@code --tls=MODE}. */
  public static void main(String[] args) {
    LauncherConnection launcher = LauncherConnection.attach();
    Map<String, String> options =
        Stream.of(args)
            .map(word -> word.split("=", 2))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[pair.length - 1]));
    launcher.serve(() -> run(launcher, name -> Objects.requireNonNull(options.get("--" + name))));
  }

  private static void run(LauncherConnection launcher, UnaryOperator<String> option) {
    int self = Integer.parseInt(option.apply("id"));
    Path folder = Path.of(option.apply("out"));
    try (Listener port =
        Listener.bind(
            new PeerAddress(option.apply("host"), Integer.parseInt(option.apply("port"))))) {
      LaunchedPeer.Members all = LaunchedPeer.meet(launcher, port.address().port());
      MeshSettings settings =
          new MeshSettings(
              self,
              all.addresses(),
              all.secret(),
              TlsMode.valueOf(option.apply("tls")),
              Map.of(),
              PATIENCE,
              PATIENCE);
      try (Transport mesh = port.join(settings)) {
        PeerProbe probe = new PeerProbe(mesh);
        Runtime runtime = Runtime.getRuntime();
        new Report(
                port.address().host(),
                System.getProperty("java.version"),
                runtime.availableProcessors(),
                runtime.maxMemory(),
                probe.roundTripNs(),
                probe.bytesPerSecond())
            .write(folder, self);
        probe.meetAll();
      }
    }
    LaunchedPeer.report(launcher, "probed", 0);
  }

  private long roundTripNs() {
    List<Long> timesNs = new ArrayList<>();
    for (long endNs = System.nanoTime() + TRIAL_NS;
        timesNs.isEmpty() || (timesNs.size() < MAX_PINGS && System.nanoTime() - endNs < 0); ) {
      timesNs.add(pingNs(0));
    }
    meetAll();
    Collections.sort(timesNs);
    return timesNs.get(timesNs.size() / 4);
  }

  /** The best of several tries, since the first are slowed by the JIT. */
  private long bytesPerSecond() {
    long leastNs = pingNs(BULK_BATCHES);
    for (long endNs = System.nanoTime() + TRIAL_NS; System.nanoTime() - endNs < 0; ) {
      leastNs = Math.min(leastNs, pingNs(BULK_BATCHES));
    }
    return (long) (1e9 * BULK_BATCHES * Batch.MAX_FRAME_BYTES / (double) leastNs);
  }

  private long pingNs(int bulkBatches) {
    long startNs = System.nanoTime();
    for (int batch = 0; batch < bulkBatches; batch++) {
      send(next, BULK);
    }
    send(next, PING);
    await(PONG, 1);
    return System.nanoTime() - startNs;
  }

  private void meetAll() {
    if (mesh.self() == 0) {
      await(ARRIVED, mesh.peers() - 1);
      IntStream.range(1, mesh.peers()).forEach(peer -> send(peer, GO_ON));
    } else {
      send(0, ARRIVED);
      await(GO_ON, 1);
    }
  }

  /** Answers pings meanwhile. */
  private void await(byte kind, int count) {
    while (come[kind] < count) {
      Transport.Delivery delivery = mesh.receive(2 * PATIENCE.toNanos());
      if (delivery == null) {
        throw RunFailure.peer("peer " + mesh.self() + " got no answer from the others");
      }
      byte its = delivery.batch().frames().get(0)[0];
      come[its]++;
      if (its == PING) {
        send(delivery.from(), PONG);
      }
    }
    come[kind] -= count;
  }

  private void send(int peer, byte kind) {
    byte[] frame = new byte[kind == BULK ? Batch.MAX_FRAME_BYTES : 1];
    frame[0] = kind;
    mesh.send(peer, new Batch(List.of(frame)));
  }
}
