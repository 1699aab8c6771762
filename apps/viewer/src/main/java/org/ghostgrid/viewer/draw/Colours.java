package org.ghostgrid.viewer.draw;

import java.util.Arrays;

/** The default colours, which stay apart for colour-blind readers, and arithmetic on 0xRRGGBB. */
final class Colours {
  static final int PAPER = 0xffffff;
  static final int GREY = 0x8a9099;

  /** Okabe and Ito's set, with a darker yellow that shows on white. */
  private static final int[] DISTINCT = {
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x333333, 0xa89c1c
  };

  private Colours() {}

  static int distinct(int index) {
    return DISTINCT[index % DISTINCT.length];
  }

  static int[] allDistinct() {
    return DISTINCT.clone();
  }

  /** From east, anticlockwise. Opposite directions differ in lightness or from blue to yellow. */
  static int[] wheel(int levels) {
    int[] stops = {0xe8a013, 0x6fb05c, 0x1a9fb5, 0x17479e, 0x7d3a9b, 0xcf3f35, 0xe8a013};
    return Arrays.copyOf(ramp(levels + 1, stops), levels);
  }

  /** For agents; it darkens all the way, so that it also reads in grey. */
  static int[] strongRamp(int levels) {
    return ramp(levels, 0xf6d98a, 0xf0a04b, 0xd9534a, 0x93296f, 0x35155d);
  }

  /** For layers, which must stay behind the agents. */
  static int[] paleRamp(int levels) {
    return ramp(levels, 0xfff9dc, 0xdff0cf, 0xbfe2dc, 0xb1cbe6, 0xb4addb);
  }

  static int[] ramp(int levels, int... stops) {
    int[] ramp = new int[levels];
    for (int level = 0; level < levels; level++) {
      double at = level * (stops.length - 1.0) / (levels - 1);
      int stop = Math.min(stops.length - 2, (int) at);
      ramp[level] = mix(stops[stop], stops[stop + 1], at - stop);
    }
    return ramp;
  }

  /** Lays one colour over another, with an opacity from 0 to 1. */
  static int mix(int under, int over, double opacity) {
    int part = (int) (opacity * 256 + 0.5);
    int redAndBlue = (under & 0xff00ff) * (256 - part) + (over & 0xff00ff) * part + 0x800080;
    int green = (under & 0xff00) * (256 - part) + (over & 0xff00) * part + 0x8000;
    return (redAndBlue >>> 8 & 0xff00ff) | (green >>> 8 & 0xff00);
  }

  static String css(int rgb) {
    return "#" + Integer.toHexString(1 << 24 | rgb).substring(1);
  }
}
