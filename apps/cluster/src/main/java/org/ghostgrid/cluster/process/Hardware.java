package org.ghostgrid.cluster.process;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A whole machine, whatever part of it this process may use. The counts are 0 where Linux does not
 * tell them.
 */
public record Hardware(int cores, int threads, long bytes) {
  public static final Hardware UNKNOWN = new Hardware(0, 0, 0);

  private static final Pattern TOTAL = Pattern.compile("MemTotal:\\s+(\\d+) kB");

  static Hardware here() {
    try (DirectoryStream<Path> all =
        Files.newDirectoryStream(Path.of("/sys/devices/system/cpu"), "cpu[0-9]*")) {
      List<String> siblings = new ArrayList<>();
      for (Path thread : all) {
        Path list = thread.resolve("topology/thread_siblings_list");
        if (Files.exists(list)) {
          siblings.add(Files.readString(list));
        }
      }
      Matcher total = TOTAL.matcher(Files.readString(Path.of("/proc/meminfo")));
      return total.find()
          ? new Hardware(
              Set.copyOf(siblings).size(), siblings.size(), Long.parseLong(total.group(1)) << 10)
          : UNKNOWN;
    } catch (IOException e) {
      return UNKNOWN;
    }
  }

  /**
   * The memory that goes with a job's part of the processors. A cpuset shows that part best, since
   * schedulers count cores or threads as their site chooses.
   *
   * @param allowed the threads that a process of the job may use
   * @param reserved as the scheduler counts them; 0 for all
   */
  long bytesFor(int allowed, int reserved) {
    if (cores == 0) {
      return Long.MAX_VALUE;
    }
    return allowed < threads
        ? bytes * allowed / threads
        : reserved > 0 ? bytes * reserved / cores : bytes;
  }
}
