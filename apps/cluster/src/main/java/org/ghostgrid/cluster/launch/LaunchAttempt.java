package org.ghostgrid.cluster.launch;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ghostgrid.cluster.launch.Launcher.LaunchResult;
import org.ghostgrid.cluster.process.LauncherConnection;
import org.ghostgrid.cluster.process.ProcessGroup;
import org.ghostgrid.cluster.process.RemoteProcess;
import org.ghostgrid.cluster.process.Timeouts;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.RunFailure.Blame;
import org.ghostgrid.net.Secret;
import org.ghostgrid.net.SecretHandover;
import org.jspecify.annotations.Nullable;

/** Starts every peer once, and follows them until the run ends or fails. None outlives it. */
final class LaunchAttempt {
  /** For the others to close their files, once one has ended. */
  private static final long GRACE_NS = TimeUnit.SECONDS.toNanos(60);

  private final List<PeerProcess> processes;
  private final Timeouts timeouts;
  private final Consumer<String> log;
  private final List<Integer> unstarted = new ArrayList<>();
  private final Map<RemoteProcess, Integer> living = new HashMap<>();
  private final Map<String, Integer> startingByHost = new HashMap<>();
  private final Map<Integer, Integer> ports = new TreeMap<>();
  private final Map<RemoteProcess, String> publicKeys = new HashMap<>();
  private final Set<Integer> accountedFor = new HashSet<>();
  private final Set<String> silentHosts = new HashSet<>();
  private final List<RunFailure> losses = new ArrayList<>();
  private final List<RunFailure> failures = new ArrayList<>();
  private @Nullable LaunchResult result;
  private long endedNs;
  private boolean dismissed;

  LaunchAttempt(List<PeerProcess> processes, Timeouts timeouts, Consumer<String> log) {
    this.processes = processes;
    this.timeouts = timeouts;
    this.log = log;
    IntStream.range(0, processes.size()).forEach(unstarted::add);
  }

  /** Throws the {@link RunFailure} that best explains a failure. */
  LaunchResult run(BooleanSupplier stops) {
    long startNs = System.nanoTime();
    boolean told = false;
    try (ProcessGroup group = new ProcessGroup(timeouts)) {
      while (!isOver()) {
        startSome(group);
        group.poll().ifPresent(this::handle);
        if (!isMeshed()) {
          requireProgress(startNs);
        } else if (!told && stops.getAsBoolean()) {
          told = true;
          living.keySet().forEach(RemoteProcess::askToStop);
        }
      }
      while (!living.isEmpty() && isMeshed() && System.nanoTime() - endedNs < GRACE_NS) {
        group.poll().ifPresent(this::handle);
      }
      dismissed = true;
      living.keySet().forEach(RemoteProcess::disconnect);
      // Those that do not go are on hosts that the next attempt must avoid.
      while (!living.isEmpty() && result == null && cause().blame() == Blame.PEER) {
        group.poll().ifPresent(this::handle);
      }
    }
    if (result == null) {
      throw cause();
    }
    return result;
  }

  /** The logins of the hosts that fell silent. */
  Set<String> silentHosts() {
    return silentHosts;
  }

  private boolean isOver() {
    return result != null || !losses.isEmpty() || !failures.isEmpty();
  }

  private boolean isMeshed() {
    return ports.size() == processes.size();
  }

  private RunFailure cause() {
    return Stream.concat(losses.stream(), failures.stream())
        .min(Comparator.comparing(failure -> failure.blame() == Blame.PEER))
        .orElseThrow();
  }

  private void startSome(ProcessGroup group) {
    for (Iterator<Integer> peers = unstarted.iterator(); peers.hasNext(); ) {
      int peer = peers.next();
      PeerProcess process = processes.get(peer);
      if (startingByHost.getOrDefault(process.login(), 0) < ProcessGroup.MAX_STARTING_PER_HOST) {
        startingByHost.merge(process.login(), 1, Integer::sum);
        String prefix = "[" + peer + " " + process.share().host().name() + "] ";
        living.put(group.start(process.command(), line -> log.accept(prefix + line)), peer);
        peers.remove();
      }
    }
  }

  /** A peer that hangs on a file still sends heartbeats. */
  private void requireProgress(long startNs) {
    Duration limit = timeouts.connect().plus(timeouts.step());
    if (Duration.ofNanos(System.nanoTime() - startNs).compareTo(limit) > 0) {
      int late =
          IntStream.range(0, processes.size())
              .filter(peer -> !ports.containsKey(peer))
              .min()
              .orElseThrow();
      losses.add(RunFailure.peer(name(late) + " did not read its input within timeout.step"));
    }
  }

  private void handle(ProcessGroup.Event event) {
    Integer peer = living.get(event.from());
    if (peer == null) {
      return;
    }
    endedNs = isOver() ? endedNs : System.nanoTime();
    List<String> words = event.words();
    if (event.is(LaunchedPeer.PORT)) {
      startingByHost.merge(processes.get(peer).login(), -1, Integer::sum);
      ports.put(peer, Integer.parseInt(words.get(1)));
      publicKeys.put(event.from(), words.get(2));
      if (isMeshed()) {
        introduce();
      }
    } else if (event.is(LaunchedPeer.ENDED)) {
      accountedFor.add(peer);
      // Only peer 0 knows that the results are written.
      result = peer == 0 ? new LaunchResult(words.get(1), Long.parseLong(words.get(2))) : result;
    } else if (event.is(LauncherConnection.FAILED)) {
      accountedFor.add(peer);
      failures.add(isMeshed() ? event.failure() : located(peer, event.failure()));
    } else if (event.is(ProcessGroup.GONE)) {
      living.remove(event.from());
      gone(peer, event);
    }
  }

  private void introduce() {
    Secret secret = Secret.throwAway();
    List<String> addresses = new ArrayList<>();
    ports.forEach(
        (peer, port) ->
            addresses.addAll(List.of(processes.get(peer).address().host(), port.toString())));
    publicKeys.forEach(
        (remote, key) ->
            remote.send(
                Stream.concat(
                        Stream.of(LaunchedPeer.MESH, SecretHandover.seal(secret, key)),
                        addresses.stream())
                    .toList()));
  }

  private void gone(int peer, ProcessGroup.Event event) {
    boolean silent = event.words().get(1).equals(ProcessGroup.SILENT);
    if (silent) {
      silentHosts.add(processes.get(peer).login());
    }
    if (!accountedFor.contains(peer) && (silent || !dismissed)) {
      losses.add(RunFailure.peer(name(peer) + " is lost (" + event.words().get(1) + ")"));
    }
  }

  private RunFailure located(int peer, RunFailure failure) {
    return new RunFailure(failure.blame(), name(peer) + ": " + failure.getMessage());
  }

  private String name(int peer) {
    return "peer " + peer + " on " + processes.get(peer).login();
  }
}
