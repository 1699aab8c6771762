package org.ghostgrid.formats.text;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** A user's file, which may be gzipped or in a zip, and the files that belong with it. */
public final class UnpackedFile {
  private static final long FREE_BYTES = 1L << 30;
  private static final int MAX_RATIO = 100;
  private static final int BUFFER_BYTES = 1 << 16;
  private static final String CUT_OFF = "the archive is cut off or damaged; copy it again";

  /** What comes along in a zip, and is not the data. */
  private static final Pattern EXTRA =
      Pattern.compile(
          "(?s)(.*/)?(readme|licen[cs]e)[^/]*|.*\\.(prj|qpj|cpg|tfw|msk|ovr|qmd|qml|(aux|asc|tiff?)\\.xml)");

  private static final Pattern HIDDEN = Pattern.compile("(?s)(.*/)?(__macosx/.*|\\.[^/]*)|.*/");

  /** Only the names in a zip that do not say that they are UTF-8 are read so. */
  private static final Charset ZIP_NAMES = Charset.forName("IBM437");

  private final Path path;

  /** Null unless it is in a zip. */
  private final @Nullable String member;

  private final FileSettings settings;

  private UnpackedFile(Path path, @Nullable String member) {
    this(path, member, FileSettings.NONE);
  }

  private UnpackedFile(Path path, @Nullable String member, FileSettings settings) {
    this.settings = settings;
    this.path = path;
    this.member = member;
  }

