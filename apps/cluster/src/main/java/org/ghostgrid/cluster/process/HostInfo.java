package org.ghostgrid.cluster.process;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a host says of itself.
 *
 * @param java the path of a Java that can run this program
 * @param machine the same for hosts that are one machine, as in a cluster for tests
 * @param address where other machines can reach it; empty if it has no such address
 */
public record HostInfo(
    String java, int cores, long bytes, String machine, String address, Hardware hardware) {
  static final String KIND = "facts";

  /** Of this machine, for processes that need no network. */
  public static HostInfo here() {
    return of("here", "");
  }

  static HostInfo of(String machine, String address) {
    long bytes =
        ManagementFactory.getPlatformMXBean(com.sun.management.OperatingSystemMXBean.class)
            .getTotalMemorySize();
    return new HostInfo(
        JvmCommand.ownJava(),
        Runtime.getRuntime().availableProcessors(),
        Math.min(bytes, MemoryLimit.bytes()),
        machine,
        address,
        Hardware.here());
  }

  static HostInfo read(List<String> words) {
    return new HostInfo(
        words.get(1),
        Integer.parseInt(words.get(2)),
        Long.parseLong(words.get(3)),
        words.get(4),
        words.get(5),
        new Hardware(
            Integer.parseInt(words.get(6)),
            Integer.parseInt(words.get(7)),
            Long.parseLong(words.get(8))));
  }

  List<String> words() {
    return Stream.of(
            KIND,
            java,
            cores,
            bytes,
            machine,
            address,
            hardware.cores(),
            hardware.threads(),
            hardware.bytes())
        .map(String::valueOf)
        .toList();
  }
}
