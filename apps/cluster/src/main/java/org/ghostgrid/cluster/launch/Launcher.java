package org.ghostgrid.cluster.launch;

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
import org.ghostgrid.cluster.hosts.Host;
import org.ghostgrid.cluster.hosts.HostSet;
import org.ghostgrid.cluster.hosts.Shell;
import org.ghostgrid.cluster.process.HostCheck;
import org.ghostgrid.cluster.process.HostShare;
import org.ghostgrid.cluster.process.JvmCommand;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.RunFailure.Blame;
import org.ghostgrid.formats.text.Wording;

/** Takes a run to its end, restarting it from its last checkpoint on the hosts that are left. */
public final class Launcher {
  /**
   * How a launch ended, if it did not fail.
   *
   * @param digest empty if the run was stopped
   * @param steps those done, or saved
   */
  public record LaunchResult(String digest, long steps) {
    public boolean stoppedEarly() {
      return digest.isEmpty();
    }
  }

  /** Begins the line that follows the last failure. */
  public static final String GAVE_UP = "Gave up after ";

  /** Faults of a peer that another try would only meet again. */
  private static final Pattern LASTING = Pattern.compile("out of memory|cannot write");

  private final LaunchJob job;
  private final JvmCommand jvm;
  private final BooleanSupplier stops;
  private final Consumer<String> log;
  private final Consumer<String> progress;
  private HostSet hostSet;
  private int peers;

  /**
   * Starts nothing yet.
   *
   * @param log takes the peers' lines and the warnings, on any thread
   * @param progress takes what a quiet run does not show
   */
  public Launcher(
      LaunchJob job,
      HostSet hostSet,
      int peers,
      JvmCommand jvm,
      BooleanSupplier stops,
      Consumer<String> log,
      Consumer<String> progress) {
    this.job = job;
    this.hostSet = hostSet;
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
  public LaunchResult run(
      boolean resume, int maxRestarts, Supplier<Optional<LaunchResult>> finished) {
    HostCheck check = checkHosts(hostSet.keeping(logins(hostSet.deal(peers))));
    if (!stops.getAsBoolean()) {
      check.requireAll();
    }
    for (int restarts = 0; !stops.getAsBoolean(); restarts++) {
      List<HostShare> shares =
          HostShare.divide(hostSet, hostSet.deal(peers), check.usable(), jvm.options());
      announce(shares);
      LaunchAttempt attempt =
          new LaunchAttempt(
              PeerProcess.of(hostSet, jvm, job, shares, resume || restarts > 0),
              jvm.timeouts(),
              log);
      try {
        return attempt.run(stops);
      } catch (RunFailure failure) {
        if (failure.blame() != Blame.PEER || LASTING.matcher(failure.getMessage()).find()) {
          throw failure;
        }
        Optional<LaunchResult> result = finished.get();
        if (result.isPresent()) {
          return result.get();
        }
        if (restarts == maxRestarts && !stops.getAsBoolean()) {
          throw givingUp(
              failure.getMessage() + "\n" + GAVE_UP + Wording.count(restarts, "restart") + ".");
        }
        log.accept("warning: " + failure.getMessage());
        check = regroup(attempt.silentHosts(), "restart " + (restarts + 1) + " of " + maxRestarts);
      }
    }
    return new LaunchResult("", job.savedStep().get().orElse(0));
  }

  /**
   * The count of peers after hosts are lost. Idle hosts step in, and no host gets more peers than
   * the fullest had.
   */
  static int peersLeft(int peers, int hostsBefore, int hostsAfter) {
    int perHost = (peers + hostsBefore - 1) / hostsBefore;
    return Math.min(peers, perHost * hostsAfter);
  }

  private HostCheck regroup(Set<String> silent, String title) {
    int before = hostSet.nodes().size();
    Set<String> candidates = logins(hostSet.nodes());
    if (!silent.containsAll(candidates)) {
      candidates.removeAll(silent);
    }
    HostCheck check = checkHosts(hostSet.keeping(candidates));
    if (stops.getAsBoolean()) {
      return check;
    }
    if (check.usable().isEmpty()) {
      throw givingUp(check.describeUnusable() + "\nNo host is left.");
    }
    if (!check.unusable().isEmpty()) {
      log.accept("warning: " + check.describeUnusable());
    }
    hostSet = hostSet.keeping(check.usable().keySet());
    peers = peersLeft(peers, before, hostSet.nodes().size());
    OptionalLong saved = job.savedStep().get();
    log.accept(
        title
            + (saved.isPresent()
                ? ", from the checkpoint of step " + saved.getAsLong()
                : ", from the start, as there is no checkpoint"));
    return check;
  }

  private HostCheck checkHosts(HostSet where) {
    return stops.getAsBoolean()
        ? new HostCheck(Map.of(), Map.of())
        : HostCheck.run(where, jvm, job.network(), job.shared(), job.folder(), stops);
  }

  private void announce(List<HostShare> shares) {
    Set<String> hosts = logins(shares.stream().map(HostShare::host).toList());
    progress.accept(
        "launching %s on %s via %s; peer 0 has %s"
            .formatted(
                Wording.count(peers, "peer"),
                Wording.count(hosts.size(), "host"),
                hostSet.via(),
                shares.get(0).describe()));
  }

  private RunFailure givingUp(String why) {
    OptionalLong saved = job.savedStep().get();
    String advice =
        saved.isEmpty()
            ? ""
            : " Step %d is saved; to carry on, launch again with --resume --out %s"
                .formatted(saved.getAsLong(), Shell.quote(job.folder().toString()));
    return RunFailure.peer(why + advice);
  }

  private static Set<String> logins(List<Host> hosts) {
    return hosts.stream().map(Host::login).collect(Collectors.toCollection(HashSet::new));
  }
}
