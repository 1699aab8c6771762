package org.ghostgrid.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnpackedFileTest {
  @TempDir Path folder;

  /** Each member holds its own name. */
  private Path zip(String... names) throws IOException {
    Path file = folder.resolve("z");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      out.setLevel(Deflater.NO_COMPRESSION);
      for (String name : names) {
        out.putNextEntry(new ZipEntry(name));
        out.write(("<" + name + ">").getBytes(UTF_8));
      }
    }
    return file;
  }

  private static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(content);
    }
    return packed.toByteArray();
  }

  private static String text(Path file) throws IOException {
    return TextFile.read(UnpackedFile.of(file), 1000).strip();
  }

  @Test
  void aZipsOneFileIsFoundAmongWhatComesAlong() throws IOException {
    UnpackedFile file =
        UnpackedFile.of(
            zip("d/", "README.md", "__MACOSX/d/._A.asc", "d/A.asc", "d/a.PRJ", "d/.DS_Store"));
    assertThat(TextFile.read(file, 99)).isEqualTo("<d/A.asc>\n");
    assertThat(TextFile.read(file.beside("prj").orElseThrow(), 20)).isEqualTo("<d/a.PRJ>\n");
  }

  @ParameterizedTest
  @CsvSource({
    "a.csv b.csv, holds 2 files",
    "a.shp b.shp a.dbf, holds 2 shapefiles",
    "readme, no data",
    "[Content_Types].xml x, a workbook"
  })
  void aZipWithNoOneFileIsRefused(String names, String cause) {
    assertThatThrownBy(() -> text(zip(names.split(" ")))).hasMessageContaining(cause);
  }

  @Test
  void aDamagedOrCutOffArchiveIsRefused() throws IOException {
    byte[] zipped = Files.readAllBytes(zip("a.csv"));
    byte[] gzipped = gzip("1,2\n3,4".getBytes(UTF_8));
    assertThat(text(Files.write(folder.resolve("g"), gzipped))).isEqualTo("1,2\n3,4");
    for (byte[] bad :
        List.of(
            new String(zipped, ISO_8859_1).replace("<a.csv>", "<b.csv>").getBytes(ISO_8859_1),
            Arrays.copyOf(zipped, zipped.length - 9),
            Arrays.copyOf(gzipped, gzipped.length - 9),
            Arrays.copyOf(gzipped, 5))) {
      assertThatThrownBy(() -> text(Files.write(folder.resolve("bad"), bad)))
          .hasMessageContaining("cut off or damaged");
    }
  }

  @Test
  void anArchiveThatUnpacksPastTheLimitIsRefused() throws IOException {
    byte[] member = gzip("0 ".repeat(1 << 23).getBytes(UTF_8));
    Path file = folder.resolve("g");
    for (int k = 0; k < 65; k++) {
      Files.write(file, member, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }
    try (InputStream in = UnpackedFile.of(file).open()) {
      assertThatThrownBy(() -> in.transferTo(OutputStream.nullOutputStream()))
          .hasMessageContaining("unpacks to over 1.0 GB");
    }
  }
}
