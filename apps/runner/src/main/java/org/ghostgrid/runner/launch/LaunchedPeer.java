package org.ghostgrid.runner.launch;

import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.core.report.Outcome;
import org.ghostgrid.net.Listener;
import org.ghostgrid.net.PeerAddress;
import org.ghostgrid.net.Secret;
import org.ghostgrid.runner.remote.Tether;
import org.ghostgrid.runner.start.Run;

/**
 * A peer's side of a launch:
 *
 * <pre>
 * peer                      launcher
 *   port N          ----&gt;
 *                   &lt;----   mesh SECRET HOST PORT HOST PORT ...
 *   ended D STEPS   ----&gt;   the digest is empty after a stop
 * </pre>
 */
public final class LaunchedPeer {
  /** The hidden command that runs one. */
  public static final String COMMAND = "launched-peer";

  static final String PORT = "port";
  static final String MESH = "mesh";
  static final String ENDED = "ended";

  private LaunchedPeer() {}

  /** Takes a port, learns the others', and runs. */
  public static Outcome run(Tether tether, Run run, int self, PeerAddress own) {
    try (Listener listener = Listener.bind(own)) {
      tether.say(List.of(PORT, Integer.toString(listener.address().port())));
      List<String> order = tether.nextOrder();
      List<PeerAddress> addresses = new ArrayList<>();
      for (int word = 2; word < order.size(); word += 2) {
        addresses.add(new PeerAddress(order.get(word), Integer.parseInt(order.get(word + 1))));
      }
      return run.onePeer(self, listener, addresses, Secret.ofText(order.get(1)));
    }
  }

  /** The last thing that a peer does. */
  public static void report(Tether tether, Outcome outcome) {
    tether.say(List.of(ENDED, outcome.digest(), Long.toString(outcome.steps())));
  }
}
