package org.ghostgrid.viewer.draw;

import java.util.Arrays;
import java.util.List;
import org.ghostgrid.core.space.Rect;
import org.jspecify.annotations.Nullable;

/** A finished picture, and what a page needs to frame it. */
@SuppressWarnings("ArrayRecordComponent")
public record Picture(Caption caption, byte[] png) {
  /**
   * All that is not pixels.
   *
   * @param step that of the slowest peer
   * @param spatial false if places mean nothing to the model, so that axes would mislead
   * @param slices by peer
   * @param ghostDepth the longest, over the species
   * @param sight the model's longest
   * @param fault why a model's colours were not used
   */
  public record Caption(
      int format,
      long step,
      Rect area,
      Rect world,
      boolean wrapsX,
      boolean wrapsY,
      boolean spatial,
      List<Rect> slices,
      double ghostDepth,
      double sight,
      List<Key> legend,
      @Nullable Found found,
      @Nullable String fault) {
    /** Captions are stored in frames. */
    public static final int FORMAT = 1;
  }

  /**
   * An entry of the legend.
   *
   * @param shape a glyph's name, or "cell", "line", "ramp", "wheel" or "none"
   * @param colours one, or those along a ramp or round a wheel
   * @param ends the values at the two ends of a ramp
   */
  public record Key(String label, String shape, List<String> colours, List<Double> ends) {
    static Key of(String label, String shape, int colour) {
      return new Key(label, shape, List.of(Colours.css(colour)), List.of());
    }

    static Key of(String label, String shape, int[] colours, List<Double> ends) {
      return new Key(label, shape, Arrays.stream(colours).mapToObj(Colours::css).toList(), ends);
    }
  }

  /**
   * An agent or cell that was picked.
   *
   * @param id as text, since JavaScript's numbers are too short
   * @param state pairs of a name and a value
   */
  public record Found(
      String species, String id, int peer, double x, double y, List<List<String>> state) {}
}
