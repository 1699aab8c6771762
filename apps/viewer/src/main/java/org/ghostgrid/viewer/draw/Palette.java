package org.ghostgrid.viewer.draw;

import java.util.Comparator;
import java.util.PriorityQueue;

/** Up to 256 colours for a picture, by median cut. A byte a pixel is smaller and packs faster. */
final class Palette {
  private static final int MAX_COLOURS = 256;

  /** Of each channel. */
  private static final int BITS = 6;

  private static final int MASK = (1 << BITS) - 1;

  /** A stretch of the bins, the channel that it spreads most in, and how much a cut would gain. */
  private record Box(int from, int to, int shift, double gain) {}

  /** By bin: first how many pixels it has, then the number of its colour. */
  private final int[] table = new int[1 << (3 * BITS)];

  private final int[] bins;
  private final byte[] colours;

  Palette(int[] pixels) {
    for (int pixel : pixels) {
      table[binOf(pixel)]++;
    }
    int used = 0;
    for (int count : table) {
      used += count > 0 ? 1 : 0;
    }
    bins = new int[used];
    for (int bin = 0; used > 0; bin++) {
      if (table[bin] > 0) {
        bins[--used] = bin;
      }
    }
    PriorityQueue<Box> boxes = new PriorityQueue<>(Comparator.comparingDouble(box -> -box.gain));
    boxes.add(box(0, bins.length));
    while (boxes.size() < Math.min(MAX_COLOURS, bins.length)) {
      Box box = boxes.remove();
      int middle = cut(box);
      boxes.add(box(box.from, middle));
      boxes.add(box(middle, box.to));
    }
    colours = new byte[3 * boxes.size()];
    for (int number = 0; !boxes.isEmpty(); number++) {
      settle(boxes.remove(), number);
    }
  }

  /** Red, green and blue of each. */
  byte[] colours() {
    return colours;
  }

  byte numberOf(int pixel) {
    return (byte) table[binOf(pixel)];
  }

  private static int binOf(int rgb) {
    return (rgb >> 6 & MASK << 12) | (rgb >> 4 & MASK << 6) | (rgb >> 2 & MASK);
  }

  private Box box(int from, int to) {
    long pixels = 0;
    int widest = 0;
    int widestShift = 0;
    for (int shift = 0; shift < 3 * BITS; shift += BITS) {
      int low = MASK;
      int high = 0;
      for (int index = from; index < to; index++) {
        low = Math.min(low, bins[index] >> shift & MASK);
        high = Math.max(high, bins[index] >> shift & MASK);
        pixels += table[bins[index]];
      }
      if (high - low > widest) {
        widest = high - low;
        widestShift = shift;
      }
    }
    return new Box(from, to, widestShift, widest * widest * Math.sqrt((double) pixels));
  }

  /** Puts those below the mean of the widest channel first, and returns where the rest begin. */
  private int cut(Box box) {
    long sum = 0;
    for (int index = box.from; index < box.to; index++) {
      sum += bins[index] >> box.shift & MASK;
    }
    int middle = box.from;
    for (int index = box.from; index < box.to; index++) {
      int bin = bins[index];
      if ((long) (bin >> box.shift & MASK) * (box.to - box.from) < sum) {
        bins[index] = bins[middle];
        bins[middle++] = bin;
      }
    }
    return middle;
  }

  private void settle(Box box, int number) {
    for (int channel = 0; channel < 3; channel++) {
      double sum = 0;
      double pixels = 0;
      for (int index = box.from; index < box.to; index++) {
        sum += (double) table[bins[index]] * (bins[index] >> ((2 - channel) * BITS) & MASK);
        pixels += table[bins[index]];
      }
      colours[3 * number + channel] = (byte) Math.round(sum / pixels * 255 / MASK);
    }
    for (int index = box.from; index < box.to; index++) {
      table[bins[index]] = number;
    }
  }
}
