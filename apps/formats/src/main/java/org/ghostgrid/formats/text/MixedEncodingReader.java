package org.ghostgrid.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;

/**
 * Reads UTF-8 with stray bytes of Windows-1252 in it, as when two editors or two files have met.
 * Reading it all in the code page would garble every other accent.
 */
final class MixedEncodingReader extends Reader {
  private static final int SIZE = 8192;
  private static final char REPLACEMENT = 0xFFFD;

  private final InputStream in;
  private final CharsetDecoder decoder = UTF_8.newDecoder();
  private final ByteBuffer bytes = ByteBuffer.allocate(SIZE).flip();

  /** No byte gives more than one character, so this never overflows. */
  private final CharBuffer chars = CharBuffer.allocate(SIZE).flip();

  MixedEncodingReader(InputStream in) {
    this.in = in;
  }

  /** Legacy text is valid UTF-8 only here and there, by chance. Closes the stream. */
  static boolean isMostlyUtf8(InputStream raw) throws IOException {
    long lead = 0;
    char[] buffer = new char[SIZE];
    try (Reader text = new InputStreamReader(raw, UTF_8)) {
      for (int size = text.read(buffer); size >= 0; size = text.read(buffer)) {
        for (int i = 0; i < size; i++) {
          if (buffer[i] >= 0x80) {
            lead += buffer[i] == REPLACEMENT ? -1 : 1;
          }
        }
      }
    }
    return lead > 0;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    if (!chars.hasRemaining()) {
      fill();
    }
    if (!chars.hasRemaining()) {
      return -1;
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, offset, count);
    return count;
  }

  private void fill() throws IOException {
    bytes.compact();
    bytes.put(in.readNBytes(bytes.remaining()));
    boolean last = bytes.hasRemaining();
    bytes.flip();
    chars.clear();
    while (decoder.reset().decode(bytes, chars, last).isError()) {
      chars.put(new String(new byte[] {bytes.get()}, TextFile.LEGACY));
    }
    chars.flip();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
