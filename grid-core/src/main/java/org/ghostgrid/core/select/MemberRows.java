package org.ghostgrid.core.select;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Arrays;
import org.ghostgrid.core.codec.WordCodec;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.work.ArrayGrowth;
import org.ghostgrid.core.work.IntList;

/**
 * Rows of words that each describe an agent or a tile: its id, its address, and a mask with a bit
 * for the agent, or for each cell, that is a member. An <em>address</em> is an owner above a
 * {@linkplain BlockScan unit}. In a pool with weights, that of the agent or of each cell follows.
 */
final class MemberRows {
  static final int TILE_MASK = Tile.CELLS / Long.SIZE;
  private static final int MASK_AT = 2;

  final int stride;

  /** How many weights a row has. */
  final int weights;

  private final int weightsAt;
  long[] words = new long[0];
  int size;

  MemberRows(boolean ofTiles, boolean hasWeights) {
    weightsAt = MASK_AT + (ofTiles ? TILE_MASK : 1);
    weights = !hasWeights ? 0 : ofTiles ? Tile.CELLS : 1;
    stride = weightsAt + weights;
  }

  /** Appends rows that are yet to be set, and returns the first. */
  int extend(int more) {
    if ((long) size + more > words.length / stride) {
      int rows = ArrayGrowth.grown(size, (long) size + more, stride, "members of one pool");
      words = Arrays.copyOf(words, rows * stride);
    }
    size += more;
    return size - more;
  }

  void set(int row, long id, long address) {
    words[row * stride] = id;
    words[row * stride + 1] = address;
  }

  void setMask(int row, int word, long bits) {
    words[row * stride + MASK_AT + word] = bits;
  }

  void setWeight(int row, int place, double weight) {
    words[row * stride + weightsAt + place] = Double.doubleToRawLongBits(weight);
  }

  double weight(int row, int place) {
    return Double.longBitsToDouble(words[row * stride + weightsAt + place]);
  }

  void copy(int row, MemberRows into, int to) {
    for (int word = 0; word < stride; word++) {
      into.words[to * stride + word] = words[row * stride + word];
    }
  }

  long id(int row) {
    return words[row * stride];
  }

  long address(int row) {
    return words[row * stride + 1];
  }

  int members(int row) {
    int count = 0;
    for (int word = MASK_AT; word < weightsAt; word++) {
      count += Long.bitCount(words[row * stride + word]);
    }
    return count;
  }

  /** The place of a row's member with a rank. */
  int placeOf(int row, int rank) {
    int left = rank;
    int word = 0;
    long bits = words[row * stride + MASK_AT];
    while (Long.bitCount(bits) <= left) {
      left -= Long.bitCount(bits);
      bits = words[row * stride + MASK_AT + ++word];
    }
    for (; left > 0; left--) {
      bits &= bits - 1;
    }
    return Long.SIZE * word + Long.numberOfTrailingZeros(bits);
  }

  void write(Output out, IntList rows) {
    out.writeVarInt(rows.size(), true);
    WordCodec.write(out, words, stride, stride, rows);
  }

  void read(Input in) {
    int count = in.readVarInt(true);
    int first = extend(count);
    WordCodec.read(in, words, stride, stride, first, count);
  }
}
