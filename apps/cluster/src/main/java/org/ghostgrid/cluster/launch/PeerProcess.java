package org.ghostgrid.cluster.launch;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.ghostgrid.cluster.hosts.HostSet;
import org.ghostgrid.cluster.hosts.LaunchMethod;
import org.ghostgrid.cluster.process.HostShare;
import org.ghostgrid.cluster.process.JvmCommand;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.net.PeerAddress;

/** One peer: where it runs, where it listens, and the command that starts it. */
public record PeerProcess(HostShare share, PeerAddress address, List<String> command) {
  /** For a dry run, which asks no host for its address. */
  private static final String UNKNOWN_ADDRESS = "ADDRESS";

  /** Places the peers without a word to any host. */
  public static List<PeerProcess> guess(
      HostSet hostSet, JvmCommand jvm, LaunchJob job, int peers, boolean resume) {
    List<HostShare> shares = HostShare.guess(hostSet, hostSet.deal(peers), jvm.options());
    String address =
        hostSet.via() == LaunchMethod.LOCAL ? PeerAddress.loopback(0).host() : UNKNOWN_ADDRESS;
    return of(hostSet, jvm, job, shares, share -> address, resume);
  }

  /** Peers on one machine stay off the network. */
  static List<PeerProcess> of(
      HostSet hostSet, JvmCommand jvm, LaunchJob job, List<HostShare> shares, boolean resume) {
    boolean together = shares.stream().map(share -> share.info().machine()).distinct().count() == 1;
    return of(
        hostSet,
        jvm,
        job,
        shares,
        share -> together ? PeerAddress.loopback(0).host() : addressOf(share),
        resume);
  }

  private static List<PeerProcess> of(
      HostSet hostSet,
      JvmCommand jvm,
      LaunchJob job,
      List<HostShare> shares,
      Function<HostShare, String> host,
      boolean resume) {
    List<PeerProcess> processes = new ArrayList<>();
    for (HostShare share : shares) {
      PeerAddress address = new PeerAddress(host.apply(share), share.host().port());
      List<String> arguments = job.argumentsOf(processes.size(), shares.size(), address, resume);
      String script = jvm.script(share, arguments);
      processes.add(new PeerProcess(share, address, hostSet.via().command(share.host(), script)));
    }
    return processes;
  }

  String login() {
    return share.host().login();
  }

  private static String addressOf(HostShare share) {
    if (share.info().address().isEmpty()) {
      throw RunFailure.input(share.host().login() + " has no address that other hosts could reach");
    }
    return share.info().address();
  }
}
