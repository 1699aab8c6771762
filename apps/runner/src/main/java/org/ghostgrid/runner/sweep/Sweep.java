package org.ghostgrid.runner.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ghostgrid.cluster.process.HostShare;
import org.ghostgrid.cluster.process.ProcessGroup;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.runner.output.FolderLock;

/** Runs the trials that a folder lacks, and keeps its table up to date. */
public final class Sweep {
  /** The table is written anew each time, so at most a twentieth of the time goes on it. */
  private static final int TABLE_PAUSE_FACTOR = 20;

  /**
   * How it stands with the trials that were asked for.
   *
   * @param failures in the order of the table
   */
  public record Totals(int trials, int done, List<RunFailure> failures) {
    public int missing() {
      return trials - done - failures.size();
    }
  }

  private final SweepDesign design;
  private final SweepFolder folder;
  private final Consumer<String> log;
  private final Consumer<String> progress;
  private final Map<String, TrialResult> results = new TreeMap<>();
  private final Map<String, Trial> asked = new LinkedHashMap<>();
  private long nextTableNs = System.nanoTime();
  private int ended;

  /**
   * Writes nothing yet.
   *
   * @param log takes the workers' lines and the warnings, on any thread
   * @param progress takes what a quiet sweep does not show
   */
  public Sweep(SweepDesign design, Path path, Consumer<String> log, Consumer<String> progress) {
    this.design = design;
    this.log = log;
    this.progress = progress;
    folder = new SweepFolder(path);
    design.trials().forEach(trial -> asked.put(trial.name(), trial));
  }

  /** A line for each trial that would be run. */
  public List<String> preview() {
    return findMissing().stream().map(Trial::toString).toList();
  }

  /** Throws a {@link RunFailure} only if the sweep as a whole cannot go on. */
  public Totals run(WorkerHosts hosts, BooleanSupplier stops) {
    try (FolderLock unused = folder.lock(hosts.jvm().timeouts().silence(), log)) {
      List<Trial> missing = findMissing();
      ended = asked.size() - missing.size();
      progress.accept(
          "%s of %s, %,d to run"
              .formatted(
                  Wording.count(asked.size(), "trial"),
                  design.first().model().name(),
                  missing.size()));
      List<HostShare> shares =
          missing.isEmpty()
              ? List.of()
              : hosts.shares(design, missing.size(), folder.path(), stops);
      folder.begin(design.description());
      if (!shares.isEmpty()) {
        progress.accept(
            "running %d at a time via %s, each with %s"
                .formatted(shares.size(), hosts.hostSet().via(), shares.get(0).describe()));
      }
      try (ProcessGroup group = new ProcessGroup(hosts.jvm().timeouts())) {
        new WorkerPool(group, hosts::command, folder, log, this::enter).run(missing, shares, stops);
      } finally {
        folder.dropDrafts();
        writeTable();
        folder.writeSeries(design.keys(), inOrder());
      }
    }
    List<TrialResult> known =
        asked.keySet().stream().map(results::get).filter(Objects::nonNull).toList();
    List<RunFailure> failures =
        known.stream().map(TrialResult::failure).filter(Objects::nonNull).toList();
    return new Totals(asked.size(), known.size() - failures.size(), failures);
  }

  /**
   * Reads what is done, and returns what is left. One seed of every combination comes before the
   * second, so that a sweep that is cut short still covers them all.
   */
  private List<Trial> findMissing() {
    results.putAll(folder.done(warning -> log.accept("warning: " + warning)));
    folder
        .description(
            record -> results.isEmpty() ? Optional.<String>empty() : design.conflictWith(record))
        .flatMap(conflict -> conflict)
        .or(
            () ->
                results.values().stream()
                    .flatMap(result -> design.conflictWith(result).stream())
                    .findFirst())
        .ifPresent(
            why -> {
              throw folder.refusal(why + "; name a new folder");
            });
    dropDamaged();
    List<Trial> missing = new ArrayList<>();
    Set<Variant> warnedOf = new HashSet<>();
    Map<Variant, Integer> counts = new HashMap<>();
    Map<Trial, Integer> rounds = new HashMap<>();
    asked.forEach(
        (name, trial) -> {
          rounds.put(trial, counts.merge(trial.variant(), 1, Integer::sum));
          Optional<RunFailure> refusal = design.refusalOf(trial.variant());
          if (refusal.isPresent() && !results.containsKey(name)) {
            results.put(name, TrialResult.failed(trial, refusal.get()));
            if (warnedOf.add(trial.variant())) {
              log.accept(
                  "warning: "
                      + trial.variant()
                      + " cannot run: "
                      + TrialsTable.brief(refusal.get()));
            }
          } else if (!results.containsKey(name)) {
            missing.add(trial);
          }
        });
    missing.sort(Comparator.comparingInt(trial -> rounds.getOrDefault(trial, 0)));
    return missing;
  }

  /** A trial whose series is not whole is run again, since the sweep's would have a hole. */
  private void dropDamaged() {
    for (TrialResult result : List.copyOf(results.values())) {
      Optional<String> fault = folder.faultInSeries(result);
      if (fault.isPresent() && !asked.containsKey(result.trial().name())) {
        throw folder.refusal(
            "%s; put the original back, or ask for the trial %s again, or delete its folder"
                .formatted(fault.get(), result.trial()));
      } else if (fault.isPresent()) {
        log.accept("warning: the trial " + result.trial() + " is run again: " + fault.get());
        results.remove(result.trial().name());
      }
    }
  }

  private void enter(TrialResult result) {
    results.put(result.trial().name(), result);
    ended++;
    if (result.failure() == null) {
      progress.accept("%d/%d done: %s".formatted(ended, asked.size(), result.trial()));
    } else {
      log.accept(
          "warning: the trial "
              + result.trial()
              + " failed: "
              + TrialsTable.brief(result.failure()));
    }
    if (System.nanoTime() - nextTableNs >= 0) {
      writeTable();
    }
  }

  private void writeTable() {
    long startNs = System.nanoTime();
    folder.writeTable(design.keys(), design.others(), inOrder());
    nextTableNs = startNs + TABLE_PAUSE_FACTOR * (System.nanoTime() - startNs);
  }

  /** Those asked for come first, in the grid's order, and then those of earlier sweeps. */
  private List<TrialResult> inOrder() {
    Stream<String> others = results.keySet().stream().filter(name -> !asked.containsKey(name));
    return Stream.concat(asked.keySet().stream(), others)
        .map(results::get)
        .filter(Objects::nonNull)
        .toList();
  }
}
