package org.ghostgrid.runner.remote;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.RunFailure.Blame;
import org.ghostgrid.runner.hosts.Host;
import org.ghostgrid.runner.hosts.Site;
import org.ghostgrid.runner.hosts.Via;
import org.ghostgrid.runner.text.Words;

/**
 * Which hosts can run this program now.
 *
 * @param fit by login
 * @param unfit by login, what is wrong
 */
public record RollCall(Map<String, Facts> fit, Map<String, RunFailure> unfit) {
  private static final int MAX_SHOWN = 10;

  /**
   * Sends a scout to every host at once. If told to give up, it returns what it has.
   *
   * @param network the name of the interface for peers to use; empty to choose
   * @param shared what each host must see
   */
  public static RollCall take(
      Site site, Jvm jvm, String network, List<Path> shared, BooleanSupplier givesUp) {
    if (site.via() == Via.LOCAL) {
      return new RollCall(Map.of(Host.HERE.login(), Facts.here()), Map.of());
    }
    List<String> arguments = new ArrayList<>(List.of(network));
    shared.forEach(path -> arguments.add(path.toAbsolutePath().toString()));
    RollCall roll = new RollCall(new HashMap<>(), new TreeMap<>());
    try (Fleet fleet = new Fleet(jvm.timeouts())) {
      Map<Remote, Host> waiting = new HashMap<>();
      for (Host host : site.nodes()) {
        waiting.put(
            fleet.start(site.via().command(host, jvm.scoutScript(arguments)), line -> {}), host);
      }
      while (!waiting.isEmpty() && !givesUp.getAsBoolean()) {
        fleet
            .poll()
            .ifPresent(
                event ->
                    Optional.ofNullable(waiting.remove(event.from()))
                        .ifPresent(host -> roll.enter(host.login(), event)));
      }
    }
    return roll;
  }

  /** Throws a failure that lists the hosts that are unfit, if there are any. */
  public void requireAll() {
    if (unfit.isEmpty()) {
      return;
    }
    boolean mendable = unfit.values().stream().anyMatch(why -> why.blame() == Blame.INPUT);
    throw new RunFailure(mendable ? Blame.INPUT : Blame.PEER, describeUnfit());
  }

  public String describeUnfit() {
    return "cannot use "
        + Words.count(unfit.size(), "host")
        + ":"
        + unfit.entrySet().stream()
            .limit(MAX_SHOWN)
            .map(entry -> "\n  " + entry.getKey() + ": " + entry.getValue().getMessage())
            .collect(Collectors.joining())
        + (unfit.size() > MAX_SHOWN ? "\n  ..." : "");
  }

  private void enter(String login, Fleet.Event event) {
    String detail = event.words().get(1);
    String last = event.from().lastLine();
    if (event.is(Facts.KIND)) {
      fit.put(login, Facts.read(event.words()));
    } else if (event.is(Scout.UNFIT)) {
      unfit.put(login, new RunFailure(Blame.INPUT, detail));
    } else if (detail.endsWith(" " + Jvm.NO_JAVA_STATUS)) {
      String advice =
          last.startsWith(Jvm.NO_JAVA)
              ? "; it needs 17 or later, so set JAVA_HOME here to one that all hosts see"
              : "";
      unfit.put(login, new RunFailure(Blame.INPUT, last + advice));
    } else {
      unfit.put(login, new RunFailure(Blame.PEER, event.how()));
    }
  }
}
