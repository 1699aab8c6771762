package org.ghostgrid.cluster.launch;

import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.cluster.process.LauncherConnection;
import org.ghostgrid.net.PeerAddress;
import org.ghostgrid.net.Secret;
import org.ghostgrid.net.SecretHandover;

/**
 * A peer's side of a launch:
 *
 * <pre>
 * peer                      launcher
 *   port N KEY      ----&gt;   the public key of a {@link SecretHandover}
 *                   &lt;----   mesh SEALED_SECRET HOST PORT HOST PORT ...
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

  /** Where all peers are, and the secret that they share. */
  public record Members(List<PeerAddress> addresses, Secret secret) {}

  /** Gives the launcher this peer's port, and learns the others'. */
  public static Members meet(LauncherConnection launcher, int port) {
    SecretHandover handover = new SecretHandover();
    launcher.send(List.of(PORT, Integer.toString(port), handover.publicKey()));
    List<String> order = launcher.receive();
    List<PeerAddress> addresses = new ArrayList<>();
    for (int word = 2; word < order.size(); word += 2) {
      addresses.add(new PeerAddress(order.get(word), Integer.parseInt(order.get(word + 1))));
    }
    return new Members(addresses, handover.open(order.get(1)));
  }

  /** The last thing that a peer does. */
  public static void report(LauncherConnection launcher, String digest, long steps) {
    launcher.send(List.of(ENDED, digest, Long.toString(steps)));
  }
}
