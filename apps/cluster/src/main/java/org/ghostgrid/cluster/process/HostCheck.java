package org.ghostgrid.cluster.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.ghostgrid.cluster.hosts.Host;
import org.ghostgrid.cluster.hosts.HostSet;
import org.ghostgrid.cluster.hosts.LaunchMethod;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.core.transport.RunFailure.Blame;
import org.ghostgrid.formats.text.Wording;

/**
 * Which hosts can run this program now.
 *
 * @param usable by login
 * @param unusable by login, what is wrong
 */
public record HostCheck(Map<String, HostInfo> usable, Map<String, RunFailure> unusable) {
  private static final int MAX_SHOWN = 10;

  /**
   * Sends a probe to every host. If told to give up, it returns what it has.
   *
   * @param network the name of the interface for peers to use; empty to choose
   * @param shared what each host must see
   * @param results a folder that must be the same on all, and not only have the same path
   */
  public static HostCheck run(
      HostSet hostSet,
      JvmCommand jvm,
      String network,
      List<Path> shared,
      Path results,
      BooleanSupplier givesUp) {
    if (hostSet.via() == LaunchMethod.LOCAL) {
      return new HostCheck(Map.of(Host.HERE.login(), HostInfo.here()), Map.of());
    }
    Path mark = results.toAbsolutePath().resolve(".ghostgrid-probe-" + UUID.randomUUID());
    try {
      Files.createFile(mark);
    } catch (IOException e) {
      throw RunFailure.input("cannot write in " + results + ": " + Wording.reason(e), e);
    }
    List<String> arguments = new ArrayList<>(List.of(network, mark.toString()));
    shared.forEach(path -> arguments.add(path.toAbsolutePath().toString()));
    arguments.add(results.toAbsolutePath().toString());
    try {
      return probe(hostSet, jvm, arguments, givesUp);
    } finally {
      mark.toFile().delete();
    }
  }

  private static HostCheck probe(
      HostSet hostSet, JvmCommand jvm, List<String> arguments, BooleanSupplier givesUp) {
    HostCheck check = new HostCheck(new HashMap<>(), new TreeMap<>());
    try (ProcessGroup group = new ProcessGroup(jvm.timeouts())) {
      Map<RemoteProcess, Host> waiting = new HashMap<>();
      for (Host host : hostSet.nodes()) {
        waiting.put(
            group.start(hostSet.via().command(host, jvm.probeScript(arguments)), line -> {}), host);
      }
      while (!waiting.isEmpty() && !givesUp.getAsBoolean()) {
        group
            .poll()
            .ifPresent(
                event ->
                    Optional.ofNullable(waiting.remove(event.from()))
                        .ifPresent(host -> check.enter(hostSet.via(), host.login(), event)));
      }
    }
    return check;
  }

  /** Throws a failure that lists the hosts that are unfit, if there are any. */
  public void requireAll() {
    if (unusable.isEmpty()) {
      return;
    }
    boolean mendable = unusable.values().stream().anyMatch(why -> why.blame() == Blame.INPUT);
    throw new RunFailure(mendable ? Blame.INPUT : Blame.PEER, describeUnusable());
  }

  public String describeUnusable() {
    return "cannot use "
        + Wording.count(unusable.size(), "host")
        + ":"
        + unusable.entrySet().stream()
            .limit(MAX_SHOWN)
            .map(entry -> "\n  " + entry.getKey() + ": " + entry.getValue().getMessage())
            .collect(Collectors.joining())
        + (unusable.size() > MAX_SHOWN ? "\n  ..." : "");
  }

  private void enter(LaunchMethod via, String login, ProcessGroup.Event event) {
    String detail = event.words().get(1);
    String last = event.is(ProcessGroup.GONE) ? event.words().get(2) : "";
    if (event.is(HostInfo.KIND)) {
      usable.put(login, HostInfo.read(event.words()));
    } else if (event.is(HostProbe.UNUSABLE)) {
      unusable.put(login, RunFailure.input(detail));
    } else if (detail.endsWith(" " + JvmCommand.NO_JAVA_STATUS)) {
      String advice =
          last.startsWith(JvmCommand.NO_JAVA)
              ? "; it needs 17 or later, so set JAVA_HOME here to one that all hosts see"
              : "";
      unusable.put(login, RunFailure.input(last + advice));
    } else {
      String advice =
          via.borrowsSsh()
              ? "; the job's hosts must let in ssh with no question, or else use --via local"
              : "";
      unusable.put(login, RunFailure.peer(event.how() + advice));
    }
  }
}
