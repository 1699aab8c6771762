package org.ghostgrid.cluster.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ghostgrid.cluster.hosts.Host;
import org.ghostgrid.cluster.hosts.HostSet;
import org.ghostgrid.cluster.hosts.LaunchMethod;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HostShareTest {
  private static final long GB = 1 << 30;
  private static final Hardware NODE = new Hardware(16, 32, 64 * GB);

  @ParameterizedTest
  @CsvSource({
    "OAR, 4, 8, 12",
    "OAR, 8, 8, 12",
    "OAR, 4, 32, 12",
    "OAR, 16, 32, 48",
    "SLURM, 8, 8, 12",
    "SSH, 4, 32, 48"
  })
  void aJobWithPartOfANodeGetsThatPartOfItsMemory(
      LaunchMethod via, int reserved, int allowed, int heapGb) {
    List<Host> hosts = List.of(new Host("n", reserved, 0));
    HostInfo info = new HostInfo("j", allowed, 64 * GB, "one", "", NODE);
    assertThat(
            HostShare.divide(
                new HostSet(via, hosts, false, 0, 0), hosts, Map.of("n", info), JavaOptions.NONE))
        .extracting(HostShare::heapBytes)
        .containsExactly(heapGb * GB);
  }

  @Test
  void processesShareWhatIsBothThereAndReserved() {
    Host whole = new Host("whole", 0, 0);
    Host part = new Host("part", 4, 0);
    HostSet hostSet = new HostSet(LaunchMethod.SLURM, List.of(whole, part), false, 0, 2 * GB);
    Map<String, HostInfo> info =
        Map.of(
            "whole",
            new HostInfo("j", 32, 64 * GB, "one", "", NODE),
            "part",
            new HostInfo("j", 32, 64 * GB, "two", "", NODE));
    List<HostShare> shares =
        HostShare.divide(hostSet, List.of(whole, whole, part), info, JavaOptions.NONE);
    assertThat(shares).extracting(HostShare::cores).containsExactly(16, 16, 4);
    assertThat(shares).extracting(HostShare::heapBytes).containsExactly(24 * GB, 24 * GB, 6 * GB);
  }

  @ParameterizedTest
  @CsvSource({
    "'', 24576",
    "-Xmx5g, 5120",
    "-Xmx5g -XX:MaxHeapSize=300M, 300",
    "-Xmx1048576k -XX:MaxRAMPercentage=10, 1024",
    "-Xmx1t, 1048576",
    "-XX:MaxRAMPercentage=12.5, 4096",
    "-XX:MaxRAMFraction=2, 16384",
    "-XX:MaxRAM=4294967296, 3072",
    "-Xms1g, 24576",
    "-Xms30g, 30720"
  })
  void aShareHasTheHeapThatTheOptionsGiveIt(String options, long heapMb) {
    List<Host> hosts = List.of(Host.HERE, Host.HERE);
    Map<String, HostInfo> info =
        Map.of("localhost", new HostInfo("j", 32, 64 * GB, "one", "", NODE));
    assertThat(HostShare.divide(HostSet.HERE, hosts, info, new JavaOptions(options)))
        .extracting(HostShare::heapBytes)
        .containsOnly(heapMb << 20);
  }

  @Test
  void aDryRunKnowsWhatTheOptionsSettle() {
    List<Host> hosts = List.of(new Host("n", 0, 0));
    HostSet hostSet = new HostSet(LaunchMethod.SSH, hosts, false, 0, 0);
    assertThat(
            Stream.of("-XX:MaxRAMPercentage=50", "-Xmx2g -XX:ActiveProcessorCount=3")
                .map(text -> HostShare.guess(hostSet, hosts, new JavaOptions(text)).get(0)))
        .extracting(HostShare::describe)
        .containsExactly("cores to suit, a heap to suit", "3 cores, up to 2.0 GB");
  }
}
