package org.ghostgrid.cluster.hosts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.net.PeerAddress;

/**
 * A machine to start processes on.
 *
 * @param login its name, perhaps after {@code user@}
 * @param cores those reserved; 0 for all that it has
 * @param port for a peer to listen on; 0 for any free one
 */
public record Host(String login, int cores, int port) {
  /** Above the largest run, of 1024 peers. */
  static final int MAX_HOSTS = 10_000;

  static final int MAX_CORES = 100_000;

  private static final Path OWN_NAME = Path.of("/proc/sys/kernel/hostname");

  /** A leading dash would make the name an option of ssh. */
  private static final Pattern LOGIN =
      Pattern.compile("(\\w[\\w.-]{0,63}@)?(\\w[\\w.-]{0,252}|[\\da-fA-F]*:[\\w:.%]{1,64})");

  /** After the pattern, which making it needs. */
  public static final Host HERE = new Host("localhost", 0, 0);

  public Host {
    if (!LOGIN.matcher(login).matches()) {
      throw new BadInput(Wording.quote(login) + " is not a host name");
    }
    int name = login.indexOf('@') + 1;
    login = login.substring(0, name) + PeerAddress.canonical(login.substring(name));
  }

  public String name() {
    return login.substring(login.indexOf('@') + 1);
  }

  public boolean isHere() {
    return !login.contains("@") && new PeerAddress(login, 0).isLoopback();
  }

  /** Whether it has this machine's name, of which either side may leave out the domain. */
  boolean hasOwnName() {
    try {
      String own = Wording.lower(Files.readString(OWN_NAME).strip()) + ".";
      String given = Wording.lower(login) + ".";
      return own.startsWith(given) || given.startsWith(own);
    } catch (IOException e) {
      return false;
    }
  }

  Host withAnyPort() {
    return new Host(login, cores, 0);
  }
}
