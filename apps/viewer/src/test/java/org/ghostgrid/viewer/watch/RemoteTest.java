package org.ghostgrid.viewer.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.stream.Stream;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.viewer.draw.Shot;
import org.junit.jupiter.api.Test;

class RemoteTest {
  private static final Shot SHOT = Shot.of(new Rect(0, 0, 1, 1), 10);
  private static final long COST_NS = 1_000_000;

  private long nowNs;
  private final Remote remote = new Remote(false, () -> nowNs);

  private void drawOne(boolean paused) {
    remote.ask(SHOT, false);
    remote.takeWish(paused).orElseThrow().accept(FilmTest.picture(0), COST_NS);
  }

  @Test
  void aPictureIsFollowedByAGapInProportionToItsCost() {
    drawOne(false);
    remote.ask(SHOT, false);

    nowNs += Remote.ONE_IN * COST_NS - 1;
    assertThat(remote.takeWish(false)).isEmpty();
    nowNs++;
    assertThat(remote.takeWish(false)).isPresent();
  }

  @Test
  void aZoomNeedNotWaitForTheGap() {
    drawOne(false);
    remote.ask(SHOT, true);

    assertThat(remote.takeWish(false)).isPresent();
  }

  @Test
  void picturesOfAPausedRunAreFree() {
    drawOne(true);
    remote.ask(SHOT, false);

    assertThat(remote.takeWish(false)).isPresent();
  }

  @Test
  void nothingIsDrawnForAPageThatHasGoneOrAsksNothing() {
    drawOne(true);
    assertThat(remote.takeWish(true)).isEmpty();

    remote.ask(SHOT, true).orElseThrow().cancel(false);
    assertThat(remote.takeWish(true)).isEmpty();
  }

  @Test
  void onlySoManyMayWait() {
    assertThat(
            Stream.generate(() -> remote.ask(SHOT, false)).limit(100).filter(Optional::isPresent))
        .hasSize(16);
  }

  @Test
  void aPauseLapsesWhenNoPageIsThere() {
    remote.pause(true);
    nowNs += Remote.PAUSE_LAPSE_NS;
    remote.hear();
    nowNs += Remote.PAUSE_LAPSE_NS;
    assertThat(remote.isPaused()).isTrue();

    nowNs++;
    assertThat(remote.isPaused()).isFalse();
  }

  @Test
  void aRunThatIsToStopCannotBePaused() {
    remote.release();
    remote.pause(true);

    assertThat(remote.isPaused()).isFalse();
  }
}
