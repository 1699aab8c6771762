package org.ghostgrid.core.order;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A bit for each square of a rectangle, to mark where footprints lie. Bounds include both ends. */
final class SquareBits {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** So many bits are in the word at any byte, whichever bit they start at. */
  private static final int WORD_BITS = Long.SIZE - Byte.SIZE;

  private byte[] bytes = new byte[0];
  private int pitch;

  /** Gives it a size, with nothing marked. */
  void clear(int width, int height) {
    pitch = (width >> 3) + 1;
    int length = Math.addExact(Math.multiplyExact(pitch, height), Long.BYTES);
    if (bytes.length < length) {
      bytes = new byte[length];
    } else {
      Arrays.fill(bytes, 0, length, (byte) 0);
    }
  }

  boolean meets(int left, int right, int low, int high) {
    long met = 0;
    for (int from = left; from <= right; from += WORD_BITS) {
      long mask = maskOf(from, right);
      for (int at = low * pitch + (from >> 3), row = low; row <= high; row++, at += pitch) {
        met |= (long) WORDS.get(bytes, at) & mask;
      }
    }
    return met != 0;
  }

  void mark(int left, int right, int low, int high) {
    for (int from = left; from <= right; from += WORD_BITS) {
      long mask = maskOf(from, right);
      for (int at = low * pitch + (from >> 3), row = low; row <= high; row++, at += pitch) {
        WORDS.set(bytes, at, (long) WORDS.get(bytes, at) | mask);
      }
    }
  }

  private static long maskOf(int from, int right) {
    return ((2L << Math.min(WORD_BITS - 1, right - from)) - 1) << (from & 7);
  }
}
