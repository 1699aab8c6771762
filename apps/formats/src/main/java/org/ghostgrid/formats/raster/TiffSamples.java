package org.ghostgrid.formats.raster;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.ghostgrid.formats.text.BadInput;

/**
 * How the bytes of one row of a strip or tile become the numbers of the first band.
 *
 * @param format 1 for unsigned, 2 for signed and 3 for floating
 * @param stride how many samples a pixel has in a row
 * @param band the place among those of the one to read
 * @param predictor 1 for none, 2 for differences, and 3 for those of the bytes of floats
 */
record TiffSamples(int bits, int format, int stride, int band, int predictor, ByteOrder order) {
  private static final int SIGNED = 2;
  private static final int FLOATING = 3;

  TiffSamples {
    boolean whole = bits == 8 || bits == 16 || bits == 32 || bits == 64;
    boolean known =
        format == FLOATING
            ? bits == 32 || bits == 64
            : format == SIGNED ? whole : format == 1 && (whole || (bits > 0 && bits < 24));
    if (!known || predictor < 1 || predictor > 3 || (predictor > 1 && !whole)) {
      throw new BadInput(
          "its kind of number is not read; rewrite it with gdal_translate -ot Float64");
    }
  }

  boolean isSingle() {
    return format == FLOATING && bits == Float.SIZE;
  }

  long rowBytes(long pixels) {
    return (pixels * stride * bits + 7) / 8;
  }

  /** Reads the first pixels of a row, whose bytes it may change. */
  void decode(byte[] row, double[] values, int first, int count) {
    ByteBuffer words = ByteBuffer.wrap(row).order(order);
    for (int k = stride; predictor == 3 && k < row.length; k++) {
      row[k] = (byte) (row[k] + row[k - stride]);
    }
    long word = 0;
    for (int pixel = 0; pixel < count; pixel++) {
      int sample = pixel * stride + band;
      word =
          (predictor == 2 ? word : 0) + (predictor == 3 ? gather(row, sample) : at(words, sample));
      values[first + pixel] = number(word);
    }
  }

  /** The row has all its samples' highest bytes first, and so on down. */
  private long gather(byte[] row, int sample) {
    long word = 0;
    for (int at = sample; at < row.length; at += row.length / (bits / 8)) {
      word = word << 8 | (row[at] & 0xff);
    }
    return word;
  }

  private long at(ByteBuffer row, int sample) {
    return switch (bits) {
      case 8 -> row.get(sample);
      case 16 -> row.getShort(2 * sample);
      case 32 -> row.getInt(4 * sample);
      case 64 -> row.getLong(8 * sample);
      default -> {
        long word = 0;
        for (long bit = (long) sample * bits; bit < (sample + 1L) * bits; bit++) {
          word = word << 1 | (row.get((int) (bit >> 3)) >> (7 - (bit & 7)) & 1);
        }
        yield word;
      }
    };
  }

  private double number(long word) {
    int unused = Long.SIZE - bits;
    if (format == FLOATING) {
      return isSingle() ? Float.intBitsToFloat((int) word) : Double.longBitsToDouble(word);
    }
    long value = format == SIGNED ? word << unused >> unused : word << unused >>> unused;
    return format != SIGNED && value < 0
        ? 2 * (double) (value >>> 1 | (value & 1))
        : (double) value;
  }
}
