package org.ghostgrid.runner.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.ghostgrid.cluster.hosts.Host;
import org.ghostgrid.cluster.hosts.HostSet;
import org.ghostgrid.cluster.process.HostCheck;
import org.ghostgrid.cluster.process.HostShare;
import org.ghostgrid.cluster.process.JavaOptions;
import org.ghostgrid.cluster.process.JvmCommand;

/**
 * Where a sweep's workers run, and how they are started.
 *
 * @param arguments the config and its options
 * @param shared what every host must see
 * @param perHost how many trials at once; 0 for as many as fit
 */
public record WorkerHosts(
    HostSet hostSet, JvmCommand jvm, List<String> arguments, List<Path> shared, int perHost) {
  /** No more shares than trials, so that a few large trials get all the cores. */
  List<HostShare> shares(SweepDesign design, int trials, Path folder, BooleanSupplier stops) {
    HostCheck check = HostCheck.run(hostSet, jvm, "", shared, folder, stops);
    if (stops.getAsBoolean()) {
      return List.of();
    }
    check.requireAll();
    Map<Host, Integer> room = new LinkedHashMap<>();
    for (HostShare whole :
        HostShare.divide(hostSet, hostSet.nodes(), check.usable(), JavaOptions.NONE)) {
      room.put(whole.host(), perHost > 0 ? perHost : room(design, whole));
    }
    List<Host> hosts = new ArrayList<>();
    while (!room.isEmpty() && hosts.size() < trials) {
      hosts.addAll(room.keySet().stream().limit(trials - hosts.size()).toList());
      room.replaceAll((host, left) -> left - 1);
      room.values().removeIf(left -> left == 0);
    }
    return HostShare.divide(hostSet, hosts, check.usable(), jvm.options());
  }

  /** Workers whose heap is given may each fill it, so all of those heaps must fit. */
  private int room(SweepDesign design, HostShare whole) {
    long heaps = whole.heapBytes() / jvm.options().givenHeapBytes().orElse(1);
    return (int) Math.max(1, Math.min(heaps, design.room(whole.cores(), whole.heapBytes())));
  }

  /** That of a host's relay. All shares of one host are alike. */
  List<String> command(HostShare share) {
    List<String> words = new ArrayList<>(List.of(TrialRunner.COMMAND));
    words.addAll(arguments);
    return hostSet
        .via()
        .command(share.host(), jvm.relayScript(share.info(), jvm.script(share, words)));
  }
}
