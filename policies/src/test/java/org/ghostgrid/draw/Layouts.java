package org.ghostgrid.draw;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.ghostgrid.core.space.Rect;
import org.ghostgrid.core.space.Tiling;

/** Draws exact tilings: uneven cuts, crosses and pinwheels, with slivers and slices of no area. */
final class Layouts {
  private final Luck luck;
  private final Terrain terrain;
  private final List<Rect> slices = new ArrayList<>();

  private Layouts(Luck luck, Terrain terrain) {
    this.luck = luck;
    this.terrain = terrain;
  }

  static Tiling draw(Luck luck, Terrain terrain, int peers) {
    if (luck.chance(0.15)) {
      return Tiling.automatic(terrain.space(), peers);
    }
    Layouts layout = new Layouts(luck, terrain);
    layout.slices.add(terrain.space().bounds());
    while (layout.slices.size() < peers) {
      layout.splitOne(peers - layout.slices.size());
    }
    Collections.shuffle(layout.slices, new Random(luck.seed()));
    return new Tiling(terrain.space(), layout.slices);
  }

  private void splitOne(int missing) {
    Rect first = luck.oneOf(slices);
    Rect second = luck.oneOf(slices);
    Rect box = first.area() > second.area() ? first : second;
    slices.remove(box);
    double x = terrain.cut(luck, box.x0(), box.x1());
    double y = terrain.cut(luck, box.y0(), box.y1());
    if (missing >= 4 && luck.chance(0.4)) {
      pinwheel(box, new Rect(x, y, terrain.cut(luck, x, box.x1()), terrain.cut(luck, y, box.y1())));
    } else if (missing >= 3 && luck.chance(0.85)) {
      slices.add(new Rect(box.x0(), box.y0(), x, y));
      slices.add(new Rect(x, box.y0(), box.x1(), y));
      slices.add(new Rect(box.x0(), y, x, box.y1()));
      slices.add(new Rect(x, y, box.x1(), box.y1()));
    } else if (luck.chance(0.5)) {
      slices.add(new Rect(box.x0(), box.y0(), x, box.y1()));
      slices.add(new Rect(x, box.y0(), box.x1(), box.y1()));
    } else {
      slices.add(new Rect(box.x0(), box.y0(), box.x1(), y));
      slices.add(new Rect(box.x0(), y, box.x1(), box.y1()));
    }
  }

  private void pinwheel(Rect box, Rect hub) {
    slices.add(hub);
    slices.add(new Rect(box.x0(), box.y0(), hub.x1(), hub.y0()));
    slices.add(new Rect(hub.x1(), box.y0(), box.x1(), hub.y1()));
    slices.add(new Rect(hub.x0(), hub.y1(), box.x1(), box.y1()));
    slices.add(new Rect(box.x0(), hub.y0(), hub.x0(), box.y1()));
  }
}
