package org.ghostgrid.runner.config;

import com.sun.management.UnixOperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import org.ghostgrid.formats.text.Location;
import org.ghostgrid.formats.text.Problems;
import org.ghostgrid.formats.text.Wording;

/** Refuses a run that this process cannot hold, which is kinder than failing in the middle. */
final class ResourceCheck {
  private static final double HEADROOM = 1.5;
  private static final int SPARE_FILES = 64;

  private ResourceCheck() {}

  static void checkHeap(MemoryEstimate memory, ConfigUse use, Location place, Problems problems) {
    int peer = use.kind() == ConfigUse.Kind.ONE_PEER ? use.peer() : memory.largestPeer();
    double own = memory.peers().get(peer).bytes();
    double all = memory.totalBytes();
    long heap = use.heapBytes();
    if (use.kind() == ConfigUse.Kind.ALL_PEERS) {
      if (all > heap) {
        problems.add(place, shortfall("the run", all, heap) + ", or use more machines");
      }
    } else if (own > heap) {
      problems.add(place, shortfall("peer " + peer, own, heap) + ", or use more peers");
    } else if (all > heap && use.kind() == ConfigUse.Kind.CHECK) {
      problems.warn(
          place, "each peer fits, but " + shortfall("`run`, which holds them all,", all, heap));
    }
  }

  /** Both ends of every link are in this process. */
  static void checkSockets(int peers, Location place, Problems problems) {
    long needed = (long) peers * (peers + 2) + SPARE_FILES;
    if (ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean system
        && system.getMaxFileDescriptorCount() > 0
        && needed > system.getMaxFileDescriptorCount()) {
      problems.add(
          place,
          "%d peers in one process need %d open files, and the limit is %d; use fewer, or raise ulimit -n"
              .formatted(peers, needed, system.getMaxFileDescriptorCount()));
    }
  }

  private static String shortfall(String who, double bytes, long heap) {
    return "%s needs about %s of memory, and the heap is %s; give more with JAVA_OPTS=-Xmx%dg"
        .formatted(
            who,
            Wording.size(bytes),
            Wording.size((double) heap),
            (long) Math.ceil(bytes * HEADROOM / (1 << 30)));
  }
}
