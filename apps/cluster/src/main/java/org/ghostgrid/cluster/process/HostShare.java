package org.ghostgrid.cluster.process;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ghostgrid.cluster.hosts.Host;
import org.ghostgrid.cluster.hosts.HostSet;
import org.ghostgrid.cluster.hosts.LaunchMethod;
import org.ghostgrid.formats.text.Wording;

/**
 * One process's host, and its share of that host. Cores and heap are 0 where they are not known.
 */
public record HostShare(Host host, HostInfo info, int cores, long heapBytes) {
  /**
   * Shares out cores and memory, within both the reservation and the machine. What the options say
   * of either comes first.
   *
   * @param hosts one for each process
   * @param known by login
   */
  public static List<HostShare> divide(
      HostSet hostSet, List<Host> hosts, Map<String, HostInfo> known, JavaOptions options) {
    Function<Host, HostInfo> factsOf = host -> Objects.requireNonNull(known.get(host.login()));
    Map<String, Long> byHost = count(hosts, Host::login);
    Map<String, Long> byMachine = count(hosts, host -> factsOf.apply(host).machine());
    List<HostShare> shares = new ArrayList<>();
    for (Host host : hosts) {
      HostInfo info = factsOf.apply(host);
      long onHost = byHost.getOrDefault(host.login(), 1L);
      long onMachine = byMachine.getOrDefault(info.machine(), 1L);
      long cores =
          Math.min(
              info.cores() / onMachine, host.cores() > 0 ? host.cores() / onHost : info.cores());
      long reserved = hostSet.bytesOn(host);
      if (reserved == Long.MAX_VALUE && hostSet.via().isScheduler()) {
        // Other jobs may have the rest of the node.
        reserved = info.hardware().bytesFor(info.cores(), host.cores());
      }
      long bytes = Math.min(info.bytes() / onMachine, reserved / onHost);
      shares.add(
          new HostShare(
              host,
              info,
              options.givenCores().orElse((int) Math.max(1, cores)),
              options.heapBytes(bytes)));
    }
    return shares;
  }

  private static Map<String, Long> count(List<Host> hosts, Function<Host, String> key) {
    return hosts.stream().collect(Collectors.groupingBy(key, Collectors.counting()));
  }

  /** The shares, as far as they can be told with no word from any host. */
  public static List<HostShare> guess(HostSet hostSet, List<Host> hosts, JavaOptions options) {
    if (hostSet.via() == LaunchMethod.LOCAL) {
      return divide(hostSet, hosts, Map.of(Host.HERE.login(), HostInfo.here()), options);
    }
    HostInfo unknown = new HostInfo(JvmCommand.ownJava(), 0, 0, "", "", Hardware.UNKNOWN);
    int cores = options.givenCores().orElse(0);
    long heap = options.givenHeapBytes().orElse(0);
    return hosts.stream().map(host -> new HostShare(host, unknown, cores, heap)).toList();
  }

  /** Such as "8 cores, up to 24.0 GB". */
  public String describe() {
    return (cores == 0 ? "cores to suit" : Wording.count(cores, "core"))
        + (heapBytes == 0 ? ", a heap to suit" : ", up to " + Wording.size((double) heapBytes));
  }
}
