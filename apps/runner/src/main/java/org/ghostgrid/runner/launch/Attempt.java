package org.ghostgrid.runner.launch;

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
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.RunFailure.Blame;
import org.ghostgrid.net.Secret;
import org.ghostgrid.runner.config.Timeouts;
import org.ghostgrid.runner.remote.Fleet;
import org.ghostgrid.runner.remote.Remote;
import org.ghostgrid.runner.remote.Tether;
import org.jspecify.annotations.Nullable;

/** Starts every peer once, and follows them until the run ends or fails. None outlives it. */
final class Attempt {
  /** For the others to close their files, once one has ended. */
  private static final long GRACE_NS = TimeUnit.SECONDS.toNanos(3);

  private final List<Placement> placements;
  private final Timeouts timeouts;
  private final Consumer<String> log;
  private final List<Integer> unstarted = new ArrayList<>();
  private final Map<Remote, Integer> living = new HashMap<>();
  private final Map<String, Integer> startingByHost = new HashMap<>();
  private final Map<Integer, Integer> ports = new TreeMap<>();
  private final Set<Integer> accountedFor = new HashSet<>();
  private final Set<String> silentHosts = new HashSet<>();
  private final List<RunFailure> losses = new ArrayList<>();
  private final List<RunFailure> complaints = new ArrayList<>();
  private @Nullable Ending ending;
  private long endedNs;
  private boolean dismissed;

  Attempt(List<Placement> placements, Timeouts timeouts, Consumer<String> log) {
    this.placements = placements;
    this.timeouts = timeouts;
    this.log = log;
    IntStream.range(0, placements.size()).forEach(unstarted::add);
  }

  /** Throws the {@link RunFailure} that best explains a failure. */
  Ending run(BooleanSupplier stops) {
    long startNs = System.nanoTime();
    boolean told = false;
    try (Fleet fleet = new Fleet(timeouts)) {
      while (!isOver()) {
        startSome(fleet);
        fleet.poll().ifPresent(this::hear);
        if (!isMeshed()) {
          requireProgress(startNs);
        } else if (!told && stops.getAsBoolean()) {
          told = true;
          living.keySet().forEach(Remote::askToStop);
        }
      }
      while (!living.isEmpty() && isMeshed() && System.nanoTime() - endedNs < GRACE_NS) {
        fleet.poll().ifPresent(this::hear);
      }
      dismissed = true;
      living.keySet().forEach(Remote::dismiss);
      // Those that do not go are on hosts that the next attempt must avoid.
      while (!living.isEmpty() && ending == null && cause().blame() == Blame.PEER) {
        fleet.poll().ifPresent(this::hear);
      }
    }
    if (ending == null) {
      throw cause();
    }
    return ending;
  }

  /** The logins of the hosts that fell silent. */
  Set<String> silentHosts() {
    return silentHosts;
  }

  private boolean isOver() {
    return ending != null || !losses.isEmpty() || !complaints.isEmpty();
  }

  private boolean isMeshed() {
    return ports.size() == placements.size();
  }

  private RunFailure cause() {
    return Stream.concat(losses.stream(), complaints.stream())
        .min(Comparator.comparing(failure -> failure.blame() == Blame.PEER))
        .orElseThrow();
  }

  private void startSome(Fleet fleet) {
    for (Iterator<Integer> peers = unstarted.iterator(); peers.hasNext(); ) {
      int peer = peers.next();
      Placement placement = placements.get(peer);
      if (startingByHost.getOrDefault(placement.login(), 0) < Fleet.MAX_STARTING_PER_HOST) {
        startingByHost.merge(placement.login(), 1, Integer::sum);
        String prefix = "[" + peer + " " + placement.seat().host().name() + "] ";
        living.put(fleet.start(placement.command(), line -> log.accept(prefix + line)), peer);
        peers.remove();
      }
    }
  }

  /** A peer that hangs on a file still sends heartbeats. */
  private void requireProgress(long startNs) {
    Duration limit = timeouts.connect().plus(timeouts.step());
    if (Duration.ofNanos(System.nanoTime() - startNs).compareTo(limit) > 0) {
      int late =
          IntStream.range(0, placements.size())
              .filter(peer -> !ports.containsKey(peer))
              .min()
              .orElseThrow();
      losses.add(
          new RunFailure(Blame.PEER, name(late) + " did not read its input within timeout.step"));
    }
  }

  private void hear(Fleet.Event event) {
    Integer peer = living.get(event.from());
    if (peer == null) {
      return;
    }
    endedNs = isOver() ? endedNs : System.nanoTime();
    List<String> words = event.words();
    if (event.is(LaunchedPeer.PORT)) {
      startingByHost.merge(placements.get(peer).login(), -1, Integer::sum);
      ports.put(peer, Integer.parseInt(words.get(1)));
      if (isMeshed()) {
        introduce();
      }
    } else if (event.is(LaunchedPeer.ENDED)) {
      accountedFor.add(peer);
      // Only peer 0 knows that the results are written.
      ending = peer == 0 ? new Ending(words.get(1), Long.parseLong(words.get(2))) : ending;
    } else if (event.is(Tether.FAILED)) {
      accountedFor.add(peer);
      complaints.add(isMeshed() ? event.failure() : located(peer, event.failure()));
    } else if (event.is(Fleet.GONE)) {
      living.remove(event.from());
      gone(peer, event);
    }
  }

  private void introduce() {
    List<String> order = new ArrayList<>(List.of(LaunchedPeer.MESH, Secret.newText()));
    ports.forEach(
        (peer, port) ->
            order.addAll(List.of(placements.get(peer).address().host(), port.toString())));
    living.keySet().forEach(remote -> remote.tell(order));
  }

  private void gone(int peer, Fleet.Event event) {
    boolean silent = event.words().get(1).equals(Fleet.SILENT);
    if (silent) {
      silentHosts.add(placements.get(peer).login());
    }
    if (!accountedFor.contains(peer) && (silent || !dismissed)) {
      losses.add(
          new RunFailure(Blame.PEER, name(peer) + " is lost (" + event.words().get(1) + ")"));
    }
  }

  private RunFailure located(int peer, RunFailure failure) {
    return new RunFailure(failure.blame(), name(peer) + ": " + failure.getMessage());
  }

  private String name(int peer) {
    return "peer " + peer + " on " + placements.get(peer).login();
  }
}
