package org.ghostgrid.formats.map;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.FileSettings;
import org.ghostgrid.formats.text.Setting;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** The {@code .dbf} of a shapefile: a row of attributes for each shape. */
final class DbaseTable {
  private static final int ENTRY_BYTES = 32;
  private static final int END_OF_FIELDS = 0x0d;

  /** By the byte that names a language in the header, its code page. */
  private static final Map<Integer, String> LANGUAGES =
      Stream.of(
              "01=437 02=850 03=1252 13=932 26=866 4d=936 4e=949 4f=950 57=1252 58=1252 59=1252 64=852 65=866 78=950 79=949 7a=936 7b=932 7c=874 7d=1255 7e=1256 c8=1250 c9=1251 ca=1254 cb=1253 cc=1257"
                  .split(" "))
          .collect(
              Collectors.toMap(
                  pair -> Integer.parseInt(pair.substring(0, 2), 16), pair -> pair.substring(3)));

  private record Field(String name, char type, int offset, int length) {}

  private final byte[] bytes;
  private final int rows;
  private final int firstRow;
  private final int rowBytes;
  private final Charset charset;
  private final List<Field> fields = new ArrayList<>();

  DbaseTable(UnpackedFile file, FileSettings settings) throws IOException {
    bytes = VectorMap.readPart(file, ".dbf");
    ByteBuffer header =
        ByteBuffer.wrap(Arrays.copyOf(bytes, ENTRY_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
    rows = header.getInt(4);
    firstRow = header.getChar(8);
    rowBytes = header.getChar(10);
    if (firstRow < ENTRY_BYTES
        || rows < 0
        || rowBytes == 0
        || firstRow + (long) rows * rowBytes > bytes.length) {
      throw new BadInput("the .dbf is cut off or damaged");
    }
    charset = charset(file, settings);
    int offset = 1;
    for (int at = ENTRY_BYTES;
        at + ENTRY_BYTES <= firstRow && bytes[at] != END_OF_FIELDS;
        at += ENTRY_BYTES) {
      fields.add(new Field(text(at, 11), (char) bytes[at + 11], offset, bytes[at + 16] & 0xff));
      offset += bytes[at + 16] & 0xff;
    }
    if (offset > rowBytes) {
      throw new BadInput("the .dbf is damaged: its fields are longer than its rows");
    }
  }

  private Charset charset(UnpackedFile file, FileSettings settings) throws IOException {
    Optional<UnpackedFile> page = file.beside("cpg");
    String stated = page.isEmpty() ? "" : TextFile.read(page.get(), 1 << 20).strip();
    return named(
        settings
            .get(Setting.ENCODING)
            .orElse(
                stated.matches("(?i)|system")
                    ? LANGUAGES.getOrDefault(bytes[29] & 0xff, "UTF-8")
                    : stated));
  }

  private static Charset named(String name) {
    String bare = name.replaceFirst("(?i)^(ansi|oem|cp|windows)[ _-]?", "");
    return Stream.of(
            bare.replaceFirst("(?i)^(65001|utf ?8)$", "UTF-8"),
            bare.replaceFirst("(?i)^(?:iso)?[ _-]?8859[ _-]?(\\d+)$", "ISO-8859-$1"))
        .filter(one -> !one.matches("\\d+"))
        .flatMap(one -> supported(one).stream())
        .findFirst()
        .or(() -> supported("windows-" + bare))
        .or(() -> supported("cp" + bare))
        .orElseThrow(
            () -> new BadInput("its .cpg names an unknown encoding, " + Wording.quote(name)));
  }

  private static Optional<Charset> supported(String name) {
    return Optional.of(name)
        .filter(one -> one.matches("\\p{Alnum}[\\w-]*") && Charset.isSupported(one))
        .map(Charset::forName);
  }

  int rows() {
    return rows;
  }

  List<String> names() {
    return fields.stream().map(Field::name).toList();
  }

  boolean isDeleted(int row) {
    return bytes[firstRow + row * rowBytes] == '*';
  }

  List<@Nullable String> row(int row) {
    List<@Nullable String> values = new ArrayList<>(fields.size());
    for (Field field : fields) {
      String text = text(firstRow + row * rowBytes + field.offset, field.length);
      values.add(text.isEmpty() ? null : value(field.type, text));
    }
    return values;
  }

  private static @Nullable String value(char type, String text) {
    return switch (type) {
      case 'N', 'F' -> text.startsWith("*") ? null : text.replace(',', '.');
      case 'L' -> text.equals("?") ? null : Boolean.toString("TtYy".contains(text));
      case 'D' ->
          text.matches("0+") ? null : text.replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)$", "$1-$2-$3");
      default -> text;
    };
  }

  private String text(int from, int most) {
    int length = 0;
    while (length < most && bytes[from + length] != 0) {
      length++;
    }
    return new String(bytes, from, length, charset).strip();
  }
}
