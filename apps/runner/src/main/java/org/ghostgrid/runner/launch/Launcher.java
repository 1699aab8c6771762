package org.ghostgrid.runner.launch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.RunFailure.Blame;
import org.ghostgrid.runner.hosts.Host;
import org.ghostgrid.runner.hosts.Shell;
import org.ghostgrid.runner.hosts.Site;
import org.ghostgrid.runner.output.FolderState;
import org.ghostgrid.runner.remote.Jvm;
import org.ghostgrid.runner.remote.RollCall;
import org.ghostgrid.runner.remote.Seat;
import org.ghostgrid.runner.text.Words;

/** Takes a run to its end, restarting it from its last checkpoint on the hosts that are left. */
public final class Launcher {
  /** Faults of a peer that another try would only meet again. */
  private static final Pattern LASTING = Pattern.compile("out of memory|cannot write");

  private final Job job;
  private final Jvm jvm;
  private final BooleanSupplier stops;
  private final Consumer<String> log;
  private final Consumer<String> progress;
  private Site site;
  private int peers;

  /**
   * Starts nothing yet.
   *
   * @param log takes the peers' lines and the warnings, on any thread
   * @param progress takes what a quiet run does not show
   */
  public Launcher(
      Job job,
      Site site,
      int peers,
      Jvm jvm,
      BooleanSupplier stops,
      Consumer<String> log,
      Consumer<String> progress) {
    this.job = job;
    this.site = site;
    this.peers = peers;
    this.jvm = jvm;
    this.stops = stops;
    this.log = log;
    this.progress = progress;
  }

  /**
   * Throws a {@link RunFailure} if the run cannot be ended or saved.
   *
   * @param finished gives the ending if the folder holds that of this very run
   */
  public Ending run(boolean resume, int maxRestarts, Supplier<Optional<Ending>> finished) {
    RollCall roll = call(site.keeping(logins(site.deal(peers))));
    if (!stops.getAsBoolean()) {
      roll.requireAll();
    }
    for (int restarts = 0; !stops.getAsBoolean(); restarts++) {
      List<Seat> seats = Seat.share(site, site.deal(peers), roll.fit());
      announce(seats);
      Attempt attempt =
          new Attempt(
              Placement.of(site, jvm, job, seats, resume || restarts > 0), jvm.timeouts(), log);
      try {
        return attempt.run(stops);
      } catch (RunFailure failure) {
        if (failure.blame() != Blame.PEER || LASTING.matcher(failure.getMessage()).find()) {
          throw failure;
        }
        Optional<Ending> ending = finished.get();
        if (ending.isPresent()) {
          return ending.get();
        }
        if (restarts == maxRestarts && !stops.getAsBoolean()) {
          throw givingUp(
              failure.getMessage() + "\nGave up after " + Words.count(restarts, "restart") + ".");
        }
        log.accept("warning: " + failure.getMessage());
        roll = regroup(attempt.silentHosts(), "restart " + (restarts + 1) + " of " + maxRestarts);
      }
    }
    return new Ending("", FolderState.savedStep(job.folder()).orElse(0));
  }

  /**
   * The count of peers after hosts are lost. Idle hosts step in, and no host gets more peers than
   * the fullest had.
   */
  static int peersLeft(int peers, int hostsBefore, int hostsAfter) {
    int perHost = (peers + hostsBefore - 1) / hostsBefore;
    return Math.min(peers, perHost * hostsAfter);
  }

  private RollCall regroup(Set<String> silent, String title) {
    int before = site.nodes().size();
    Set<String> candidates = logins(site.nodes());
    if (!silent.containsAll(candidates)) {
      candidates.removeAll(silent);
    }
    RollCall roll = call(site.keeping(candidates));
    if (stops.getAsBoolean()) {
      return roll;
    }
    if (roll.fit().isEmpty()) {
      throw givingUp(roll.describeUnfit() + "\nNo host is left.");
    }
    if (!roll.unfit().isEmpty()) {
      log.accept("warning: " + roll.describeUnfit());
    }
    site = site.keeping(roll.fit().keySet());
    peers = peersLeft(peers, before, site.nodes().size());
    OptionalLong saved = FolderState.savedStep(job.folder());
    log.accept(
        title
            + (saved.isPresent()
                ? ", from the checkpoint of step " + saved.getAsLong()
                : ", from the start, as there is no checkpoint"));
    return roll;
  }

  private RollCall call(Site where) {
    List<Path> shared = new ArrayList<>(job.shared());
    shared.add(job.folder());
    return stops.getAsBoolean()
        ? new RollCall(Map.of(), Map.of())
        : RollCall.take(where, jvm, job.network(), shared, stops);
  }

  private void announce(List<Seat> seats) {
    Set<String> hosts = logins(seats.stream().map(Seat::host).toList());
    progress.accept(
        "launching %s on %s via %s; peer 0 has %s"
            .formatted(
                Words.count(peers, "peer"),
                Words.count(hosts.size(), "host"),
                site.via(),
                seats.get(0).describe()));
  }

  private RunFailure givingUp(String why) {
    OptionalLong saved = FolderState.savedStep(job.folder());
    String advice =
        saved.isEmpty()
            ? ""
            : " Step %d is saved; to carry on, launch again with --resume --out %s"
                .formatted(saved.getAsLong(), Shell.quote(job.folder().toString()));
    return new RunFailure(Blame.PEER, why + advice);
  }

  private static Set<String> logins(List<Host> hosts) {
    return hosts.stream().map(Host::login).collect(Collectors.toCollection(HashSet::new));
  }
}
