package org.ghostgrid.formats.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOSupplier;

/**
 * The one place where a user's bytes become text. The result never depends on the platform, so all
 * peers read one file alike.
 */
public final class TextFile {
  /** The warning for a file whose encoding {@linkplain #isGuessed is guessed}. */
  public static final String GUESSED =
      "has text that is not UTF-8, which is read as Windows-1252; if that is wrong, save it as UTF-8";

  static final String WORKBOOK = "it is a workbook or document; save it as plain text or CSV";

  /** What to say of files that are no text, by their first bytes. */
  private static final Map<String, String> BINARY =
      Map.of(
          "d0cf11e0",
          WORKBOOK,
          "504b0304|1f8b",
          "it is a workbook or an archive; save it as plain text or CSV, or unpack it",
          "425a683.3141|fd377a58|377abcaf|28b52ffd|52617221|.{514}7573746172",
          "it is an archive other than zip or gzip; unpack it first",
          "5041523115",
          "it is Parquet, which is written but not read; save it as CSV",
          "53514c69746520666f726d6174",
          "it is a GeoPackage or database; export it as a shapefile, GeoJSON or GeoTIFF");

  static final Charset LEGACY = Charset.forName("windows-1252");
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private final IOSupplier<InputStream> bytes;
  private final Charset charset;
  private final boolean mixed;

  private TextFile(IOSupplier<InputStream> bytes) throws IOException {
    this.bytes = bytes;
    this.charset = detect(bytes);
    this.mixed = charset.equals(LEGACY) && MixedEncodingReader.isMostlyUtf8(bytes.get());
  }

  /** A file of any size, which is read anew at each {@link #open}. */
  public static TextFile of(Path file) throws IOException {
    return of(UnpackedFile.of(file));
  }

  public static TextFile of(UnpackedFile file) throws IOException {
    return new TextFile(file::open);
  }

  /** A small file or a pipe, which is read once and kept. */
  public static TextFile small(Path file, int maxBytes) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException("it is a folder");
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] content = in.readNBytes(maxBytes + 1);
      if (content.length > maxBytes) {
        throw new IOException("it is larger than the limit of " + Wording.size(maxBytes));
      }
      return new TextFile(() -> new ByteArrayInputStream(content));
    }
  }

  /** All of one, with every line ending as {@code \n}. */
  public static String read(Path file, int maxBytes) throws IOException {
    return small(file, maxBytes).whole();
  }

  public static String read(UnpackedFile file, int maxBytes) throws IOException {
    byte[] content = file.readAll(maxBytes);
    return new TextFile(() -> new ByteArrayInputStream(content)).whole();
  }

  private String whole() throws IOException {
    try (BufferedReader in = open()) {
      return in.lines().collect(Collectors.joining("\n", "", "\n"));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Text pasted from a page or a document has spaces that only look like spaces. */
  public static String withPlainSpaces(String text) {
    return text.replaceAll("[\u00a0\u202f]", " ").replaceAll("[\u200b\ufeff]", "");
  }

  /** Whether a line is the fence around code in Markdown, which comes along when it is pasted. */
  public static boolean isFence(String line) {
    return line.startsWith("```") && line.matches("`+\\w*\\s*");
  }

  /** Whether some or all of the file is no Unicode, and so is read in the Western code page. */
  public boolean isGuessed() {
    return charset.equals(LEGACY);
  }

  /** Enough of the text to tell its format by. */
  public String start() throws IOException {
    char[] start = new char[1 << 16];
    try (Reader in = open()) {
      return new String(start, 0, IOUtils.read(in, start));
    }
  }

  /** The text, without its byte-order mark. */
  public BufferedReader open() throws IOException {
    InputStream raw = bytes.get();
    try {
      // Every byte passes as legacy text; damaged Unicode is reported.
      BufferedReader in =
          new BufferedReader(
              isGuessed() ? guessing(raw) : new InputStreamReader(raw, charset.newDecoder()));
      in.mark(1);
      if (in.read() != BYTE_ORDER_MARK) {
        in.reset();
      }
      return in;
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  private Reader guessing(InputStream raw) {
    return mixed ? new MixedEncodingReader(raw) : new InputStreamReader(raw, LEGACY);
  }

  private static Charset detect(IOSupplier<InputStream> bytes) throws IOException {
    String start;
    try (InputStream in = bytes.get()) {
      start = HexFormat.of().formatHex(in.readNBytes(262));
    }
    for (Map.Entry<String, String> binary : BINARY.entrySet()) {
      if (start.matches("(" + binary.getKey() + ").*")) {
        throw new IOException(binary.getValue());
      }
    }
    String head = start.substring(0, Math.min(8, start.length()));
    if (head.equals("fffe0000") || head.equals("0000feff")) {
      return Charset.forName("UTF-32");
    }
    if (head.matches("fffe.*|..00..00")) {
      return UTF_16LE;
    }
    if (head.matches("feff.*|00..00..")) {
      return UTF_16BE;
    }
    return head.startsWith("efbbbf") || isUtf8(bytes) ? UTF_8 : LEGACY;
  }

  private static boolean isUtf8(IOSupplier<InputStream> bytes) throws IOException {
    try (Reader in = new InputStreamReader(bytes.get(), UTF_8.newDecoder())) {
      in.transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException e) {
      return false;
    }
  }
}
