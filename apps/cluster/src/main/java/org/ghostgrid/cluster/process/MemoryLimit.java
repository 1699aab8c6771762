package org.ghostgrid.cluster.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The least limit on memory of this process's control group and those above it. Slurm sets its own
 * on a parent, where a JDK without JDK-8322420 does not look. The {@code ghostgrid} script has the
 * same search, as it must size a JVM before there is one.
 */
final class MemoryLimit {
  private MemoryLimit() {}

  /** {@link Long#MAX_VALUE} if there is none. */
  static long bytes() {
    return bytes(Path.of("/proc/self/cgroup"), Path.of("/sys/fs/cgroup"));
  }

  static long bytes(Path membership, Path mount) {
    long least = Long.MAX_VALUE;
    for (String line : lines(membership)) {
      String[] fields = line.split(":", 3);
      if (fields.length == 3 && fields[1].isEmpty()) {
        least = Math.min(least, above(mount, fields[2], "memory.max"));
      } else if (fields.length == 3 && List.of(fields[1].split(",")).contains("memory")) {
        least = Math.min(least, above(mount.resolve("memory"), fields[2], "memory.limit_in_bytes"));
      }
    }
    return least;
  }

  /** A container may see only the top of its path, so folders that are missing are passed over. */
  private static long above(Path root, String group, String file) {
    long least = Long.MAX_VALUE;
    for (Path at = Path.of(group); at != null; at = at.getParent()) {
      for (String limit : lines(Path.of(root.toString(), at.toString(), file))) {
        // No limit is "max" in version 2, and a number of 19 digits or more in version 1.
        least = limit.matches("\\d{1,18}") ? Math.min(least, Long.parseLong(limit)) : least;
      }
    }
    return least;
  }

  private static List<String> lines(Path file) {
    try {
      return Files.readAllLines(file);
    } catch (IOException e) {
      return List.of();
    }
  }
}
