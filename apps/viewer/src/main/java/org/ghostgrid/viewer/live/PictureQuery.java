package org.ghostgrid.viewer.live;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.viewer.draw.PictureSpec;
import org.ghostgrid.viewer.draw.Viewport;
import org.jspecify.annotations.Nullable;

/** Reads what a page asks to see. Whatever is wrong is an {@link IllegalArgumentException}. */
record PictureQuery(Map<String, List<String>> query) {
  private static final double MAX_SCALE = 8;

  PictureSpec spec(int peers) {
    double[] area = numbers("area", 4);
    double[] size = numbers("size", 2);
    double scale = Double.parseDouble(text("scale", "1"));
    int peer = Integer.parseInt(text("peer", "-1"));
    if (!(scale >= 1 / MAX_SCALE && scale <= MAX_SCALE)
        || peer < PictureSpec.ALL
        || peer >= peers) {
      throw new IllegalArgumentException("the scale or the peer is out of range");
    }
    return new PictureSpec(
        new Viewport(new Rect(area[0], area[1], area[2], area[3]), (int) size[0], (int) size[1]),
        scale,
        peer,
        Integer.parseInt(text("layer", "0")),
        query.getOrDefault("hide", List.of()).stream().map(Integer::valueOf).toList(),
        !has("noLinks"),
        has("byPeer"),
        pick());
  }

  boolean has(String name) {
    return query.containsKey(name);
  }

  private PictureSpec.@Nullable Pick pick() {
    if (has("pick")) {
      double[] at = numbers("pick", 3);
      return new PictureSpec.Pick(PictureSpec.Pick.BY_POINT, at[0], at[1], at[2]);
    }
    return has("follow") ? new PictureSpec.Pick(Long.parseLong(text("follow", "")), 0, 0, 0) : null;
  }

  private String text(String name, String byDefault) {
    return query.getOrDefault(name, List.of(byDefault)).get(0);
  }

  private double[] numbers(String name, int count) {
    String[] parts = text(name, "").split(",", -1);
    if (parts.length != count) {
      throw new IllegalArgumentException(name + " needs " + count + " numbers");
    }
    return Arrays.stream(parts).mapToDouble(Double::parseDouble).toArray();
  }
}
