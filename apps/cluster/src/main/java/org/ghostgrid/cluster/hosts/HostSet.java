package org.ghostgrid.cluster.hosts;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.net.PeerAddress;
import org.jspecify.annotations.Nullable;

/**
 * The hosts that a command may use, and the way to them.
 *
 * @param fromConfig whether these are a config's addresses, one for each of its peers
 * @param bytesPerNode the memory reserved on each; 0 if that is not limited
 * @param bytesPerCore the same for each reserved core
 */
public record HostSet(
    LaunchMethod via, List<Host> hosts, boolean fromConfig, long bytesPerNode, long bytesPerCore) {
  public static final HostSet HERE =
      new HostSet(LaunchMethod.LOCAL, List.of(Host.HERE), false, 0, 0);

  /**
   * Finds the hosts: those of the file, else of the reservation, else of the config.
   *
   * @param asked null to choose
   * @param configured the config's addresses
   */
  public static HostSet find(
      @Nullable LaunchMethod asked,
      @Nullable Path file,
      List<PeerAddress> configured,
      Map<String, String> environment) {
    boolean remote = !configured.stream().allMatch(PeerAddress::isLoopback);
    Reservation job = new Reservation(environment);
    LaunchMethod via = choose(asked, file != null, remote, job);
    if (file != null && via == LaunchMethod.LOCAL) {
      throw RunFailure.input("--via local uses no hosts; leave out --hosts, or use --via ssh");
    }
    if (file != null || via.isScheduler()) {
      boolean slurm = via == LaunchMethod.SLURM;
      return new HostSet(
          via,
          file == null ? job.hosts(via) : HostFile.read(file),
          false,
          slurm ? job.bytes("SLURM_MEM_PER_NODE") : 0,
          slurm ? job.bytes("SLURM_MEM_PER_CPU") : 0);
    }
    if (via == LaunchMethod.LOCAL) {
      return HERE;
    }
    if (!remote) {
      throw RunFailure.input(
          "--via ssh needs hosts: give --hosts FILE, or peer.K.host in the config");
    }
    return new HostSet(via, configured.stream().map(HostSet::hostOf).toList(), true, 0, 0);
  }

  private static LaunchMethod choose(
      @Nullable LaunchMethod asked, boolean listed, boolean configured, Reservation job) {
    boolean hasHosts = listed || configured;
    if (asked == null) {
      // A job that does not name its hosts is refused, and not taken for this machine alone.
      return job.namingHosts()
          .orElseGet(() -> hasHosts ? LaunchMethod.SSH : job.running().orElse(LaunchMethod.LOCAL));
    }
    return asked == LaunchMethod.SSH && !hasHosts
        ? job.namingHosts().filter(LaunchMethod::borrowsSsh).orElse(asked)
        : asked;
  }

  /** Each host once. */
  public List<Host> nodes() {
    return hosts.stream().map(Host::withAnyPort).distinct().toList();
  }

  /** A host for each of so many peers. Peers with neighbouring ids share one. */
  public List<Host> deal(int peers) {
    if (fromConfig && peers == hosts.size()) {
      return hosts;
    }
    List<Host> nodes = nodes();
    return IntStream.range(0, peers)
        .mapToObj(peer -> nodes.get(peers < nodes.size() ? peer : peer * nodes.size() / peers))
        .toList();
  }

  /** The same, with only the hosts of these logins. */
  public HostSet keeping(Set<String> logins) {
    List<Host> kept = hosts.stream().filter(host -> logins.contains(host.login())).toList();
    return new HostSet(via, kept, fromConfig, bytesPerNode, bytesPerCore);
  }

  /** The most memory that may be used on a host. */
  public long bytesOn(Host host) {
    long reserved = Math.max(bytesPerNode, bytesPerCore * host.cores());
    return reserved > 0 ? reserved : Long.MAX_VALUE;
  }

  private static Host hostOf(PeerAddress address) {
    try {
      return new Host(address.host(), 0, address.port());
    } catch (BadInput e) {
      throw RunFailure.input("in the config, " + e.getMessage());
    }
  }
}
