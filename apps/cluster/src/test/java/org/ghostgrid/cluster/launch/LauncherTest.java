package org.ghostgrid.cluster.launch;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LauncherTest {
  @ParameterizedTest
  @CsvSource({"4,4,3,3", "8,4,3,6", "2,5,4,2", "4,3,2,4", "3,1,1,3", "4,4,1,1"})
  void noHostGetsMorePeersAfterALoss(int peers, int hostsBefore, int hostsAfter, int left) {
    assertThat(Launcher.peersLeft(peers, hostsBefore, hostsAfter)).isEqualTo(left);
  }
}