  /** Of a zip, it is the one shapefile or other file within. */
  public static UnpackedFile of(Path path) throws IOException {
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new IOException(
          path.toString().endsWith(".parquet")
              ? "it is a folder of parts; join them into one file first"
              : "it is not a regular file");
    }
    try (InputStream in = Files.newInputStream(path)) {
      boolean zipped = HexFormat.of().formatHex(in.readNBytes(4)).matches("504b(0304|0506)");
      return new UnpackedFile(path, zipped ? onlyMember(members(path)) : null);
    }
  }

  private static List<String> members(Path path) throws IOException {
    try (ZipFile zip = openZip(path)) {
      return zip.stream()
          .map(ZipEntry::getName)
          .filter(name -> !HIDDEN.matcher(Wording.lower(name)).matches())
          .toList();
    } catch (IllegalArgumentException e) {
      throw new IOException(CUT_OFF, e);
    }
  }

  private static ZipFile openZip(Path path) throws IOException {
    try {
      return new ZipFile(path.toFile(), ZIP_NAMES);
    } catch (ZipException | EOFException e) {
      boolean foreign = String.valueOf(e.getMessage()).matches(".*(encrypted|method).*");
      throw new IOException(
          foreign ? "the zip has a password or an unusual compression; unpack it first" : CUT_OFF,
          e);
    }
  }

  private static String onlyMember(List<String> names) throws IOException {
    if (names.contains("[Content_Types].xml") || names.contains("mimetype")) {
      throw new IOException(TextFile.WORKBOOK);
    }
    List<String> shapes = names.stream().filter(n -> Wording.lower(n).endsWith(".shp")).toList();
    List<String> data =
        shapes.isEmpty()
            ? names.stream().filter(n -> !EXTRA.matcher(Wording.lower(n)).matches()).toList()
            : shapes;
    if (data.size() != 1) {
      throw new IOException(
          data.isEmpty()
              ? "the zip holds no data"
              : "the zip holds %s, such as %s and %s; unpack it, and name one"
                  .formatted(
                      Wording.count(data.size(), shapes.isEmpty() ? "file" : "shapefile"),
                      Wording.quote(data.get(0)),
                      Wording.quote(data.get(1))));
    }
    return data.get(0);
  }

  public UnpackedFile with(FileSettings said) {
    return new UnpackedFile(path, member, said);
  }

  public FileSettings settings() {
    return settings;
  }

  /** On the disk. */
  public Path path() {
    return path;
  }

  /** As GDAL finds it, which is always on this machine's own disks. */
  public String nameForGdal() throws IOException {
    String whole = path.toRealPath().toString();
    if (member != null) {
      return "/vsizip/{" + whole + "}/" + member;
    }
    return Wording.lower(path.toString()).endsWith(".gz") ? "/vsigzip/" + whole : whole;
  }

  public boolean isInZip() {
    return member != null;
  }

  /** In lower case, and without {@code .gz}. */
  public String name() {
    return plainName(member == null ? String.valueOf(path.getFileName()) : member);
  }

  private static String plainName(String name) {
    return Wording.lower(name).replaceFirst("\\.gz$", "");
  }

  /** The file with the same name but for its extension, in any letter case. */
  public Optional<UnpackedFile> beside(String extension) throws IOException {
    String wanted = name().replaceFirst("\\.[^./]*$", "") + "." + extension;
    if (member != null) {
      return members(path).stream()
          .filter(name -> plainName(name).equals(wanted))
          .findFirst()
          .map(name -> new UnpackedFile(path, name));
    }
    String own = String.valueOf(path.getFileName());
    Comparator<String> likeOwn =
        Comparator.comparing((String name) -> -StringUtils.indexOfDifference(own, name));
    try (Stream<Path> files = Files.list(path.toAbsolutePath().getParent())) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> plainName(name).equals(wanted))
          .min(likeOwn.thenComparing(Comparator.naturalOrder()))
          .map(name -> new UnpackedFile(path.resolveSibling(name), null));
    } catch (AccessDeniedException e) {
      // A folder that cannot be listed may still let its files be read.
      return Optional.of(path.resolveSibling(FilenameUtils.getBaseName(own) + "." + extension))
          .filter(Files::exists)
          .map(file -> new UnpackedFile(file, null));
    }
  }

  /** Its first bytes, in hexadecimal. */
  public String head(int bytes) throws IOException {
    try (InputStream in = open()) {
      return HexFormat.of().formatHex(in.readNBytes(bytes));
    }
  }

  public byte[] readAll(int maxBytes) throws IOException {
    try (InputStream in = open()) {
      byte[] content = in.readNBytes(maxBytes + 1);
      if (content.length > maxBytes) {
        throw new IOException("it is larger than the limit of " + Wording.size(maxBytes));
      }
      return content;
    }
  }

  public InputStream open() throws IOException {
    InputStream in = new BufferedInputStream(member == null ? Files.newInputStream(path) : unzip());
    try {
      return isGzip(in) ? new Checked(new GZIPInputStream(in, BUFFER_BYTES), in, null) : in;
    } catch (IOException e) {
      in.close();
      throw explained(e);
    }
  }

  private static boolean isGzip(InputStream in) throws IOException {
    in.mark(2);
    boolean gzip = in.read() == 0x1f && in.read() == 0x8b;
    in.reset();
    return gzip;
  }

  /** For reading in any order. A packed file is unpacked to one that goes when this is closed. */
  public FileChannel openChannel() throws IOException {
    try (InputStream in = open()) {
      if (member == null && !(in instanceof Checked)) {
        return FileChannel.open(path);
      }
      FileChannel copy =
          FileChannel.open(
              Files.createTempFile("ghostgrid", null),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
      try {
        in.transferTo(Channels.newOutputStream(copy));
        return copy;
      } catch (IOException e) {
        copy.close();
        throw e;
      }
    }
  }

  private InputStream unzip() throws IOException {
    ZipFile zip = openZip(path);
    try {
      ZipEntry entry = zip.getEntry(member);
      if (entry == null) {
        throw new EOFException();
      }
      checkSize(entry.getSize(), Files.size(path));
      return new Checked(zip.getInputStream(entry), zip, entry);
    } catch (IOException e) {
      zip.close();
      throw explained(e);
    }
  }

  private static void checkSize(long unpacked, long packed) throws IOException {
    if (unpacked > Math.max(FREE_BYTES, MAX_RATIO * packed)) {
      throw new IOException(
          "it unpacks to over %s and over %s times its size, which is the limit; unpack it first"
              .formatted(Wording.size((double) FREE_BYTES), MAX_RATIO));
    }
  }

  private static IOException explained(IOException e) {
    return e instanceof ZipException || e instanceof EOFException ? new IOException(CUT_OFF, e) : e;
  }

  /** Bounds what is unpacked, and checks a zip's checksum, which Java does not. */
  private final class Checked extends CheckedInputStream {
    private final Closeable source;
    private final @Nullable ZipEntry entry;
    private final long packed;
    private long unpacked;

    Checked(InputStream in, Closeable source, @Nullable ZipEntry entry) throws IOException {
      super(in, new CRC32());
      this.source = source;
      this.entry = entry;
      packed = Files.size(path);
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int at, int most) throws IOException {
      try {
        int count = super.read(into, at, most);
        unpacked += Math.max(0, count);
        checkSize(unpacked, packed);
        if (count < 0 && entry != null && entry.getCrc() != getChecksum().getValue()) {
          throw new ZipException();
        }
        return count;
      } catch (IOException e) {
        throw explained(e);
      }
    }

    @Override
    public void close() throws IOException {
      try (source) {
        super.close();
      }
    }
  }
}
