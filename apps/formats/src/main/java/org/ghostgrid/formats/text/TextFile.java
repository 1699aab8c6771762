package org.ghostgrid.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.commons.io.input.XmlStreamReader;

/**
 * The one place where a user's bytes become text: in the encoding that a byte-order mark or the
 * user declares, and else in UTF-8. Other bytes are harmless in a comment or an unused column, so
 * they are refused only where the text is {@linkplain #checked used}.
 */
public final class TextFile {
  /** What stands for bytes that are no text. */
  public static final char UNREADABLE = 0xFFFD;

  static final String WORKBOOK = "it is a workbook or document; save it as plain text or CSV";

  /** What to say of files that are not read as text, by their first bytes. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "\u00d0\u00cf\\x11\u00e0",
          WORKBOOK,
          "PK\\x03\\x04|\\x1f\\x8b",
          "it is a workbook or an archive; save it as plain text or CSV, or unpack it",
          "BZh.1AY|\u00fd7zX|7z\u00bc\u00af|\\(\u00b5/\u00fd|Rar!|.{257}ustar",
          "it is an archive other than zip or gzip; unpack it first",
          "PAR1\\x15",
          "it is Parquet, whose shapes are not read; save a map as a GeoPackage, or give a table"
              + " the columns longitude and latitude",
          "SQLite format",
          "it is a GeoPackage or database, which is read only as a map or a raster",
          "CDF[\\x01\\x02\\x05]|\\x89HDF",
          "it is NetCDF or HDF, which is read only as a raster",
          "\"?export-(world|plot|interface) data \\(NetLogo",
          "it is an export of NetLogo, which is not read; write the turtles or links as plain CSV,"
              + " with NetLogo's csv extension",
          "\\w+ [01]\\r?\\n\\d+ \\d+ \\d+( \\{|\\r?\\n(\\d+ \\d+ \\d+\\r?\\n|EDGES))",
          "it is a network of Repast, which is not read; keep only its lines below EDGES");

  /** Text has hardly a zero byte, unless a byte-order mark declares UTF-16 or UTF-32. */
  private static final Pattern BINARY =
      Pattern.compile("(?s)(?!\u00ff\u00fe|\\x00{0,2}\u00fe\u00ff)(.*\\x00){2}[^\\x00]");

  private final IOSupplier<InputStream> bytes;
  private final FileSettings settings;

  private TextFile(IOSupplier<InputStream> bytes, FileSettings settings) throws IOException {
    this.bytes = bytes;
    this.settings = settings;
    try (InputStream in = bytes.get()) {
      String start = new String(in.readNBytes(262), ISO_8859_1);
      for (Map.Entry<String, String> foreign : FOREIGN.entrySet()) {
        if (start.matches("(?s)(" + foreign.getKey() + ").*")) {
          throw new IOException(foreign.getValue());
        }
      }
      if (BINARY.matcher(start).lookingAt() && !settings.has(Setting.ENCODING)) {
        throw new IOException(
            "it is in no format that is read, and is not UTF-8; " + remedy(settings, "utf-16le"));
      }
    }
  }

  /** A file of any size, which is read anew at each {@link #open}. */
  public static TextFile of(Path file) throws IOException {
    return of(UnpackedFile.of(file));
  }

  public static TextFile of(UnpackedFile file) throws IOException {
    return of(file::open, file.settings());
  }

  public static TextFile of(IOSupplier<InputStream> bytes, FileSettings settings)
      throws IOException {
    return new TextFile(bytes, settings);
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
      return new TextFile(() -> new ByteArrayInputStream(content), FileSettings.NONE);
    }
  }

  /** All of one, with every line ending as {@code \n}. */
  public static String read(Path file, int maxBytes) throws IOException {
    return small(file, maxBytes).whole();
  }

  public static String read(UnpackedFile file, int maxBytes) throws IOException {
    byte[] content = file.readAll(maxBytes);
    return new TextFile(() -> new ByteArrayInputStream(content), file.settings()).whole();
  }

  private String whole() throws IOException {
    try (BufferedReader in = open()) {
      return in.lines().collect(Collectors.joining("\n", "", "\n"));
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Returns text that is to be used. Throws {@link BadInput} if some of it could not be read. */
  public static String checked(String text, FileSettings settings) {
    if (text.indexOf(UNREADABLE) >= 0) {
      throw new BadInput(
          "%s has letters that are not in %s; %s"
              .formatted(
                  Wording.quote(text),
                  settings.get(Setting.ENCODING).orElse("UTF-8"),
                  remedy(settings, "windows-1252")));
    }
    return text;
  }

  private static String remedy(FileSettings settings, String likely) {
    return "save the file as UTF-8"
        + (settings.equals(FileSettings.NONE)
            ? ""
            : ", or name its encoding: for example, " + settings.advice(Setting.ENCODING, likely));
  }

  /** Text pasted from a page or a document has spaces that only look like spaces. */
  public static String withPlainSpaces(String text) {
    return text.replaceAll("[\u00a0\u202f]", " ").replaceAll("[\u200b\ufeff]", "");
  }

  /** Whether a line is the fence around code in Markdown, which comes along when it is pasted. */
  public static boolean isFence(String line) {
    return line.startsWith("```") && line.matches("`+\\w*\\s*");
  }

  public FileSettings settings() {
    return settings;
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
    BOMInputStream in =
        BOMInputStream.builder()
            .setInputStream(bytes.get())
            .setByteOrderMarks(
                ByteOrderMark.UTF_8,
                ByteOrderMark.UTF_16LE,
                ByteOrderMark.UTF_16BE,
                ByteOrderMark.UTF_32LE,
                ByteOrderMark.UTF_32BE)
            .get();
    return new BufferedReader(
        new InputStreamReader(
            in,
            in.hasBOM()
                ? in.getBOMCharsetName()
                : settings.get(Setting.ENCODING).orElse(UTF_8.name())));
  }

  /** The same for XML, which may declare its own encoding. */
  public Reader openXml() throws IOException {
    return settings.has(Setting.ENCODING)
        ? open()
        : XmlStreamReader.builder().setInputStream(bytes.get()).get();
  }
}
