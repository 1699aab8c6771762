package org.ghostgrid.runner.remote;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ghostgrid.runner.hosts.Host;
import org.ghostgrid.runner.hosts.Site;
import org.ghostgrid.runner.hosts.Via;
import org.ghostgrid.runner.text.Words;

/**
 * One process's host, and its share of that host. Cores and heap are 0 where they are not known.
 */
public record Seat(Host host, Facts facts, int cores, long heapBytes) {
  private static final double HEAP_SHARE = 0.75;
  private static final long MIN_HEAP_BYTES = 64 << 20;

  /**
   * Shares out cores and memory, within both the reservation and the machine.
   *
   * @param hosts one for each process
   * @param known by login
   */
  public static List<Seat> share(Site site, List<Host> hosts, Map<String, Facts> known) {
    Function<Host, Facts> factsOf = host -> Objects.requireNonNull(known.get(host.login()));
    Map<String, Long> byHost = tally(hosts, Host::login);
    Map<String, Long> byMachine = tally(hosts, host -> factsOf.apply(host).machine());
    List<Seat> seats = new ArrayList<>();
    for (Host host : hosts) {
      Facts facts = factsOf.apply(host);
      long onHost = byHost.getOrDefault(host.login(), 1L);
      long onMachine = byMachine.getOrDefault(facts.machine(), 1L);
      long cores =
          Math.min(
              facts.cores() / onMachine, host.cores() > 0 ? host.cores() / onHost : facts.cores());
      long bytes = Math.min(facts.bytes() / onMachine, site.bytesOn(host) / onHost);
      long heap = Math.max(MIN_HEAP_BYTES, (long) (HEAP_SHARE * bytes));
      seats.add(new Seat(host, facts, (int) Math.max(1, cores), heap));
    }
    return seats;
  }

  private static Map<String, Long> tally(List<Host> hosts, Function<Host, String> key) {
    return hosts.stream().collect(Collectors.groupingBy(key, Collectors.counting()));
  }

  /** The seats, as far as they can be told with no word from any host. */
  public static List<Seat> guess(Site site, List<Host> hosts) {
    if (site.via() == Via.LOCAL) {
      return share(site, hosts, Map.of(Host.HERE.login(), Facts.here()));
    }
    Facts unknown = new Facts(Jvm.ownJava(), 0, 0, "", "");
    return hosts.stream().map(host -> new Seat(host, unknown, 0, 0)).toList();
  }

  /** Such as "8 cores, up to 24.0 GB". */
  public String describe() {
    return cores == 0
        ? "cores and heap to suit"
        : Words.count(cores, "core") + ", up to " + Words.size((double) heapBytes);
  }
}
