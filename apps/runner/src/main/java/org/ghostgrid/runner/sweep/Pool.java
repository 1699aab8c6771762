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
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.RunFailure.Blame;
import org.ghostgrid.runner.hosts.Host;
import org.ghostgrid.runner.remote.Fleet;
import org.ghostgrid.runner.remote.Remote;
import org.ghostgrid.runner.remote.Seat;
import org.ghostgrid.runner.remote.Tether;
import org.jspecify.annotations.Nullable;

/** Hands trials to workers as they come free, and replaces the workers that end. */
final class Pool {
  /** A worker in one seat. */
  private static final class Worker {
    final Seat seat;
    boolean ready;
    @Nullable Task task;

    Worker(Seat seat) {
      this.seat = seat;
    }
  }

  private record Task(Trial trial, Path draft) {}

  private final Fleet fleet;
  private final Function<Seat, List<String>> commands;
  private final SweepFolder folder;
  private final Consumer<String> log;
  private final Consumer<Result> results;
  private final Deque<Trial> waiting = new ArrayDeque<>();
  private final List<Seat> vacant = new ArrayList<>();
  private final Map<Remote, Worker> workers = new HashMap<>();
  private final Set<Trial> lostOnce = new HashSet<>();
  private final Map<String, String> troubleByHost = new LinkedHashMap<>();
  private int unfinished;

  Pool(
      Fleet fleet,
      Function<Seat, List<String>> commands,
      SweepFolder folder,
      Consumer<String> log,
      Consumer<Result> results) {
    this.fleet = fleet;
    this.commands = commands;
    this.folder = folder;
    this.log = log;
    this.results = results;
  }

  /** Returns when every trial has a result, or when told to stop. */
  void run(List<Trial> trials, List<Seat> seats, BooleanSupplier stops) {
    waiting.addAll(trials);
    vacant.addAll(seats);
    unfinished = trials.size();
    while (unfinished > 0 && !stops.getAsBoolean()) {
      hire();
      if (workers.isEmpty()) {
        throw new RunFailure(
            Blame.PEER,
            "no host is left to run trials on; the first was lost with "
                + troubleByHost.values().iterator().next());
      }
      fleet.poll().ifPresent(this::hear);
    }
  }

  private void hire() {
    if (vacant.isEmpty() || waiting.isEmpty()) {
      return;
    }
    Map<Host, Integer> starting = new HashMap<>();
    workers.values().stream()
        .filter(worker -> !worker.ready)
        .forEach(worker -> starting.merge(worker.seat.host(), 1, Integer::sum));
    for (Iterator<Seat> seats = vacant.iterator(); seats.hasNext(); ) {
      Seat seat = seats.next();
      if (starting.merge(seat.host(), 1, Integer::sum) <= Fleet.MAX_STARTING_PER_HOST) {
        seats.remove();
        String prefix = "[" + seat.host().name() + "] ";
        workers.put(
            fleet.start(commands.apply(seat), line -> log.accept(prefix + line)), new Worker(seat));
      }
    }
  }

  private void hear(Fleet.Event event) {
    Worker worker = workers.get(event.from());
    if (worker == null) {
      return;
    }
    Task task = worker.task;
    worker.task = null;
    if (event.is(Fleet.GONE)) {
      workers.remove(event.from());
      gone(worker, task, event);
    } else if (task != null && event.is(Tether.FAILED)) {
      finish(task, Result.failed(task.trial, event.failure()));
    } else if (task != null && event.is(TrialRunner.DONE)) {
      finish(task, TrialRunner.result(task.trial, event.words()));
      assign(worker, event.from());
    } else if (event.is(TrialRunner.READY)) {
      worker.ready = true;
      assign(worker, event.from());
    }
  }

  private void assign(Worker worker, Remote remote) {
    Trial trial = waiting.poll();
    if (trial == null) {
      remote.dismiss();
    } else {
      Task task = new Task(trial, folder.newDraft());
      worker.task = task;
      remote.tell(TrialRunner.order(trial, task.draft));
    }
  }

  private void gone(Worker worker, @Nullable Task task, Fleet.Event event) {
    String host = worker.seat.host().login();
    if (worker.ready) {
      vacant.add(worker.seat);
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
      finish(task, Result.failed(task.trial, new RunFailure(Blame.PEER, why)));
    }
  }

  private void finish(Task task, Result result) {
    folder.keep(task.draft, result);
    unfinished--;
    results.accept(result);
  }
}
