package org.ghostgrid.runner.remote;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.ghostgrid.runner.config.Timeouts;
import org.ghostgrid.runner.hosts.Host;
import org.ghostgrid.runner.hosts.Site;
import org.ghostgrid.runner.hosts.Via;
import org.junit.jupiter.api.Test;

class SeatTest {
  private static final long GB = 1 << 30;

  @Test
  void processesShareWhatIsBothThereAndReserved() {
    Host whole = new Host("whole", 0, 0);
    Host part = new Host("part", 4, 0);
    Site site = new Site(Via.SLURM, List.of(whole, part), false, 0, 2 * GB);
    Map<String, Facts> facts =
        Map.of(
            "whole",
            new Facts("j", 32, 64 * GB, "one", ""),
            "part",
            new Facts("j", 32, 64 * GB, "two", ""));
    List<Seat> seats = Seat.share(site, List.of(whole, whole, part), facts);
    assertThat(seats).extracting(Seat::cores).containsExactly(16, 16, 4);
    assertThat(seats).extracting(Seat::heapBytes).containsExactly(24 * GB, 24 * GB, 6 * GB);
  }

  @Test
  void theUsersHeapAndCollectorWin() {
    Seat seat = new Seat(Host.HERE, Facts.here(), 3, GB);
    Timeouts timeouts =
        new Timeouts(Duration.ofSeconds(1), Duration.ofSeconds(1), Duration.ofSeconds(1));
    assertThat(new Jvm(timeouts, Map.of()).script(seat, List.of()))
        .contains("-Xmx1024m", "ParallelGC", "ActiveProcessorCount=3");
    assertThat(
            new Jvm(timeouts, Map.of("JAVA_OPTS", "-Xmx5g -XX:+UseG1GC")).script(seat, List.of()))
        .contains("-Xmx5g")
        .doesNotContain("-Xmx1024m", "ParallelGC");
  }
}
