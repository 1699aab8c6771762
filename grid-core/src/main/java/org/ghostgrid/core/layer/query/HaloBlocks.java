package org.ghostgrid.core.layer.query;

import java.util.BitSet;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.ghostgrid.core.plan.LayerPlan;
import org.jspecify.annotations.Nullable;

/**
 * The {@linkplain StencilQuery blocks} of one sight, kept for all workers until the view changes.
 * Agents come in any order, and where they are dense each block then serves many.
 */
public final class HaloBlocks {
  /**
   * One tile with its halo.
   *
   * @param version that of the view
   * @param lacksTiles whether it has gaps other than those past a closed edge
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Block(long version, long[] words, BitSet gaps, boolean lacksTiles) {}

  /** By tile number. */
  private final AtomicReferenceArray<@Nullable Block> blocks;

  public HaloBlocks(LayerPlan<?> layer) {
    blocks = new AtomicReferenceArray<>((int) layer.tiles());
  }

  @Nullable Block get(int tile) {
    return blocks.get(tile);
  }

  /** Two workers may fill one block at once, which does no harm, since they write the same. */
  void put(int tile, Block block) {
    blocks.setRelease(tile, block);
  }
}
