package org.ghostgrid.runner.run;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says how to reach the live view from the user's own machine, when the run is on another. */
final class TunnelAdvice {
  private static final Pattern HOST = Pattern.compile("\\w[\\w.-]*");

  private TunnelAdvice() {}

  static Optional<String> advice(int port, Map<String, String> environment, Supplier<String> host) {
    boolean reserved = Stream.of("SLURM_JOB_ID", "OAR_JOB_ID").anyMatch(environment::containsKey);
    if (!reserved && !environment.containsKey("SSH_CONNECTION")) {
      return Optional.empty();
    }
    String jump =
        reserved ? "-J " + plain(environment.get("SLURM_SUBMIT_HOST"), "FRONTEND") + " " : "";
    return Optional.of(
        "from your own machine, first run: ssh -N -L %d:127.0.0.1:%d %s%s"
            .formatted(port, port, jump, plain(host.get(), "HOST")));
  }

  /** The line is to be pasted into a shell, so anything but a host's name is left to the user. */
  private static String plain(@Nullable String name, String otherwise) {
    return name != null && HOST.matcher(name).matches() ? name : otherwise;
  }

  static String hostName() {
    try {
      return InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      return System.getenv().getOrDefault("HOSTNAME", "");
    }
  }
}
