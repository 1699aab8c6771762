package org.ghostgrid.viewer.draw;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Writes PNG files, since ImageIO needs native libraries that a server's Java may lack. */
public final class Png {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};

  /** A chunk's length, type and checksum. */
  private static final int CHUNK_BYTES = 12;

  private static final int HEADER_BYTES = 13;
  private static final int HEADER_END = SIGNATURE.length + CHUNK_BYTES + HEADER_BYTES;
  private static final String NOTE = "ghostgrid\0";

  private Png() {}

  /**
   * Encodes rows of 0xRRGGBB in at most 256 colours.
   *
   * @param keep whether to take more time for a smaller file
   */
  public static byte[] encode(int[] pixels, int width, boolean keep) {
    Palette palette = new Palette(pixels);
    int height = pixels.length / width;
    // Each row starts with a 0, for no filter.
    byte[] rows = new byte[height * (width + 1)];
    for (int row = 0; row < height; row++) {
      for (int column = 0; column < width; column++) {
        rows[row * (width + 1) + column + 1] = palette.numberOf(pixels[row * width + column]);
      }
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.writeBytes(SIGNATURE);
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).putInt(width).putInt(height);
    chunk(out, "IHDR", header.put((byte) 8).put((byte) 3).array());
    chunk(out, "PLTE", palette.colours());
    chunk(out, "IDAT", deflate(rows, keep ? 4 : Deflater.BEST_SPEED));
    chunk(out, "IEND", new byte[0]);
    return out.toByteArray();
  }

  /** The same picture with a note in ASCII, which other programs ignore. */
  public static byte[] withNote(byte[] png, String note) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(png, 0, HEADER_END);
    chunk(out, "tEXt", (NOTE + note).getBytes(StandardCharsets.US_ASCII));
    out.write(png, HEADER_END, png.length - HEADER_END);
    return out.toByteArray();
  }

  /** Empty unless the file is whole, and as {@link #withNote} left it. */
  public static Optional<String> noteOf(byte[] png) {
    ByteBuffer in = ByteBuffer.wrap(png);
    int at = SIGNATURE.length;
    while (at + CHUNK_BYTES <= png.length) {
      int length = in.getInt(at);
      if (length < 0 || length > png.length - at - CHUNK_BYTES) {
        return Optional.empty();
      }
      CRC32 sum = new CRC32();
      sum.update(png, at + 4, length + 4);
      if ((int) sum.getValue() != in.getInt(at + 8 + length)) {
        return Optional.empty();
      }
      at += CHUNK_BYTES + length;
    }
    if (at != png.length || at < HEADER_END + CHUNK_BYTES || !text(png, at - 8, 4).equals("IEND")) {
      return Optional.empty();
    }
    int length = Math.max(0, Math.min(in.getInt(HEADER_END), at - HEADER_END - CHUNK_BYTES));
    String second = text(png, HEADER_END + 4, length + 4);
    return second.startsWith("tEXt" + NOTE)
        ? Optional.of(second.substring(4 + NOTE.length()))
        : Optional.empty();
  }

  private static String text(byte[] png, int from, int length) {
    return new String(png, from, length, StandardCharsets.US_ASCII);
  }

  private static byte[] deflate(byte[] bytes, int level) {
    Deflater deflater = new Deflater(level);
    try {
      deflater.setInput(bytes);
      deflater.finish();
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      byte[] buffer = new byte[1 << 16];
      while (!deflater.finished()) {
        out.write(buffer, 0, deflater.deflate(buffer));
      }
      return out.toByteArray();
    } finally {
      deflater.end();
    }
  }

  private static void chunk(ByteArrayOutputStream out, String type, byte[] data) {
    ByteBuffer chunk = ByteBuffer.allocate(CHUNK_BYTES + data.length).putInt(data.length);
    chunk.put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
    CRC32 sum = new CRC32();
    sum.update(chunk.array(), 4, data.length + 4);
    out.writeBytes(chunk.putInt((int) sum.getValue()).array());
  }
}
