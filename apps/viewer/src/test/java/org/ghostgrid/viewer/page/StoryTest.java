package org.ghostgrid.viewer.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoryTest {
  private static void add(Story story, long step, int peers) {
    story.addPeers(
        step,
        IntStream.range(0, peers)
            .mapToObj(peer -> new Story.Effort(peer, step, 10 * peer, 0, 100, 0, 0, 0, 0))
            .toList());
  }

  @Test
  void theStartUpIsNotTimed() {
    Story story = new Story(List.of(), 2);
    IntStream.range(0, 4).forEach(step -> add(story, step, 2));

    assertThat(story.timedSteps()).isEqualTo(3);
    assertThat(story.totals()).extracting(Story.Effort::computeNs).containsExactly(300L, 300L);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4})
  void totalsAreOfThePeersThatARunWasResumedOn(int peers) {
    Story story = new Story(List.of(), 3);
    IntStream.range(0, 10).forEach(step -> add(story, step, step < 5 ? 3 : peers));

    assertThat(story.timedSteps()).isBetween(4L, 5L);
    assertThat(story.totals())
        .hasSize(peers)
        .allMatch(total -> total.step() == 9 && total.computeNs() == 100 * story.timedSteps());
  }

  @Test
  void manyPeersAreShownByTheirExtremes() {
    Story story = new Story(List.of(), 21);
    add(story, 1, 21);

    assertThat(story.peerCurves().get("agents").lines())
        .extracting(line -> line.name() + " " + line.values()[0])
        .containsExactly("least 0.0", "most 200.0", "mean 100.0");
  }
}
