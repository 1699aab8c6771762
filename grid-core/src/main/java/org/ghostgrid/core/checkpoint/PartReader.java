package org.ghostgrid.core.checkpoint;

import com.esotericsoftware.kryo.io.Input;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.ghostgrid.core.codec.WordInput;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.transport.RunFailure;

/**
 * Goes through the blocks of a part. No length in it is believed beyond the bytes that are there.
 */
final class PartReader {
  private PartReader() {}

  /** Has each entry of the wanted blocks read, by a reader that takes exactly one. */
  static void forEachEntry(
      SavedState.Part part, Predicate<BlockHeader> wanted, BiConsumer<BlockHeader, Input> entry) {
    part.read((in, sizeBytes) -> read(in, sizeBytes, wanted, entry));
  }

  private static void read(
      InputStream in,
      long sizeBytes,
      Predicate<BlockHeader> wanted,
      BiConsumer<BlockHeader, Input> entry)
      throws IOException {
    long left = sizeBytes;
    while (true) {
      BlockHeader block = BlockHeader.of(take(in, BlockHeader.HEAD_BYTES));
      left -= (long) BlockHeader.HEAD_BYTES + block.length();
      if (block.length() < 0 || left < 0) {
        throw cutShort();
      } else if (block.kind() == BlockHeader.END) {
        return;
      } else if (wanted.test(block)) {
        decode(block, take(in, block.length()), entry);
      } else {
        in.skipNBytes(block.length());
      }
    }
  }

  private static void decode(BlockHeader block, byte[] bytes, BiConsumer<BlockHeader, Input> entry)
      throws IOException {
    if (BlockHeader.crcOf(bytes, bytes.length) != block.crc()) {
      throw new IOException("a block fails its checksum");
    }
    Input body = new WordInput(bytes);
    body.setMaxArraySize(Math.max(bytes.length, Tile.CELLS));
    try {
      while (!body.end()) {
        entry.accept(block, body);
      }
    } catch (RunFailure failure) {
      throw failure;
    } catch (RuntimeException | AssertionError e) {
      // A record's constructor, too, may refuse what an earlier one took.
      throw new IOException("it holds what this model cannot take (" + e + ")", e);
    }
  }

  private static byte[] take(InputStream in, int length) throws IOException {
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw cutShort();
    }
    return bytes;
  }

  private static IOException cutShort() {
    return new IOException("it is cut short");
  }
}
