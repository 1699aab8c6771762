package org.ghostgrid.viewer.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.viewer.draw.Picture;
import org.ghostgrid.viewer.draw.PictureSpec;
import org.ghostgrid.viewer.draw.Png;
import org.ghostgrid.viewer.page.FrameFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FrameRecorderTest {
  private static final Rect WORLD = new Rect(0, 0, 1, 1);
  private static final byte[] PNG = Png.encode(new int[] {0}, 1, false);
  private static final long STEP_NS = 1_000_000;

  private final List<String> warnings = new ArrayList<>();
  private long nowNs;

  @TempDir Path folder;

  static Picture picture(long step) {
    return new Picture(
        new Picture.Caption(
            Picture.Caption.FORMAT,
            step,
            WORLD,
            WORLD,
            true,
            true,
            true,
            List.of(WORLD),
            0,
            0,
            List.of(),
            null,
            null),
        PNG);
  }

  /** Returns how many pictures were taken. */
  private int film(long every, long first, long last, long costNs) {
    FrameRecorder recorder =
        new FrameRecorder(
            new FrameFolder(folder), PictureSpec.of(WORLD, 1), every, warnings::add, () -> nowNs);
    int taken = 0;
    for (long step = first; step <= last; step++, nowNs += STEP_NS) {
      if (recorder.wants(step) || (step == last && recorder.wantsLast(step, true))) {
        recorder.accept(picture(step), costNs);
        taken++;
      }
    }
    return taken;
  }

  private List<Long> kept() throws IOException {
    return List.copyOf(new FrameFolder(folder).list().keySet());
  }

  @Test
  void aMillionStepsLeaveFortyFramesWithNoLongGap() throws IOException {
    film(0, 0, 1_000_000, 0);

    List<Long> kept = kept();
    assertThat(kept).hasSize(FrameRecorder.MAX_KEPT).startsWith(0L).endsWith(1_000_000L);
    for (int index = 1; index < kept.size(); index++) {
      assertThat(kept.get(index) - kept.get(index - 1)).isLessThanOrEqualTo(50_000);
    }
  }

  @Test
  void dearFramesKeepToTheirShareOfTheTime() {
    int affordable = 1000 / FrameRecorder.ONE_IN / 2;

    // The first, the second and the last are taken before they are paid for.
    assertThat(film(0, 0, 1000, 2 * STEP_NS)).isBetween(affordable, affordable + 3);
  }

  @Test
  void framesThatWereAskedForAreTakenWhateverTheyCost() throws IOException {
    film(10, 0, 25, 1000 * STEP_NS);

    assertThat(kept()).containsExactly(0L, 10L, 20L, 25L);
  }

  @Test
  void aResumedRunDropsWhatCameAfterItsCheckpoint() throws IOException {
    film(10, 0, 47, 0);
    Path torn = Files.writeString(folder.resolve("frames/step-0000050.png.part"), "half");

    film(10, 15, 30, 0);

    assertThat(kept()).containsExactly(0L, 10L, 15L, 20L, 30L);
    assertThat(torn).doesNotExist();
  }

  @Test
  void aFolderThatCannotBeWrittenWarnsOnce() throws IOException {
    Files.writeString(folder.resolve("frames"), "a file");

    assertThat(film(1, 0, 5, 0)).isOne();
    assertThat(warnings).singleElement().asString().contains("goes on without frames");
  }
}
