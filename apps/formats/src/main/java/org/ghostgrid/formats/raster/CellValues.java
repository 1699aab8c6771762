package org.ghostgrid.formats.raster;

import java.io.IOException;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.DecimalMarks;
import org.ghostgrid.formats.text.FileSettings;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.Setting;
import org.ghostgrid.formats.text.UnpackedFile;

/** Turns the numbers that a band stores into its values. */
final class CellValues {
  private static final double HUGE = 1e30;

  /** What programs put for no data, besides huge numbers. */
  private static final double[] USUAL = {
    -9999, -32_768, -32_767, -99_999, -999_999, Integer.MIN_VALUE, 4_294_967_295.0
  };

  private final FileSettings settings;
  private final DoubleConsumer check;
  private final double noData;
  private final double scale;
  private final double offset;

  /**
   * @param stated what the raster itself says of NoDataValue, Scale or Offset
   * @param isSingle whether it stores floats
   */
  CellValues(
      UnpackedFile file,
      int band,
      Function<String, Optional<String>> stated,
      boolean isSingle,
      DoubleConsumer check)
      throws IOException {
    AuxiliaryFile auxiliary = AuxiliaryFile.beside(file);
    Function<String, Optional<String>> said =
        name -> auxiliary.ofBand(band, name).or(() -> stated.apply(name));
    settings = file.settings();
    this.check = check;
    double given =
        settings
            .get(Setting.NODATA)
            .or(() -> said.apply("NoDataValue"))
            .filter(text -> !text.equals("none"))
            .map(text -> GridCells.parse(text, new DecimalMarks()))
            .orElse(Double.NaN);
    noData = isSingle ? (float) given : given;
    scale = said.apply("Scale").map(Numbers::finite).orElse(1.0);
    offset = said.apply("Offset").map(Numbers::finite).orElse(0.0);
  }

  /** NaN for no data. Throws {@link BadInput} if it is no fit value, or may mean no data. */
  double of(double stored) {
    // GIS tools print the lowest float to different lengths in the header and in the cells.
    if (Double.isNaN(stored)
        || stored == noData
        || (Math.abs(noData) > HUGE && Math.abs(stored / noData - 1) < 1e-5)) {
      return Double.NaN;
    }
    if ((stored <= USUAL[0] || stored > Integer.MAX_VALUE)
        && settings.lacks(Setting.NODATA)
        && isSuspect(stored)) {
      throw new BadInput(
          "%s often means no data, but the file does not say so; if it does, %s, and else %s"
              .formatted(
                  Numbers.print(stored),
                  settings.advice(Setting.NODATA, Numbers.print(stored)),
                  settings.advice(Setting.NODATA, "none")));
    }
    double value = scale == 1 && offset == 0 ? stored : stored * scale + offset;
    check.accept(value);
    return value;
  }

  private boolean isSuspect(double stored) {
    boolean isLimit =
        DoubleStream.of(Float.MAX_VALUE, Double.MAX_VALUE, 9.969209968386869e36)
            .anyMatch(limit -> Math.abs(Math.abs(stored) / limit - 1) < 1e-3);
    return isLimit
        || (stored < -HUGE && Double.isFinite(stored))
        || (Double.isNaN(noData) && DoubleStream.of(USUAL).anyMatch(usual -> usual == stored));
  }
}
