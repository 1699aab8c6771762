package org.ghostgrid.runner.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The name of a lock's holder: where its process id has a meaning, that id, and a token. By it a
 * run that was killed on this host is replaced with no wait.
 */
final class LockHolder {
  private static final Pattern NAME = Pattern.compile("(\\S+) (\\d{1,18}) \\S+");

  private LockHolder() {}

  static String newName() {
    return scope().orElse("unknown")
        + " "
        + ProcessHandle.current().pid()
        + " "
        + Long.toHexString(ThreadLocalRandom.current().nextLong());
  }

  static boolean isKnownDead(String name) {
    Matcher parts = NAME.matcher(name);
    return parts.matches()
        && scope().equals(Optional.of(parts.group(1)))
        // Another user's process may be hidden, but then so is the first.
        && Files.exists(Path.of("/proc/1"))
        && Files.notExists(Path.of("/proc", parts.group(2)));
  }

  /** This boot of this Linux, and this container in it. Hosts' names may be alike. */
  private static Optional<String> scope() {
    try {
      return Optional.of(
          Files.readString(Path.of("/proc/sys/kernel/random/boot_id")).strip()
              + Files.readSymbolicLink(Path.of("/proc/self/ns/pid")));
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
