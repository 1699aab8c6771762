package org.ghostgrid.viewer.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.stream.Stream;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.viewer.draw.PictureSpec;
import org.junit.jupiter.api.Test;

class ViewControlsTest {
  private static final PictureSpec SHOT = PictureSpec.of(new Rect(0, 0, 1, 1), 10);
  private static final long COST_NS = 1_000_000;

  private long nowNs;
  private final ViewControls controls = new ViewControls(false, () -> nowNs);

  private void drawOne(boolean paused) {
    controls.ask(SHOT, false);
    controls.takeRequest(paused).orElseThrow().accept(FrameRecorderTest.picture(0), COST_NS);
  }

  @Test
  void aPictureIsFollowedByAGapInProportionToItsCost() {
    drawOne(false);
    controls.ask(SHOT, false);

    nowNs += ViewControls.ONE_IN * COST_NS - 1;
    assertThat(controls.takeRequest(false)).isEmpty();
    nowNs++;
    assertThat(controls.takeRequest(false)).isPresent();
  }

  @Test
  void aZoomNeedNotWaitForTheGap() {
    drawOne(false);
    controls.ask(SHOT, true);

    assertThat(controls.takeRequest(false)).isPresent();
  }

  @Test
  void picturesOfAPausedRunAreFree() {
    drawOne(true);
    controls.ask(SHOT, false);

    assertThat(controls.takeRequest(false)).isPresent();
  }

  @Test
  void nothingIsDrawnForAPageThatHasGoneOrAsksNothing() {
    drawOne(true);
    assertThat(controls.takeRequest(true)).isEmpty();

    controls.ask(SHOT, true).orElseThrow().cancel(false);
    assertThat(controls.takeRequest(true)).isEmpty();
  }

  @Test
  void onlySoManyMayWait() {
    assertThat(
            Stream.generate(() -> controls.ask(SHOT, false)).limit(100).filter(Optional::isPresent))
        .hasSize(16);
  }

  @Test
  void aPauseLapsesWhenNoPageIsThere() {
    controls.pause(true);
    nowNs += ViewControls.PAUSE_LAPSE_NS;
    controls.notePage();
    nowNs += ViewControls.PAUSE_LAPSE_NS;
    assertThat(controls.isPaused()).isTrue();

    nowNs++;
    assertThat(controls.isPaused()).isFalse();
  }

  @Test
  void aRunThatIsToStopCannotBePaused() {
    controls.release();
    controls.pause(true);

    assertThat(controls.isPaused()).isFalse();
  }
}
