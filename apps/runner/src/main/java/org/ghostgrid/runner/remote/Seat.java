package org.ghostgrid.runner.remote;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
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
    List<Seat> seats = new ArrayList<>();
    for (Host host : hosts) {
      Facts facts = factsOf.apply(host);
      long onHost = hosts.stream().filter(other -> other.login().equals(host.login())).count();
      long onMachine =
          hosts.stream()
              .filter(one -> factsOf.apply(one).machine().equals(facts.machine()))
              .count();
      long cores =
          Math.min(
              facts.cores() / onMachine, host.cores() > 0 ? host.cores() / onHost : facts.cores());
      long bytes = Math.min(facts.bytes() / onMachine, site.bytesOn(host) / onHost);
      long heap = Math.max(MIN_HEAP_BYTES, (long) (HEAP_SHARE * bytes));
      seats.add(new Seat(host, facts, (int) Math.max(1, cores), heap));
    }
    return seats;
  }

  /** The same as far as it can be told with no word from any host. */
  public static List<Seat> guess(Site site, List<Host> hosts) {
    if (site.via() == Via.LOCAL) {
      return share(site, hosts, Map.of(Host.HERE.login(), Facts.here()));
    }
    Facts unknown = new Facts(Jvm.ownJava(), 0, 0, "", "");
    return hosts.stream().map(host -> new Seat(host, unknown, 0, 0)).toList();
  }

  /** Such as "8 cores, 24.0 GB of heap". */
  public String describe() {
    return cores == 0
        ? "cores and heap to suit"
        : Words.count(cores, "core") + ", up to " + Words.size((double) heapBytes);
  }
}
