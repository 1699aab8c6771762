package org.ghostgrid.runner.launch;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.ghostgrid.core.transport.RunFailure;
import org.ghostgrid.net.PeerAddress;
import org.ghostgrid.runner.hosts.Site;
import org.ghostgrid.runner.hosts.Via;
import org.ghostgrid.runner.remote.Jvm;
import org.ghostgrid.runner.remote.Seat;

/** One peer: where it runs, where it listens, and the command that starts it. */
public record Placement(Seat seat, PeerAddress address, List<String> command) {
  /** For a dry run, which asks no host for its address. */
  private static final String UNKNOWN_ADDRESS = "ADDRESS";

  /** Places the peers without a word to any host. */
  public static List<Placement> guess(Site site, Jvm jvm, Job job, int peers, boolean resume) {
    List<Seat> seats = Seat.guess(site, site.deal(peers));
    String address = site.via() == Via.LOCAL ? PeerAddress.loopback(0).host() : UNKNOWN_ADDRESS;
    return of(site, jvm, job, seats, seat -> address, resume);
  }

  /** Peers on one machine stay off the network. */
  static List<Placement> of(Site site, Jvm jvm, Job job, List<Seat> seats, boolean resume) {
    boolean together = seats.stream().map(seat -> seat.facts().machine()).distinct().count() == 1;
    return of(
        site,
        jvm,
        job,
        seats,
        seat -> together ? PeerAddress.loopback(0).host() : addressOf(seat),
        resume);
  }

  private static List<Placement> of(
      Site site, Jvm jvm, Job job, List<Seat> seats, Function<Seat, String> host, boolean resume) {
    List<Placement> placements = new ArrayList<>();
    for (Seat seat : seats) {
      PeerAddress address = new PeerAddress(host.apply(seat), seat.host().port());
      List<String> arguments = job.argumentsOf(placements.size(), seats.size(), address, resume);
      String script = jvm.script(seat, arguments);
      placements.add(new Placement(seat, address, site.via().command(seat.host(), script)));
    }
    return placements;
  }

  String login() {
    return seat.host().login();
  }

  private static String addressOf(Seat seat) {
    if (seat.facts().address().isEmpty()) {
      throw new RunFailure(
          RunFailure.Blame.INPUT,
          seat.host().login() + " has no address that other hosts could reach");
    }
    return seat.facts().address();
  }
}
