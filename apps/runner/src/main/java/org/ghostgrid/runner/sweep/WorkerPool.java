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
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.ghostgrid.cluster.hosts.Host;
import org.ghostgrid.cluster.process.HostShare;
import org.ghostgrid.cluster.process.LauncherConnection;
import org.ghostgrid.cluster.process.ProcessGroup;
import org.ghostgrid.cluster.process.RemoteProcess;
import org.ghostgrid.core.transport.RunFailure;
import org.jspecify.annotations.Nullable;

/** Hands trials to workers as they come free, and replaces the workers that end. */
final class WorkerPool {
  /** A worker in one share of a host. */
  private static final class Worker {
    final HostShare share;
    boolean ready;
    @Nullable Task task;

    Worker(HostShare share) {
      this.share = share;
    }
  }

  private record Task(Trial trial, Path draft) {}

  private final ProcessGroup group;
  private final Function<HostShare, List<String>> commands;
  private final SweepFolder folder;
  private final Consumer<String> log;
  private final Consumer<TrialResult> results;
  private final Deque<Trial> waiting = new ArrayDeque<>();
  private final List<HostShare> vacant = new ArrayList<>();
  private final Map<RemoteProcess, Worker> workers = new HashMap<>();
  private final Set<Trial> lostOnce = new HashSet<>();
  private final Map<String, String> troubleByHost = new LinkedHashMap<>();
  private int unfinished;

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
    vacant.addAll(shares);
    unfinished = trials.size();
    while (unfinished > 0 && !stops.getAsBoolean()) {
      startWorkers();
      if (workers.isEmpty()) {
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
    Map<Host, Integer> starting = new HashMap<>();
    workers.values().stream()
        .filter(worker -> !worker.ready)
        .forEach(worker -> starting.merge(worker.share.host(), 1, Integer::sum));
    for (Iterator<HostShare> shares = vacant.iterator(); shares.hasNext(); ) {
      HostShare share = shares.next();
      if (starting.merge(share.host(), 1, Integer::sum) <= ProcessGroup.MAX_STARTING_PER_HOST) {
        shares.remove();
        String prefix = "[" + share.host().name() + "] ";
        workers.put(
            group.start(commands.apply(share), line -> log.accept(prefix + line)),
            new Worker(share));
      }
    }
  }

  private void handle(ProcessGroup.Event event) {
    Worker worker = workers.get(event.from());
    if (worker == null) {
      return;
    }
    Task task = worker.task;
    worker.task = null;
    if (event.is(ProcessGroup.GONE)) {
      workers.remove(event.from());
      gone(worker, task, event);
    } else if (task != null && event.is(LauncherConnection.FAILED)) {
      finish(task, TrialResult.failed(task.trial, event.failure()));
    } else if (task != null && event.is(TrialRunner.DONE)) {
      finish(task, TrialRunner.result(task.trial, event.words()));
      assign(worker, event.from());
    } else if (event.is(TrialRunner.READY)) {
      worker.ready = true;
      assign(worker, event.from());
    }
  }

  private void assign(Worker worker, RemoteProcess remote) {
    Trial trial = waiting.poll();
    if (trial == null) {
      remote.disconnect();
    } else {
      Task task = new Task(trial, folder.newDraft());
      worker.task = task;
      remote.send(TrialRunner.order(trial, task.draft));
    }
  }

  private void gone(Worker worker, @Nullable Task task, ProcessGroup.Event event) {
    String host = worker.share.host().login();
    if (worker.ready) {
      vacant.add(worker.share);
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
