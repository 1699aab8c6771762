package org.ghostgrid.cluster.process;

import java.io.File;
import java.net.InetAddress;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Optional;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Sha256;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.net.OwnAddresses;
import org.ghostgrid.net.PeerAddress;

/**
 * A small program that runs on each host before anything else, and reports its {@link HostInfo}.
 */
public final class HostProbe {
  /** Said in place of the facts. The next word says what is wrong. */
  static final String UNUSABLE = "unfit";

  private HostProbe() {}

  /**
   * Takes the name of a network interface or an empty word, a file that the launcher has just made
   * among the results, and the paths that must be there.
   */
  public static void main(String[] args) {
    LauncherConnection launcher = LauncherConnection.attach();
    try {
      for (String path : List.of(args).subList(2, args.length)) {
        if (!new File(path).exists()) {
          throw new BadInput("it cannot see " + path + ", which must be on a shared file system");
        }
      }
      File mark = new File(args[1]);
      if (!mark.exists()) {
        throw new BadInput(
            "its "
                + mark.getParent()
                + " is not the launcher's; give --out a place that all hosts share");
      }
      List<InetAddress> all = OwnAddresses.outward("");
      launcher.send(HostInfo.of(Sha256.of(all.toString()), address(args[0], all)).words());
    } catch (BadInput e) {
      launcher.send(List.of(UNUSABLE, e.getMessage()));
    } catch (SocketException e) {
      launcher.send(
          List.of(UNUSABLE, "it cannot list its network interfaces: " + Wording.reason(e)));
    }
    // An orderly exit would wait for the thread that is reading standard input.
    Runtime.getRuntime().halt(0);
  }

  private static String address(String wanted, List<InetAddress> all) throws SocketException {
    if (!wanted.isEmpty()) {
      List<InetAddress> found = OwnAddresses.outward(wanted);
      if (found.isEmpty()) {
        throw new BadInput("it has no address on an interface called " + Wording.quote(wanted));
      }
      return text(found.get(0));
    }
    // The address that ssh came in by is known to work; a scheduler's name need not even resolve.
    List<String> bySsh = List.of(System.getenv().getOrDefault("SSH_CONNECTION", "").split(" ", -1));
    List<String> texts = all.stream().map(HostProbe::text).toList();
    if (bySsh.size() == 4 && texts.contains(text(bySsh.get(2)))) {
      return text(bySsh.get(2));
    }
    return texts.size() < 2
        ? String.join("", texts)
        : ofOwnName().filter(texts::contains).orElse(texts.get(0));
  }

  private static Optional<String> ofOwnName() {
    try {
      return Optional.of(text(InetAddress.getLocalHost()));
    } catch (UnknownHostException e) {
      return Optional.empty();
    }
  }

  private static String text(InetAddress address) {
    return text(address.getHostAddress());
  }

  /**
   * The scope of an IPv6 address names an interface of this machine, and means nothing elsewhere.
   */
  private static String text(String address) {
    return PeerAddress.canonical(address.replaceFirst("%.*", ""));
  }
}
