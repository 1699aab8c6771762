package org.ghostgrid.formats.raster;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.regex.Pattern;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.ghostgrid.formats.text.BadInput;
import org.ghostgrid.formats.text.NeedsGdal;
import org.ghostgrid.formats.text.UnpackedFile;
import org.ghostgrid.formats.text.Wording;
import org.jspecify.annotations.Nullable;

/** Reads one band of a GeoTIFF file, holding one row of tiles or a part of a strip. */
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
  private final CellValues cells;

  /** Of the band, where each has blocks of its own. */
  private final int firstBlock;

  private final GeoKeys keys;
  private final TiffCompression compression;
  private final TiffSamples samples;
  private final int blockWidth;
  private final int blockHeight;
  private final double[] offsets;
  private final double[] lengths;

  private final double inEmptyBlocks;

  private final byte[] row;

  /** The blocks that the next row is in; null for one that was left out as empty. */
  private final @Nullable InputStream[] blocks;

  private int nextRow = -1;

  static GeoTiff open(UnpackedFile source, int band, DoubleConsumer check) throws IOException {
    FileChannel file = source.openChannel();
    try {
      return new GeoTiff(source, file, band, check);
    } catch (IOException | BadInput e) {
      file.close();
      throw e;
    }
  }

  private GeoTiff(UnpackedFile source, FileChannel file, int band, DoubleConsumer check)
      throws IOException {
    this.file = file;
    TiffDirectory tags = new TiffDirectory(file);
    if (source.beside(FilenameUtils.getExtension(source.name()) + ".msk").isPresent()) {
      throw new NeedsGdal("it has a mask", true);
    }
    int width = side(tags.whole(WIDTH, 0));
    int height = side(tags.whole(HEIGHT, 0));
    int bands = side(tags.whole(BANDS, 1));
    keys = new GeoKeys(tags, source, width, height, bands);
    compression = TiffCompression.of(tags.whole(COMPRESSION, 1));
    boolean isInterleaved = tags.whole(PLANES, 1) == 1;
    samples =
        new TiffSamples(
            (int) tags.whole(BITS, 1),
            (int) tags.whole(FORMAT, 1),
            isInterleaved ? bands : 1,
            isInterleaved ? band - 1 : 0,
            compression.takesPredictor() ? (int) tags.whole(PREDICTOR, 1) : 1,
            tags.order());
    boolean tiled = tags.whole(TILE_WIDTH, 0) > 0;
    blockWidth = side(tags.whole(TILE_WIDTH, width));
    blockHeight =
        side(tiled ? tags.whole(TILE_HEIGHT, 0) : Math.min(height, tags.whole(STRIP_ROWS, height)));
    offsets = tags.numbers(tiled ? TILE_OFFSETS : STRIP_OFFSETS);
    lengths = tags.numbers(tiled ? TILE_BYTES : STRIP_BYTES);
    blocks = new InputStream[(width + blockWidth - 1) / blockWidth];
    long each = (long) blocks.length * ((height + blockHeight - 1) / blockHeight);
    checkBlocks(isInterleaved ? 0 : (band - 1) * each, each);
    firstBlock = isInterleaved ? 0 : (int) ((band - 1) * each);
    row = new byte[(int) samples.rowBytes(blockWidth)];
    String none = tags.text(GDAL_NO_DATA).strip();
    inEmptyBlocks = none.isEmpty() ? 0 : Double.NaN;
    String metadata = tags.text(GDAL_METADATA);
    cells =
        new CellValues(
            source,
            band,
            name ->
                name.equals("NoDataValue")
                    ? Optional.of(none).filter(text -> !text.isEmpty())
                    : item(metadata, band, Wording.lower(name)),
            samples.isSingle(),
            check);
  }

  private static int side(long cells) {
    if (cells < 1 || cells > RasterAxis.MAX_CELLS) {
      throw new BadInput(
          "it is damaged, or has a side of over " + Wording.count(RasterAxis.MAX_CELLS, "cell"));
    }
    return (int) cells;
  }

  private void checkBlocks(long first, long count) throws IOException {
    if (Math.min(offsets.length, lengths.length) < first + count) {
      throw new BadInput("it is damaged: it lists too few strips or tiles");
    }
    for (int block = (int) first; block < first + count; block++) {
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

  private static Optional<String> item(String metadata, int band, String role) {
    return Pattern.compile("sample=\"" + (band - 1) + "\" role=\"" + role + "\">([^<]*)<")
        .matcher(metadata)
        .results()
        .findFirst()
        .map(item -> item.group(1));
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
      try {
        values[column] = cells.of(values[column]);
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
      int block = firstBlock + blockRow * blocks.length + k;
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
