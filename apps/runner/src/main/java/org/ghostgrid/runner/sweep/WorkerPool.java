package org.ghostgrid.runner.sweep;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ghostgrid.cluster.hosts.Host;
import org.ghostgrid.cluster.process.HostShare;
import org.ghostgrid.cluster.process.LauncherConnection;
import org.ghostgrid.cluster.process.ProcessGroup;
import org.ghostgrid.cluster.process.ProcessRelay;
import org.ghostgrid.cluster.process.RemoteProcess;
import org.ghostgrid.core.transport.RunFailure;
import org.jspecify.annotations.Nullable;

/**
 * Hands trials to workers as they come free, and replaces the workers that end. Those of one host
 * share a {@link ProcessRelay}.
 */
final class WorkerPool {
  /** How often in a row a worker may fail to start before its share is given up. */
  private static final int MAX_FAILED_STARTS = 3;

  /** A worker in one share of a host. */
  private static final class Worker {
    final HostShare share;
    final int failedStarts;
    boolean ready;
    @Nullable Task task;

    Worker(HostShare share, int failedStarts) {
      this.share = share;
      this.failedStarts = failedStarts;
    }
  }

  /** A host's relay, and its workers by their ids. */
  private static final class Relay {
    final RemoteProcess remote;
    final Map<String, Worker> workers = new HashMap<>();
    boolean ready;

    Relay(RemoteProcess remote) {
      this.remote = remote;
    }

    void order(String what, String id, List<String> words) {
      if (ready) {
        remote.send(Stream.concat(Stream.of(what, id), words.stream()).toList());
      }
    }

    boolean hasRoom() {
      return workers.values().stream().filter(worker -> !worker.ready).count()
          < ProcessGroup.MAX_STARTING_PER_HOST;
    }
  }

  private record Task(Trial trial, Path draft) {}

  private final ProcessGroup group;
  private final Function<HostShare, List<String>> commands;
  private final SweepFolder folder;
  private final Consumer<String> log;
  private final Consumer<TrialResult> results;
  private final Deque<Trial> waiting = new ArrayDeque<>();
  private final List<Worker> vacant = new ArrayList<>();
  private final Map<Host, Relay> relays = new HashMap<>();
  private final Set<Trial> lostOnce = new HashSet<>();
  private final Map<String, String> troubleByHost = new LinkedHashMap<>();
  private int unfinished;
  private long started;

  WorkerPool(
      ProcessGroup group,
      Function<HostShare, List<String>> commands,
      SweepFolder folder,
      Consumer<String> log,
      Consumer<TrialResult> results) {
    this.group = group;
    this.commands = commands;
    this.folder = folder;
    this.log = log;
    this.results = results;
  }

  /** Returns when every trial has a result, or when told to stop. */
  void run(List<Trial> trials, List<HostShare> shares, BooleanSupplier stops) {
    waiting.addAll(trials);
    shares.forEach(share -> vacant.add(new Worker(share, 0)));
    unfinished = trials.size();
    while (unfinished > 0 && !stops.getAsBoolean()) {
      startWorkers();
      if (relays.values().stream().allMatch(relay -> relay.workers.isEmpty())) {
        throw RunFailure.peer(
            "no host is left to run trials on; the first was lost with "
                + troubleByHost.values().iterator().next());
      }
      group.poll().ifPresent(this::handle);
    }
  }

  private void startWorkers() {
    if (vacant.isEmpty() || waiting.isEmpty()) {
      return;
    }
    for (Iterator<Worker> workers = vacant.iterator(); workers.hasNext(); ) {
      Worker worker = workers.next();
      Relay relay = relays.computeIfAbsent(worker.share.host(), host -> startRelay(worker.share));
      if (relay.hasRoom()) {
        workers.remove();
        String id = Long.toString(started++);
        relay.workers.put(id, worker);
        relay.order(ProcessRelay.START, id, List.of());
      }
    }
  }

  private Relay startRelay(HostShare share) {
    String prefix = "[" + share.host().name() + "] ";
    return new Relay(group.start(commands.apply(share), line -> log.accept(prefix + line)));
  }

  private void handle(ProcessGroup.Event event) {
    relays.values().stream()
        .filter(relay -> relay.remote.equals(event.from()))
        .findAny()
        .ifPresent(relay -> handle(relay, event));
  }

  private void handle(Relay relay, ProcessGroup.Event event) {
    List<String> words = event.words();
    if (event.is(ProcessRelay.READY)) {
      relay.ready = true;
      relay.workers.keySet().forEach(id -> relay.order(ProcessRelay.START, id, List.of()));
    } else if (event.is(ProcessRelay.SAID)) {
      handle(
          relay,
          words.get(1),
          new ProcessGroup.Event(event.from(), words.subList(2, words.size())));
    } else if (event.is(ProcessGroup.GONE)) {
      relays.values().remove(relay);
      relay.workers.values().forEach(worker -> gone(worker, worker.task, event));
    }
  }

  private void handle(Relay relay, String id, ProcessGroup.Event event) {
    Worker worker = Objects.requireNonNull(relay.workers.get(id));
    Task task = worker.task;
    worker.task = null;
    if (event.is(ProcessGroup.GONE)) {
      relay.workers.remove(id);
      gone(worker, task, event);
    } else if (task != null && event.is(LauncherConnection.FAILED)) {
      finish(task, TrialResult.failed(task.trial, event.failure()));
    } else if (task != null && event.is(TrialRunner.DONE)) {
      finish(task, TrialRunner.result(task.trial, event.words()));
      assign(worker, relay, id);
    } else if (event.is(TrialRunner.READY)) {
      worker.ready = true;
      assign(worker, relay, id);
    }
  }

  private void assign(Worker worker, Relay relay, String id) {
    Trial trial = waiting.poll();
    if (trial == null) {
      relay.order(ProcessRelay.DISCONNECT, id, List.of());
    } else {
      Task task = new Task(trial, folder.newDraft());
      worker.task = task;
      relay.order(ProcessRelay.SEND, id, TrialRunner.order(trial, task.draft));
    }
  }

  private void gone(Worker worker, @Nullable Task task, ProcessGroup.Event event) {
    String host = worker.share.host().login();
    int failedStarts = worker.ready ? 0 : worker.failedStarts + 1;
    if (failedStarts < MAX_FAILED_STARTS) {
      vacant.add(new Worker(worker.share, failedStarts));
    } else if (troubleByHost.putIfAbsent(host, event.how()) == null) {
      log.accept("warning: cannot start a worker on " + host + ": " + event.how());
    }
    if (task == null) {
      return;
    }
    String why = "its process on " + host + " was lost (" + event.words().get(1) + ")";
    // The fault may be the host's, or the trial's.
    if (lostOnce.add(task.trial)) {
      log.accept("warning: the trial " + task.trial + " starts again, as " + why);
      waiting.addFirst(task.trial);
    } else {
      finish(task, TrialResult.failed(task.trial, RunFailure.peer(why)));
    }
  }

  private void finish(Task task, TrialResult result) {
    folder.keep(task.draft, result);
    unfinished--;
    results.accept(result);
  }
}
