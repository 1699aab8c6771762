package org.ghostgrid.runner.config;

import java.util.Map;
import java.util.Optional;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Wording;
import org.ghostgrid.viewer.draw.Viewport;

/**
 * The keys of the live view and the report. Only peer 0 acts on them.
 *
 * @param port 0 for any free one
 * @param frameEvery steps between frames, or {@link #AUTO}, or {@link #NONE}
 * @param framePixels along a frame's longer side
 * @param frameArea empty for the whole world
 */
public record ViewSettings(
    Live live, int port, long frameEvery, int framePixels, Optional<Rect> frameArea) {
  public static final long AUTO = 0;
  public static final long NONE = -1;

  private static final int DEFAULT_PIXELS = 800;
  private static final int MIN_PIXELS = 100;
  private static final int MAX_PORT = 65_535;

  /** Whether peer 0 serves the page, and how the run then starts. */
  public enum Live {
    OFF,
    RUNNING,
    PAUSED
  }

  static ViewSettings read(ConfigEntries entries) {
    return new ViewSettings(
        entries.value("view", ViewSettings::parseLive).orElse(Live.OFF),
        entries.value("view.port", text -> (int) Numbers.whole(text, 0, MAX_PORT)).orElse(0),
        entries.value("output.frames", ViewSettings::parseEvery).orElse(AUTO),
        entries
            .value(
                "output.frames.pixels",
                text -> (int) Numbers.whole(text, MIN_PIXELS, Viewport.MAX_SIDE))
            .orElse(DEFAULT_PIXELS),
        entries.value("output.frames.area", ViewSettings::parseArea));
  }

  private static Live parseLive(String text) {
    try {
      return text.equalsIgnoreCase("paused")
          ? Live.PAUSED
          : ConfigValues.flag(text) ? Live.RUNNING : Live.OFF;
    } catch (BadInput e) {
      throw new BadInput("must be true, false or paused, not " + Wording.quote(text));
    }
  }

  private static long parseEvery(String text) {
    String word = Wording.lower(text).replaceFirst("^every\\s+", "");
    if (!Character.isLetter(word.charAt(0))) {
      long every = ConfigValues.natural(word);
      return every == 0 ? NONE : every;
    }
    return switch (word) {
      case "auto" -> AUTO;
      case "none" -> NONE;
      default ->
          throw new BadInput("must be auto, none or a number of steps, not " + Wording.quote(text));
    };
  }

  private static Rect parseArea(String text) {
    Rect area = ConfigValues.rect(text);
    if (Math.min(area.width(), area.height()) < Space.MIN_SIDE) {
      throw new BadInput("x1 must be above x0, and y1 above y0, by 1e-9 or more");
    }
    return area;
  }

  /** Adds the keys that shape the output folder, where they are not the defaults. */
  void addTo(Map<String, String> resolved) {
    if (frameEvery != AUTO) {
      resolved.put("output.frames", frameEvery == NONE ? "none" : Long.toString(frameEvery));
    }
    if (framePixels != DEFAULT_PIXELS) {
      resolved.put("output.frames.pixels", Integer.toString(framePixels));
    }
    frameArea.ifPresent(area -> resolved.put("output.frames.area", ConfigValues.print(area)));
  }
}
