package org.ghostgrid.formats.raster;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.DecimalMarks;
import org.ghostgrid.formats.text.Numbers;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.formats.text.Warnings;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** Reads the first band of a GeoTIFF file, holding one row of tiles or a part of a strip. */
final class GeoTiff implements RasterRows {
  private static final int WIDTH = 256;
  private static final int HEIGHT = 257;
  private static final int BITS = 258;
  private static final int COMPRESSION = 259;
  private static final int STRIP_OFFSETS = 273;
  private static final int BANDS = 277;
  private static final int STRIP_ROWS = 278;
  private static final int STRIP_BYTES = 279;
  private static final int PLANES = 284;
  private static final int PREDICTOR = 317;
  private static final int TILE_WIDTH = 322;
  private static final int TILE_HEIGHT = 323;
  private static final int TILE_OFFSETS = 324;
  private static final int TILE_BYTES = 325;
  private static final int FORMAT = 339;
  private static final int GDAL_METADATA = 42112;
  private static final int GDAL_NO_DATA = 42113;

  private final FileChannel file;
  private final DoubleConsumer check;
  private final GeoKeys keys;
  private final TiffCompression compression;
  private final TiffSamples samples;
  private final int blockWidth;
  private final int blockHeight;
  private final double[] offsets;
  private final double[] lengths;
  private final double noData;
  private final double inEmptyBlocks;
  private final double scale;
  private final double offset;
  private final byte[] row;

  /** The blocks that the next row is in; null for one that was left out as empty. */
  private final @Nullable InputStream[] blocks;

  private int nextRow = -1;

  static GeoTiff open(UnpackedFile source, DoubleConsumer check, Warnings warnings)
      throws IOException {
    FileChannel file = source.openChannel();
    try {
      return new GeoTiff(source, file, check, warnings);
    } catch (IOException | BadInput e) {
      file.close();
      throw e;
    }
  }

  private GeoTiff(UnpackedFile source, FileChannel file, DoubleConsumer check, Warnings warnings)
      throws IOException {
    this.file = file;
    this.check = check;
    TiffDirectory tags = new TiffDirectory(file, warnings);
    int width = side(tags.whole(WIDTH, 0));
    int height = side(tags.whole(HEIGHT, 0));
    keys = new GeoKeys(tags, source, width, height, warnings);
    compression = TiffCompression.of(tags.whole(COMPRESSION, 1));
    int bands = side(tags.whole(BANDS, 1));
    if (bands > 1) {
      warnings.add(0, "only the first of its " + bands + " bands is read");
    }
    samples =
        new TiffSamples(
            (int) tags.whole(BITS, 1),
            (int) tags.whole(FORMAT, 1),
            tags.whole(PLANES, 1) == 1 ? bands : 1,
            compression.takesPredictor() ? (int) tags.whole(PREDICTOR, 1) : 1,
            tags.order());
    boolean tiled = tags.whole(TILE_WIDTH, 0) > 0;
    blockWidth = side(tags.whole(TILE_WIDTH, width));
    blockHeight =
        side(tiled ? tags.whole(TILE_HEIGHT, 0) : Math.min(height, tags.whole(STRIP_ROWS, height)));
    offsets = tags.numbers(tiled ? TILE_OFFSETS : STRIP_OFFSETS);
    lengths = tags.numbers(tiled ? TILE_BYTES : STRIP_BYTES);
    blocks = new InputStream[(width + blockWidth - 1) / blockWidth];
    checkBlocks((long) blocks.length * ((height + blockHeight - 1) / blockHeight));
    row = new byte[(int) samples.rowBytes(blockWidth)];
    String none = tags.text(GDAL_NO_DATA).strip();
    double given = none.isEmpty() ? Double.NaN : GridCells.parse(none, new DecimalMarks());
    noData = samples.isSingle() ? (float) given : given;
    inEmptyBlocks = none.isEmpty() ? 0 : Double.NaN;
    scale = item(tags.text(GDAL_METADATA), "scale", 1);
    offset = item(tags.text(GDAL_METADATA), "offset", 0);
  }

