package org.ghostgrid.viewer.draw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class PngTest {
  @Test
  void anotherReaderSeesNearlyTheSameColours() throws IOException {
    int[] ramp = Colours.wheel(300);
    int[] pixels = new int[300 * 20];
    Arrays.setAll(pixels, at -> Colours.mix(Colours.PAPER, ramp[at % 300], at / 300 / 19.0));

    byte[] png = Png.withNote(Png.encode(pixels, 300, true), "hello");

    BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
    assertThat(image.getHeight()).isEqualTo(20);
    for (int at = 0; at < pixels.length; at++) {
      for (int shift = 0; shift < 24; shift += 8) {
        assertThat(image.getRGB(at % 300, at / 300) >> shift & 255)
            .isCloseTo(pixels[at] >> shift & 255, within(24));
      }
    }
    assertThat(Png.noteOf(png)).contains("hello");
  }

  @Test
  void aFileThatIsCutShortOrChangedHasNoNote() {
    byte[] png = Png.withNote(Png.encode(new int[] {1, 2, 3, 4}, 2, false), "hello");
    for (int at = 8; at < png.length; at++) {
      byte[] changed = png.clone();
      changed[at] ^= 0x40;
      assertThat(Png.noteOf(changed)).as("changed at %d", at).isEmpty();
      assertThat(Png.noteOf(Arrays.copyOf(png, at))).as("cut at %d", at).isEmpty();
    }
  }
}
