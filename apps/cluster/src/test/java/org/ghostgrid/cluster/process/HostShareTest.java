package org.ghostgrid.cluster.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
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
    assertThat(HostShare.divide(new HostSet(via, hosts, false, 0, 0), hosts, Map.of("n", info)))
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
    List<HostShare> shares = HostShare.divide(hostSet, List.of(whole, whole, part), info);
    assertThat(shares).extracting(HostShare::cores).containsExactly(16, 16, 4);
    assertThat(shares).extracting(HostShare::heapBytes).containsExactly(24 * GB, 24 * GB, 6 * GB);
  }

  @Test
  void theUsersHeapAndCollectorWin() {
    HostShare share = new HostShare(Host.HERE, HostInfo.here(), 3, GB);
    Timeouts timeouts =
        new Timeouts(Duration.ofSeconds(1), Duration.ofSeconds(1), Duration.ofSeconds(1));
    assertThat(new JvmCommand(HostProbe.class, timeouts, Map.of()).script(share, List.of()))
        .contains("-Xmx1024m", "ParallelGC", "GCTimeRatio", "NewRatio", "ActiveProcessorCount=3");
    assertThat(
            new JvmCommand(HostProbe.class, timeouts, Map.of("JAVA_OPTS", "-Xmx5g -XX:+UseG1GC"))
                .script(share, List.of()))
        .contains("-Xmx5g")
        .doesNotContain("-Xmx1024m", "ParallelGC", "GCTimeRatio", "NewRatio");
  }
}