  private static int side(long cells) {
    if (cells < 1 || cells > RasterAxis.MAX_CELLS) {
      throw new BadInput(
          "it is damaged, or has a side of over " + Wording.count(RasterAxis.MAX_CELLS, "cell"));
    }
    return (int) cells;
  }

  private void checkBlocks(long count) throws IOException {
    if (Math.min(offsets.length, lengths.length) < count) {
      throw new BadInput("it is damaged: it lists too few strips or tiles");
    }
    for (int block = 0; block < count; block++) {
      TiffDirectory.checkHas(file, (long) offsets[block], (long) lengths[block]);
    }
    double held =
        (double) samples.rowBytes(blockWidth) * blocks.length * (isHeld() ? blockHeight : 1);
    if (held > Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 8)) {
      throw new BadInput(
          "a row of its blocks takes %s, which is over 1 GB or an eighth of the heap"
              .formatted(Wording.size(held)));
    }
  }

  /** Whether blocks are unpacked whole, which costs less than many open streams. */
  private boolean isHeld() {
    return blocks.length > 1;
  }

  private static double item(String metadata, String role, double byDefault) {
    Matcher item = Pattern.compile("sample=\"0\" role=\"" + role + "\">([^<]*)<").matcher(metadata);
    return item.find() ? Numbers.finite(item.group(1)) : byDefault;
  }

  @Override
  public Grid grid() {
    return keys.grid();
  }

  @Override
  public void read(int fromTop, double[] values) throws IOException {
    int wanted = keys.isUpsideDown() ? grid().up().cells() - 1 - fromTop : fromTop;
    try {
      if (nextRow < 0 || wanted < nextRow || wanted / blockHeight > (nextRow - 1) / blockHeight) {
        openBlocks(wanted / blockHeight);
      }
      for (; nextRow <= wanted; nextRow++) {
        readRow(values, nextRow == wanted);
      }
    } catch (IOException | RuntimeException e) {
      // The libraries that unpack have many ways to say so.
      throw new BadInput("it is damaged: its row " + (wanted + 1) + " cannot be unpacked");
    }
    for (int column = 0; column < values.length; column++) {
      double value = values[column];
      if (AsciiGridHeader.isNoData(value, noData)) {
        values[column] = Double.NaN;
        continue;
      }
      values[column] = scale == 1 && offset == 0 ? value : value * scale + offset;
      try {
        check.accept(values[column]);
      } catch (BadInput e) {
        throw new BadInput(
            "row %s, column %s: %s".formatted(fromTop + 1, column + 1, e.getMessage()));
      }
    }
  }

  private void readRow(double[] values, boolean wanted) throws IOException {
    for (int k = 0; k < blocks.length; k++) {
      InputStream block = blocks[k];
      int first = k * blockWidth;
      int count = Math.min(blockWidth, values.length - first);
      if (block != null) {
        IOUtils.readFully(block, row);
      }
      if (wanted && block == null) {
        Arrays.fill(values, first, first + count, inEmptyBlocks);
      } else if (wanted) {
        samples.decode(row, values, first, count);
      }
    }
  }

  private void openBlocks(int blockRow) throws IOException {
    IOUtils.close(blocks);
    nextRow = blockRow * blockHeight;
    int rows = Math.min(blockHeight, grid().up().cells() - nextRow);
    for (int k = 0; k < blocks.length; k++) {
      int block = blockRow * blocks.length + k;
      blocks[k] = null;
      if (lengths[block] > 0) {
        InputStream packed =
            BoundedInputStream.builder()
                .setInputStream(Channels.newInputStream(file.position((long) offsets[block])))
                .setMaxCount((long) lengths[block])
                .setPropagateClose(false)
                .get();
        InputStream in = compression.unpack(new BufferedInputStream(packed));
        blocks[k] = isHeld() ? held(in, rows * row.length) : in;
      }
    }
  }

  private static InputStream held(InputStream in, int bytes) throws IOException {
    try (in) {
      return new ByteArrayInputStream(IOUtils.toByteArray(in, bytes));
    }
  }

  @Override
  public void finish() {}

  @Override
  public void close() throws IOException {
    try (file) {
      IOUtils.close(blocks);
    }
  }
}
