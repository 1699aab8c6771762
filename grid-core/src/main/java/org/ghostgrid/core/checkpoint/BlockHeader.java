package org.ghostgrid.core.checkpoint;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;
import org.ghostgrid.core.space.Rect;

/**
 * The head of a block. A part is a series of blocks, of which the last is an END.
 *
 * <pre>
 * head: kind, index (4 bytes each) | least x, y, greatest x, y (8 each)
 *       | length of the body, its CRC-32C, the CRC-32C of the head so far (4 each)
 *
 * AGENTS entry: id | x | y | z, if any | lead (varint) | record
 * LINKS entry:  source id | count (varint) | for each link, target id | weight
 * MAIL entry:   an ask
 * GLOBALS entry: a record
 * </pre>
 *
 * The box around the agents, or the links' sources, lets a peer skip what cannot be its own. A
 * change to an entry, or in how records and asks are encoded, needs a new version of the manifest.
 *
 * @param index of the species, layer, network or global
 */
record BlockHeader(
    int kind, int index, double minX, double minY, double maxX, double maxY, int length, int crc) {
  static final int END = 0;
  static final int AGENTS = 1;
  static final int LINKS = 2;
  static final int MESSAGES = 3;
  static final int GLOBALS = 4;
  static final int HEAD_BYTES = 52;

  static int crcOf(byte[] bytes, int length) {
    CRC32C crc = new CRC32C();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }

  static BlockHeader of(byte[] head) throws IOException {
    ByteBuffer in = ByteBuffer.wrap(head);
    int checked = HEAD_BYTES - Integer.BYTES;
    if (in.getInt(checked) != crcOf(head, checked)) {
      throw new IOException("the head of a block fails its checksum");
    }
    return new BlockHeader(
        in.getInt(),
        in.getInt(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getDouble(),
        in.getInt(),
        in.getInt());
  }

  byte[] head() {
    byte[] head = new byte[HEAD_BYTES];
    ByteBuffer out = ByteBuffer.wrap(head).putInt(kind).putInt(index);
    out.putDouble(minX).putDouble(minY).putDouble(maxX).putDouble(maxY).putInt(length).putInt(crc);
    out.putInt(crcOf(head, out.position()));
    return head;
  }

  boolean touches(Rect area) {
    return maxX >= area.x0() && minX < area.x1() && maxY >= area.y0() && minY < area.y1();
  }
}
