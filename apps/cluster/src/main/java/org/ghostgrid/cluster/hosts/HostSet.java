package org.ghostgrid.cluster.hosts;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Wording;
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
    LaunchMethod via =
        Optional.ofNullable(asked)
            .or(() -> reservation(environment))
            .orElse(file != null || remote ? LaunchMethod.SSH : LaunchMethod.LOCAL);
    if (file != null && via == LaunchMethod.LOCAL) {
      throw RunFailure.input("--via local uses no hosts; leave out --hosts, or use --via ssh");
    }
    if (via == LaunchMethod.SLURM) {
      List<Host> hosts = file == null ? ofSlurm(environment) : HostFile.read(file);
      return new HostSet(
          via,
          hosts,
          false,
          bytes(environment, "SLURM_MEM_PER_NODE"),
          bytes(environment, "SLURM_MEM_PER_CPU"));
    }
    if (file != null || via == LaunchMethod.OAR) {
      return new HostSet(via, file == null ? ofOar(environment) : HostFile.read(file), false, 0, 0);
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

  /** The scheduler whose job this process is in, if any. */
  public static Optional<LaunchMethod> reservation(Map<String, String> environment) {
    if (!environment.getOrDefault("OAR_NODEFILE", "").isEmpty()) {
      return Optional.of(LaunchMethod.OAR);
    }
    return environment.getOrDefault("SLURM_JOB_NODELIST", "").isEmpty()
        ? Optional.empty()
        : Optional.of(LaunchMethod.SLURM);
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

  /** Its file has a line for each core, so a host that is named once has one. */
  private static List<Host> ofOar(Map<String, String> environment) {
    String file = environment.getOrDefault("OAR_NODEFILE", "");
    if (file.isEmpty()) {
      throw RunFailure.input(
          "--via oar works inside a job, and OAR_NODEFILE is not set; start with oarsub");
    }
    return HostFile.read(Path.of(file)).stream()
        .map(host -> new Host(host.login(), Math.max(1, host.cores()), 0))
        .toList();
  }

  private static List<Host> ofSlurm(Map<String, String> environment) {
    String list = environment.getOrDefault("SLURM_JOB_NODELIST", "");
    if (list.isEmpty()) {
      throw RunFailure.input(
          "--via slurm works inside a job, and SLURM_JOB_NODELIST is not set; start with sbatch"
              + " or salloc");
    }
    try {
      List<String> names = HostRanges.expand(list);
      String counts = environment.getOrDefault("SLURM_JOB_CPUS_PER_NODE", "");
      List<Integer> cores =
          counts.isEmpty() ? Collections.nCopies(names.size(), 0) : HostRanges.counts(counts);
      if (names.isEmpty() || cores.size() != names.size()) {
        throw new BadInput(
            Wording.count(names.size(), "node") + " and " + Wording.count(cores.size(), "count"));
      }
      return IntStream.range(0, names.size())
          .mapToObj(node -> new Host(names.get(node), cores.get(node), 0))
          .toList();
    } catch (BadInput e) {
      throw RunFailure.input(
          "cannot read SLURM_JOB_NODELIST and SLURM_JOB_CPUS_PER_NODE: " + e.getMessage());
    }
  }

  private static long bytes(Map<String, String> environment, String variable) {
    String megabytes = environment.getOrDefault(variable, "");
    return megabytes.matches("\\d{1,8}") ? Long.parseLong(megabytes) << 20 : 0;
  }
}
