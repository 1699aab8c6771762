package org.ghostgrid.viewer.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunHistoryTest {
  private static void add(RunHistory history, long step, int peers) {
    history.addPeers(
        step,
        IntStream.range(0, peers)
            .mapToObj(peer -> new RunHistory.Effort(peer, step, 10 * peer, 0, 100, 0, 0, 0, 0))
            .toList());
  }

  @Test
  void theStartUpIsNotTimed() {
    RunHistory history = new RunHistory(List.of(), 2);
    IntStream.range(0, 4).forEach(step -> add(history, step, 2));

    assertThat(history.timedSteps()).isEqualTo(3);
    assertThat(history.totals())
        .extracting(RunHistory.Effort::computeNs)
        .containsExactly(300L, 300L);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4})
  void totalsAreOfThePeersThatARunWasResumedOn(int peers) {
    RunHistory history = new RunHistory(List.of(), 3);
    IntStream.range(0, 10).forEach(step -> add(history, step, step < 5 ? 3 : peers));

    assertThat(history.timedSteps()).isBetween(4L, 5L);
    assertThat(history.totals())
        .hasSize(peers)
        .allMatch(total -> total.step() == 9 && total.computeNs() == 100 * history.timedSteps());
  }

  @Test
  void manyPeersAreShownByTheirExtremes() {
    RunHistory history = new RunHistory(List.of(), 21);
    add(history, 1, 21);

    assertThat(history.peerCurves().get("agents").lines())
        .extracting(line -> line.name() + " " + line.values()[0])
        .containsExactly("least 0.0", "most 200.0", "mean 100.0");
  }
}
