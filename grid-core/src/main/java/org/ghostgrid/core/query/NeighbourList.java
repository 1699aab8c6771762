package org.ghostgrid.core.query;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ghostgrid.core.codec.Packer;
import org.ghostgrid.core.columns.Columns;
import org.ghostgrid.core.layer.tile.Tile;
import org.ghostgrid.core.plan.LayerPlan;
import org.ghostgrid.core.plan.ModelFault;
import org.ghostgrid.core.plan.SpeciesPlan;
import org.ghostgrid.core.space.Space;
import org.ghostgrid.core.work.Specialiser;
import org.ghostgrid.model.Neighbour;
import org.ghostgrid.model.Neighbours;
import org.ghostgrid.model.Origin;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a query's latest look. However it was found, a neighbour is a <em>position</em> in
 * a few arrays and its offset is a plain subtraction, so that the model's loop over neighbours
 * compiles to one with no branch. The arrays are the view's own, or else copies.
 */
public abstract class NeighbourList<S extends Record> implements Neighbours<S> {
  /** What each position of a small stencil takes in the constant that holds them all. */
  public static final int STENCIL_BITS = 6;

  private static final int CLOSED = -1;

  /** Makes the lists of one record type. */
  public interface Factory {
    <S extends Record> NeighbourList<S> create(NeighbourQuery<S> query);
  }

  public final NeighbourQuery<S> query;
  public int[] found = new int[64];
  public int size;
  public double[] xs = new double[0];
  public double[] ys = xs;
  public double[] zs = xs;
  public double originX;
  public double originY;
  public double originZ;
  public long[] words = new long[0];
  public Object[] references = new Object[0];

  /** For cells, what to add to a position to find its place among the words. */
  public int base;

  /** For a stencil, by how much the rows of words are longer than those of a tile. */
  public int haloWidth;

  /**
   * Whether the positions are other than those that the list was {@linkplain #factory made} for.
   */
  public boolean hasGaps;

  /** The turn that looks, for its dice. */
  public @Nullable Origin owner;

  /** Whose turn it was last shown in. A neighbour from another turn can tell by that. */
  protected int viewer;

  protected NeighbourList(NeighbourQuery<S> query) {
    this.query = query;
  }

  /**
   * Makes the lists of a sight.
   *
   * @param stencil the positions, if they are nearly always the same; else empty
   */
  public static Factory factory(SpeciesPlan<?> seen, Space space, int[] stencil) {
    boolean isSmall =
        stencil.length <= Long.SIZE / STENCIL_BITS
            && IntStream.of(stencil).allMatch(position -> position < 1 << STENCIL_BITS);
    long packed = 0;
    for (int k = 0; isSmall && k < stencil.length; k++) {
      packed |= (long) stencil[k] << (STENCIL_BITS * k);
    }
    boolean cells = seen instanceof LayerPlan;
    return Specialiser.copy(
        Factory.class,
        NeighboursTemplate.Maker.class,
        seen.stateType(),
        Packer.of(seen.stateType()),
        space.isDeep() && !cells,
        cells,
        packed,
        isSmall ? stencil.length : 0);
  }

  /** For a stencil, what the cell at a place of its tile sees. */
  public final NeighbourList<S> seenFrom(int place) {
    viewer = place;
    base = place + (place >> Tile.SHIFT) * haloWidth;
    if (hasGaps) {
      query.skipGaps();
    }
    return this;
  }

  public final Neighbours<S> shownTo(int turn) {
    viewer = turn;
    return this;
  }

  /** Ends its use, at the end of a task. */
  public final void close() {
    viewer = CLOSED;
  }

  /** The viewer, for model code, which may have kept this list. */
  public final int openTo() {
    if (viewer == CLOSED) {
      throw ModelFault.keptPastTurn("a list of Neighbours");
    }
    return viewer;
  }

  public final void checkShownTo(int turn) {
    if (turn != viewer) {
      throw ModelFault.keptPastTurn("a Neighbour");
    }
  }

  /** The cell that the query last {@linkplain NeighbourQuery#findCell found}, for a viewer. */
  public abstract Neighbour<S> foundCell(int turn);

  /** Points at the arrays of some columns. */
  final void use(Columns columns) {
    xs = columns.x;
    ys = columns.y;
    zs = columns.z;
    words = columns.words;
    references = columns.references;
  }

  final void setOrigin(double x, double y, double z) {
    originX = x;
    originY = y;
    originZ = z;
  }

  /** The positions, with room for so many more. Their length stays a power of two. */
  final int[] room(int more) {
    if (found.length - size < more) {
      found = Arrays.copyOf(found, 2 * Integer.highestOneBit(size + more));
    }
    return found;
  }

  @Override
  public final int size() {
    openTo();
    return size;
  }

  @Override
  public final String toString() {
    return IntStream.range(0, size()).mapToObj(this::get).toList().toString();
  }
}
