package org.ghostgrid.formats.raster;

import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.StringEscapeUtils;
import org.ghostgrid.formats.crs.Crs;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.TextFile;
import org.ghostgrid.formats.text.UnpackedFile;
import org.jspecify.annotations.Nullable;

/**
 * The {@code .aux.xml} that a GIS leaves beside a raster. As in GDAL, what it says goes over what
 * the raster does.
 *
 * @param text empty if there is none
 */
record AuxiliaryFile(String text) {
  private static final int MAX_BYTES = 1 << 26;

  static AuxiliaryFile beside(UnpackedFile raster) throws IOException {
    Optional<UnpackedFile> file =
        raster.beside(FilenameUtils.getExtension(raster.name()) + ".aux.xml");
    return new AuxiliaryFile(file.isEmpty() ? "" : TextFile.read(file.get(), MAX_BYTES));
  }

  private static Optional<String> element(String name, String within) {
    return Pattern.compile("<" + name + "\\b[^<>]*+>([^<]++)<")
        .matcher(within)
        .results()
        .findFirst()
        .map(found -> StringEscapeUtils.unescapeXml(found.group(1)).strip());
  }

  @Nullable Crs crs() {
    return element("SRS", text).map(Crs::ofText).orElse(null);
  }

  /**
   * For x and then y: what a column adds, what a row adds, and the first cell's outer corner. Empty
   * if it does not say.
   */
  double[] place() {
    double[] given =
        element("GeoTransform", text).stream()
            .flatMap(Pattern.compile("\\s*,\\s*")::splitAsStream)
            .mapToDouble(Numbers::finite)
            .toArray();
    return given.length < 6
        ? new double[0]
        : new double[] {given[1], given[2], given[0], given[4], given[5], given[3]};
  }

  /** Such as NoDataValue, of a band from 1. */
  Optional<String> ofBand(int band, String name) {
    String own =
        StringUtils.substringBetween(
            text, "<PAMRasterBand band=\"" + band + "\"", "</PAMRasterBand>");
    return own == null ? Optional.empty() : element(name, own);
  }
}
