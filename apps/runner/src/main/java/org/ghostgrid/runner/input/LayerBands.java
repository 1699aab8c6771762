package org.ghostgrid.runner.input;

import java.util.List;
import java.util.Optional;
import org.ghostgrid.core.start.GivenLayer;

/**
 * A layer that follows the bands of a raster through time.
 *
 * @param every for how many steps a band holds
 * @param repeats whether the first comes again after the last, or else the layer is left alone
 */
public record LayerBands(List<LayerFile> bands, long every, boolean repeats) implements GivenLayer {
  @Override
  public void forEachCell(Sink sink) {
    bands.get(0).forEachCell(sink);
  }

  @Override
  public Optional<GivenLayer> before(long step) {
    long band = (step - 1) / every;
    return band > 0 && (step - 1) % every == 0 && (repeats || band < bands.size())
        ? Optional.of(bands.get((int) (band % bands.size())))
        : Optional.empty();
  }
}
