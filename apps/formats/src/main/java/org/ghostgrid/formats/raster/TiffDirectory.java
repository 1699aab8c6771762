package org.ghostgrid.formats.raster;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.io.IOUtils;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.NeedsGdal;
import org.ghostgrid.formats.text.Wording;

/** The tags of one image of a TIFF or BigTIFF file. The served libraries read only the first. */
final class TiffDirectory {
  private static final int MAX_IMAGES = 100;
  private static final int SUBFILE_TYPE = 254;
  private static final int OVERVIEW = 1;
  private static final int MASK = 4;

  /** By the number of a type. */
  private static final int[] TYPE_BYTES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  /** Where a tag's values are. */
  private record Entry(int type, long count, long offset) {}

  private final FileChannel file;
  private final ByteOrder order;
  private Map<Integer, Entry> entries = Map.of();

  /** Of the first image that is neither an overview nor a mask. */
  TiffDirectory(FileChannel file) throws IOException {
    this.file = file;
    order = read(file, 0, 1).get() == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    int word = bytes(2, 2).getChar() == 43 ? Long.BYTES : Integer.BYTES;
    int countBytes = word == Long.BYTES ? word : Character.BYTES;
    Map<Integer, Entry> chosen = null;
    long at = unsigned(bytes(word, word), word);
    for (int image = 0; at != 0 && image < MAX_IMAGES; image++) {
      long count = unsigned(bytes(at, countBytes), countBytes) & 0xffff;
      ByteBuffer in = bytes(at + countBytes, count * (4 + 2 * word) + word);
      entries = new HashMap<>();
      for (long k = 0; k < count; k++) {
        readEntry(in, at + countBytes, word);
      }
      at = unsigned(in, word);
      long kind = whole(SUBFILE_TYPE, 0);
      if (kind == MASK) {
        throw new NeedsGdal("it has a mask", true);
      } else if ((kind & (OVERVIEW | MASK)) == 0 && chosen == null) {
        chosen = entries;
      }
    }
    entries = Objects.requireNonNullElse(chosen, Map.of());
  }

  private void readEntry(ByteBuffer in, long start, int word) {
    int tag = in.getChar();
    int type = in.getChar();
    long count = unsigned(in, word);
    long inPlace = start + in.position();
    long offset = unsigned(in, word);
    if (type < TYPE_BYTES.length && TYPE_BYTES[type] > 0 && count > 0 && count < 1L << 40) {
      entries.put(tag, new Entry(type, count, count * TYPE_BYTES[type] <= word ? inPlace : offset));
    }
  }

  private static long unsigned(ByteBuffer in, int bytes) {
    return switch (bytes) {
      case 1 -> Byte.toUnsignedLong(in.get());
      case 2 -> in.getChar();
      case 4 -> Integer.toUnsignedLong(in.getInt());
      default -> in.getLong();
    };
  }

  ByteOrder order() {
    return order;
  }

  /** Throws {@link BadInput} unless the file has these bytes. */
  static void checkHas(FileChannel file, long offset, long length) throws IOException {
    if (offset < 0 || length < 0 || length > file.size() - offset) {
      throw new BadInput(
          Wording.format("it is cut off or damaged: it points past its %,d bytes", file.size()));
    }
  }

  private static ByteBuffer read(FileChannel file, long offset, long length) throws IOException {
    checkHas(file, offset, length);
    if (length > Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 32)) {
      throw new BadInput("one of its tags is too long for the heap");
    }
    ByteBuffer bytes = ByteBuffer.allocate((int) length);
    IOUtils.readFully(file.position(offset), bytes);
    return bytes.flip();
  }

  private ByteBuffer bytes(long offset, long length) throws IOException {
    return read(file, offset, length).order(order);
  }

  /** None if the tag is absent. Offsets fit, since a double holds whole numbers up to 2⁵³. */
  double[] numbers(int tag) throws IOException {
    Entry entry = entries.get(tag);
    if (entry == null) {
      return new double[0];
    }
    ByteBuffer in = bytes(entry.offset, entry.count * TYPE_BYTES[entry.type]);
    double[] numbers = new double[(int) entry.count];
    for (int k = 0; k < numbers.length; k++) {
      numbers[k] =
          switch (entry.type) {
            case 11 -> in.getFloat();
            case 12 -> in.getDouble();
            default -> (double) unsigned(in, TYPE_BYTES[entry.type]);
          };
    }
    return numbers;
  }

  long whole(int tag, long byDefault) throws IOException {
    double[] numbers = numbers(tag);
    return numbers.length == 0 ? byDefault : (long) numbers[0];
  }

  String text(int tag) throws IOException {
    Entry entry = entries.get(tag);
    return entry == null
        ? ""
        : ISO_8859_1.decode(bytes(entry.offset, entry.count)).toString().replace("\0", "");
  }
}
