package org.ghostgrid.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.IntStream;
import org.ghostgrid.core.transport.Batch;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.Transport;
import org.ghostgrid.core.transport.Transport.Delivery;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Peers on free loopback ports, and whatever else a test opens. All is closed after each test. */
final class Cluster implements AfterEachCallback {
  /** Far longer than anything should take, so that no test depends on speed. */
  static final Duration LONG = Duration.ofSeconds(60);

  final List<PeerAddress> addresses = new ArrayList<>();
  final Secret secret = Secret.throwAway();
  TlsMode tls = TlsMode.AUTO;
  Duration connectTimeout = LONG;
  Duration silenceTimeout = LONG;

  private final List<Listener> listeners = new ArrayList<>();
  private final List<AutoCloseable> opened = new CopyOnWriteArrayList<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();

  void bind(int peers) {
    for (int peer = 0; peer < peers; peer++) {
      listeners.add(spareListener());
      addresses.add(listeners.get(peer).address());
    }
  }

  Listener listener(int peer) {
    return listeners.get(peer);
  }

  Listener spareListener() {
    return own(Listener.bind(PeerAddress.loopback(0)));
  }

  MeshSettings settings(int peer) {
    return settings(peer, addresses, secret, Map.of());
  }

  MeshSettings settings(int peer, List<PeerAddress> all, Secret key, Map<String, String> terms) {
    return new MeshSettings(peer, all, key, tls, terms, connectTimeout, silenceTimeout);
  }

  Future<Transport> start(int peer) {
    return start(listener(peer), settings(peer));
  }

  Future<Transport> start(int peer, Secret key) {
    return start(listener(peer), settings(peer, addresses, key, Map.of()));
  }

  Future<Transport> start(int peer, Map<String, String> terms) {
    return start(listener(peer), settings(peer, addresses, secret, terms));
  }

  Future<Transport> start(Listener listener, MeshSettings settings) {
    return run(() -> own(listener.join(settings)));
  }

  List<Transport> join(int peers) {
    bind(peers);
    List<Future<Transport>> joins = IntStream.range(0, peers).mapToObj(this::start).toList();
    return joins.stream().map(Cluster::get).toList();
  }

  String name(int peer) {
    return "peer " + peer + " (" + addresses.get(peer) + ")";
  }

  <T> Future<T> run(Callable<T> task) {
    return threads.submit(task);
  }

  <T extends AutoCloseable> T own(T resource) {
    opened.add(0, resource);
    return resource;
  }

  static <T> T get(Future<T> future) {
    try {
      return future.get(LONG.toSeconds() / 2, TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RunFailure failure ? failure : new IllegalStateException(e);
    } catch (InterruptedException | TimeoutException e) {
      throw new AssertionError(e);
    }
  }

  static RunFailure failureOf(Future<?> future) {
    RunFailure failure = catchThrowableOfType(RunFailure.class, () -> get(future));
    assertThat(failure).as("the failure").isNotNull();
    return failure;
  }

  /** Receives until the run fails. */
  static RunFailure failureOf(Transport transport) {
    try {
      while (true) {
        take(transport);
      }
    } catch (RunFailure failure) {
      return failure;
    }
  }

  static Delivery take(Transport transport) {
    Delivery delivery = transport.receive(LONG.toNanos() / 2);
    assertThat(delivery).as("a batch for peer %d", transport.self()).isNotNull();
    return delivery;
  }

  static Batch batch(int number) {
    return new Batch(List.of(ByteBuffer.allocate(Integer.BYTES).putInt(number).array()));
  }

  static int number(Delivery delivery) {
    return ByteBuffer.wrap(delivery.batch().frames().get(0)).getInt();
  }

  /** Far more than socket buffers hold, at the cost of one array. */
  static Batch bulk(int mebibytes) {
    return new Batch(Collections.nCopies(4 * mebibytes, new byte[Batch.MAX_FRAME_BYTES]));
  }

  static void assertLinked(Transport from, Transport to) {
    from.send(to.self(), batch(42));
    Delivery delivery = take(to);
    assertThat(delivery.from()).isEqualTo(from.self());
    assertThat(number(delivery)).isEqualTo(42);
  }

  @Override
  public void afterEach(ExtensionContext context) throws Exception {
    threads.shutdownNow();
    for (AutoCloseable resource : opened) {
      resource.close();
    }
    assertThat(threads.awaitTermination(LONG.toSeconds(), TimeUnit.SECONDS)).isTrue();
  }
}
